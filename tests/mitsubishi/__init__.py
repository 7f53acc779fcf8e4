"""The Mitsubishi MDT652S, from Home Assistant down to its simulator."""
