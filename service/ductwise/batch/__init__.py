"""Many rows through one calculation, as arrays."""
