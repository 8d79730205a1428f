"""Reads and writes JSON, CSV and xlsx. It deals in bytes, text and cells, and knows no calculation's fields."""
