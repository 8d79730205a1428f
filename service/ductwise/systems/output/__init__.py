"""The last stage: a solution becomes a result in the caller's units, a table or a report."""
