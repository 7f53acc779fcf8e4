"""Tests that hold the simulators against the manuals."""
