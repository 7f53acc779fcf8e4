"""Fixtures for every test."""

import pytest

from .clock import virtual_clock


@pytest.fixture
async def clock():
    """Make waiting free: `await asyncio.sleep(3600)` is an hour of the loop's time."""
    with virtual_clock() as virtual:
        yield virtual
