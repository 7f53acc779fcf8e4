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
def expected_problems():
    """Provide a list, for some words of each problem that a test means to cause."""
    return []


@pytest.fixture
async def start_hass(simulators, expected_problems, tmp_path):
    """Provide a way to start Home Assistant. Any other problem in its log fails."""
    started = []
    async with AsyncExitStack() as stack:

        async def start(**options):
            hass = HomeAssistant(tmp_path / "config", **options)
            started.append(await stack.enter_async_context(hass))
            return hass

        yield start
    for hass in started:
        problems = await hass.integration_problems()
        assert len(problems) == len(expected_problems), problems
        for problem, expected in zip(problems, expected_problems, strict=True):
            assert expected in problem
