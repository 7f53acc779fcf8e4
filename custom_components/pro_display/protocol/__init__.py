"""Async clients for the displays. Nothing in here imports Home Assistant."""
