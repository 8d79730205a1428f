"""Reads CSV and xlsx tables as people make them, for batches and for systems. Start at `read.py`.

A schedule is such a table, with whatever stands around its data: titles, group headings, totals and results.
"""
