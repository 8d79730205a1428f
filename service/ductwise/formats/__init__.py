"""Reading and writing the forms that requests and answers travel in."""
