"""Reference data, each with its source: wall materials and series of standard duct sizes."""
