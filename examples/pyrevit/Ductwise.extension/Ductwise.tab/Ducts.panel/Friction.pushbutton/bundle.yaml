title: Friction
tooltip: Sends the selected ducts to ductwise and writes their velocity, friction and pressure drop.
context: selection
