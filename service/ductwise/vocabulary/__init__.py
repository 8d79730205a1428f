"""The fields and groups that several calculations share, and their readers."""
