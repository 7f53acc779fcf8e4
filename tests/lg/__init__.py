"""LG signage, through Home Assistant and down to the simulator."""
