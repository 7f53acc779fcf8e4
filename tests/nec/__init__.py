"""NEC MultiSync displays, from Home Assistant down to the simulator."""
