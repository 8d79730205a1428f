"""Formulas: SI numbers in and out, floats or arrays alike. Nothing here knows fields, units or JSON."""
