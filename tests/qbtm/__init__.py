"""QBTM monitors, from Home Assistant down to the simulator."""
