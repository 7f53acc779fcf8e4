"""Fixtures for the flows."""

import pytest

from .helpers import closed_port, names, search_ports  # noqa: F401


@pytest.fixture(autouse=True)
def own_network(names, search_ports):  # noqa: F811
    """Keep name look-ups and searches within the test."""
