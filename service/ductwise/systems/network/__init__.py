"""How the sections are joined: connected pieces, the tree around a fan, and the design flows."""
