"""Tables as people make them: finds the header, matches headings to fields, and reads the rows under them."""
