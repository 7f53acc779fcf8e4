"""Fixtures for the end-to-end tests."""

from contextlib import AsyncExitStack

import pytest

from tools.hass import HomeAssistant
from tools.hass.instance import DEMO_PYTHON
from tools.simulators import Simulators

from .programs import lacking


@pytest.fixture(autouse=True)
def newest_home_assistant(socket_enabled):
    if not DEMO_PYTHON.exists():
        lacking("The newest Home Assistant")


@pytest.fixture
async def simulators():
    """Provide the simulators' process. A test fails if it recorded a breach."""
    async with Simulators() as running:
        yield running
        assert await running.breaches() == []


@pytest.fixture
async def start_hass(simulators, tmp_path):
    """Provide a way to start Home Assistant. A problem in its log fails the test."""
    started = []
    async with AsyncExitStack() as stack:

        async def start(**options):
            hass = HomeAssistant(tmp_path / "config", **options)
            started.append(await stack.enter_async_context(hass))
            return hass

        yield start
    for hass in started:
        assert await hass.integration_problems() == []
