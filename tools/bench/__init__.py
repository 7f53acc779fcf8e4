"""The benchmark: real Home Assistant against the simulators, in real time."""
