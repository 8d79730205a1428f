"""Turns linked elements into system documents. It needs neither an IFC file nor IfcOpenShell.

`taps` and `streams` split the elements that are more than one part of a network, and `sizes` sizes every port. Then
`documents` takes each connected network through `layout`, `sections` and `flows`.
"""
