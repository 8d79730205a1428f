"""Numbers, units and sizes as people type them."""
