"""The HTML report, with its diagram and charts."""
