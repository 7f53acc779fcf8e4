"""Restart Home Assistant, as far as the integration can tell.

A reload leaves the integration's objects in memory, where they hide a broken restore.
Here nothing lasts but what Home Assistant writes to storage, as JSON. Every entry
restarts, not only the given site's.
"""

import asyncio
from contextlib import asynccontextmanager
import sys
from types import MappingProxyType

from custom_components import pro_display
from custom_components.pro_display.const import DOMAIN
from homeassistant.config_entries import ConfigSubentry
from homeassistant.const import EVENT_HOMEASSISTANT_FINAL_WRITE, STATE_ON
from homeassistant.helpers import restore_state
from homeassistant.helpers.json import json_bytes
from homeassistant.util.json import json_loads

from .rig import SWEEP

# Hold-offs are not stored, since Home Assistant takes longer than any to restart.
DOWNTIME = 60


async def restart(site, settle=SWEEP):
    """Restart, and wait for the first reads."""
    async with restarting(site):
        pass
    await site.settle(settle)


@asynccontextmanager
async def restarting(site, *, downtime=DOWNTIME, automations_after=0):
    """Restart, running the block as soon as Home Assistant is down.

    Automations start after the entries, by as long as other integrations take to load.
    """
    hass = site.hass
    entries = hass.config_entries.async_loaded_entries(DOMAIN)
    automations = [
        state.entity_id
        for state in hass.states.async_all("automation")
        if state.state == STATE_ON
    ]
    await _switch(hass, automations, "turn_off")
    await _stop(hass, entries)
    yield
    await asyncio.sleep(downtime)
    assert await pro_display.async_setup(hass, {})
    for entry in entries:
        assert await hass.config_entries.async_setup(entry.entry_id)
    if automations:
        await site.settle(automations_after)
        await _switch(hass, automations, "turn_on")


async def _switch(hass, automations, action):
    if automations:
        await hass.services.async_call(
            "automation", action, {"entity_id": automations}, blocking=True
        )


async def _stop(hass, entries):
    # Home Assistant stops without unloading entries, so all is stored before that.
    states = restore_state.async_get(hass)
    await states.async_dump_states()
    stored = [json_loads(json_bytes(entry.as_dict())) for entry in entries]
    hass.bus.async_fire(EVENT_HOMEASSISTANT_FINAL_WRITE)

    for flow in hass.config_entries.flow.async_progress_by_handler(DOMAIN):
        hass.config_entries.flow.async_abort(flow["flow_id"])
    for entry in entries:
        assert await hass.config_entries.async_unload(entry.entry_id)
    _drop_memory(hass)

    await states.async_load()
    for entry, data in zip(entries, stored, strict=True):
        _load_entry(entry, data)


def _drop_memory(hass):
    for key in [key for key in hass.data if str(key).startswith(DOMAIN)]:
        del hass.data[key]
    # Home Assistant's `singleton` also keeps its object in an `lru_cache`.
    for name, module in list(sys.modules.items()):
        if name.startswith(pro_display.__name__):
            for member in vars(module).values():
                if hasattr(member, "cache_clear") and member.__module__ == name:
                    member.cache_clear()


def _load_entry(entry, stored):
    """Fill an entry from storage. It stays the same object, which its site holds."""
    subentries = {
        own["subentry_id"]: ConfigSubentry(
            **own | {"data": MappingProxyType(own["data"])}
        )
        for own in stored["subentries"]
    }
    fields = {
        "data": stored["data"],
        "options": stored["options"],
        "subentries": subentries,
    }
    for name, value in fields.items():
        # `async_update_entry` would keep an old object that equals the stored one.
        object.__setattr__(entry, name, MappingProxyType(value))
