"""Turns linked elements into system documents. It needs neither an IFC file nor IfcOpenShell."""
