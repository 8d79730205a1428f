"""`analyze`: a tree at its design flows, with the pressures along it, the fan's duty and the balancing dampers."""
