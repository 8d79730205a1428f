"""The HTML report of a solved system. Start at `page.py`."""
