"""The works that the fittings cite."""

LESSON = "Lesson 37, Transmission of Air in Air Conditioning Ducts"
IDELCHIK = "Idelchik, Handbook of Hydraulic Resistance"
RENNELS = "Rennels and Hudson, Pipe Flow (2012)"
