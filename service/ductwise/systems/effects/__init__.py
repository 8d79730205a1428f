"""What acts on the air: friction, fittings, equipment and fans."""
