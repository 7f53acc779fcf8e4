"""Tests of walls that are devices."""
