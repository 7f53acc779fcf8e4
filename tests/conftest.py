"""Fixtures for every test."""

import asyncio
import logging
from unittest.mock import patch

import ifaddr
import pytest

from custom_components.pro_display.const import DOMAIN

from .clock import virtual_clock
from .rig import Rig

LOOPBACK = ifaddr.Adapter("lo", "lo", [ifaddr.IP("127.0.0.1", 8, "lo")], index=1)
# These warn that the integration is a custom one, and that zlib could be faster.
UNRELATED = ("homeassistant.loader", "aiohttp_fast_zlib")


@pytest.fixture
async def clock():
    """Make waiting free: `await asyncio.sleep(3600)` is an hour of the loop's time."""
    with virtual_clock() as virtual:
        yield virtual


@pytest.fixture
def loopback_only(hass_storage):
    """Give Home Assistant no adapter but loopback, so that no broadcast can leave."""
    hass_storage["core.network"] = {
        "version": 1,
        "data": {"configured_adapters": ["lo"]},
    }
    with patch(
        "homeassistant.components.network.util.ifaddr.get_adapters",
        return_value=[LOOPBACK],
    ):
        yield


@pytest.fixture
async def rig(
    hass, clock, loopback_only, enable_custom_integrations, socket_enabled, tmp_path
):
    """Provide simulated displays. A test fails if any of them recorded a breach."""
    # On the virtual clock every wait would be reported as a slow callback.
    asyncio.get_running_loop().set_debug(False)
    rig = Rig(hass, clock, tmp_path)
    async with rig.ports:
        yield rig
        for entry in hass.config_entries.async_loaded_entries(DOMAIN):
            assert await hass.config_entries.async_unload(entry.entry_id)
        await hass.async_stop(force=True)
    assert [breach for site in rig.sites for breach in site.bus.breaches] == []


@pytest.fixture
def complaints(caplog):
    """Return a function that lists the warnings and errors logged so far."""
    return lambda: [
        record.getMessage()
        for record in caplog.records
        if record.levelno >= logging.WARNING and record.name not in UNRELATED
    ]
