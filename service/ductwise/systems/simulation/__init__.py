"""`simulate`: the flows at which the pressures of a system's fans balance its losses."""
