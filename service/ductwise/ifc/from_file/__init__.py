"""Reads an IFC file into elements. This is the only part of ductwise that uses IfcOpenShell."""
