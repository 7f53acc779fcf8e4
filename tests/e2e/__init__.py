"""Tests against the newest Home Assistant, in a process of its own, in real time."""
