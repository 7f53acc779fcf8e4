"""The Sony drivers, from Home Assistant down to the simulators."""
