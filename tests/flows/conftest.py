"""Fixtures for the flows."""

import pytest


@pytest.fixture(autouse=True)
def own_network(names, search_ports):
    """Keep name look-ups and searches within the test."""
