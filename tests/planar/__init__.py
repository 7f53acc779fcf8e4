"""Planar VM panels, from Home Assistant down to the simulator."""
