"""Says how the table importer reads a file or a pasted text, column by column, so that a person can correct it."""
