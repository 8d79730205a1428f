"""What turns a declaration into answers. It names no particular calculation."""
