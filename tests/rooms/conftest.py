"""Fixtures for the tests of rooms."""

import shutil

import pytest

from homeassistant.setup import async_setup_component

from .helpers import ROOT, act


@pytest.fixture
async def scenes(hass, rig):
    """Set up scenes."""
    for domain in ("homeassistant", "scene"):
        assert await async_setup_component(hass, domain, {})


@pytest.fixture
async def assist(hass, rig):
    """Set up Home Assistant's own conversation agent."""
    for domain in ("homeassistant", "media_player", "conversation"):
        assert await async_setup_component(hass, domain, {})


@pytest.fixture
async def blueprints(hass, rig, tmp_path):
    """Install the blueprints as the recipes say to."""
    hass.config.config_dir = str(tmp_path)
    shutil.copytree(ROOT / "blueprints", tmp_path / "blueprints")
    yield
    if "automation" in hass.config.components:
        # Their time triggers would outlive the test.
        await act(hass, "automation.turn_off", entity_id="all")
