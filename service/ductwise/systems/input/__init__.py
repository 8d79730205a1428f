"""The first stage: a system document or a table of sections becomes a `System` in SI units."""
