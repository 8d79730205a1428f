"""The formulas. They take and return SI numbers, as floats or arrays, and know nothing of fields, units or JSON."""
