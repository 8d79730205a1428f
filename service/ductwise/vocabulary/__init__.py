"""The fields and groups of fields that several calculations share, and the functions that read them.

A `read_` function takes `given`, the request's values in SI, and returns what the formulas need. It reports warnings
and errors to `diagnostics`. The two pairs of numbers in a `Quantity` are its hard bounds and its plausible range.
"""
