"""What the newest Home Assistant has deprecated, and the other tests' has not."""

import asyncio

from tools.displays import add_link

from .control import PATIENCE


async def test_device_details_are_used_without_a_warning(start_hass, simulators):
    api = (await start_hass()).api
    link = await simulators.add("planar", panel={"model": "VM55MX-X"})
    (entities,) = await add_link(api, "planar", link.address)
    player = entities["player"]

    backups = await api.call(
        "pro_display.get_settings", response=True, entity_id=player["entity_id"]
    )
    assert backups[player["entity_id"]]["model"] == "VM55MX-X"

    updated = asyncio.Event()
    await api.subscribe("device_registry_updated", lambda _: updated.set())
    await link.change(firmware="V9.99")
    await api.call(
        "homeassistant.reload_config_entry", entry_id=player["config_entry_id"]
    )
    await asyncio.wait_for(updated.wait(), PATIENCE)
    (device,) = (
        row for row in await api.registry("device") if row["id"] == player["device_id"]
    )
    assert device["sw_version"].startswith("V9.99 ")
