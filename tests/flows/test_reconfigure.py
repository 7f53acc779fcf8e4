"""Changing how a link is reached."""

import pytest

from homeassistant.config_entries import ConfigEntryState

from .helpers import Dialog, address, devices, registered


@pytest.mark.parametrize("loaded", [True, False])
@pytest.mark.parametrize("name", ["mitsubishi", "sony_serial"])
async def test_new_address_keeps_the_entities(hass, rig, complaints, name, loaded):
    old = await rig.add(name)
    before = registered(old)
    new = await rig.start(name, serial=old.panel.serial)
    if not loaded:
        await hass.config_entries.async_unload(old.entry.entry_id)

    dialog = await Dialog.reconfigure(old)
    assert dialog.fields.items() >= address(old).items()
    assert await dialog.submit(address(new)) == "reconfigure_successful"
    await old.settle()
    assert registered(old) == before
    assert old.entry.title.endswith(f"(127.0.0.1:{new.port.port})")
    await old.set("brightness", 37)
    assert new.panel.settings["brightness"] == 37
    assert not old.port.connected
    assert complaints() == []


async def test_errors_leave_the_entry_alone(rig, closed_port):
    site = await rig.add("planar", ids=(1, 2))
    wrong_ids, moved = (
        await rig.start("planar", ids=(3,)),
        await rig.start("planar", (2,)),
    )
    data, connections = site.entry.data, site.port.connections
    dialog = await Dialog.reconfigure(site)
    assert await dialog.submit(host="the lobby") == {"host": "invalid_host"}
    assert await dialog.submit(address(site), port=closed_port) == {
        "base": "cannot_connect"
    }
    assert await dialog.submit(address(wrong_ids)) == {"base": "no_response"}
    assert dialog.placeholders == {"id": "1, 2"}
    assert (site.entry.data, site.port.connections) == (data, connections)

    # One display of a chain is enough: another may be without mains.
    assert await dialog.submit(address(moved)) == "reconfigure_successful"


async def test_address_of_another_entry(rig):
    site, other = await rig.add("planar"), await rig.add("planar")
    dialog = await Dialog.reconfigure(site)
    assert await dialog.submit(address(other), host="localhost") == "already_configured"
    assert site.entry.data["port"] == site.port.port


async def test_new_name_for_the_same_link_keeps_its_hold_off(rig):
    site = await rig.add("mitsubishi")
    await site.call("media_player.turn_off")
    switched = rig.clock.now
    dialog = await Dialog.reconfigure(site)
    assert await dialog.submit(address(site), host="localhost") == (
        "reconfigure_successful"
    )
    await site.settle()
    assert min(time for time, _ in site.bus.heard if time > switched) > switched + 7
    assert (site.entry.data["host"], site.state().state) == ("localhost", "off")


async def test_entry_comes_back_after_a_failed_test_of_its_own_link(rig):
    site = await rig.add("planar")
    site.bus.faults.silent = True
    dialog = await Dialog.reconfigure(site)
    assert await dialog.submit(address(site)) == {"base": "no_response"}
    site.bus.faults.silent = False
    await site.settle()
    assert (site.entry.state, site.state().state) == (ConfigEntryState.LOADED, "on")


async def test_model_is_corrected(rig):
    site = await rig.start("sony_serial", model="LMD-2450W")
    await site.connect(model="LMD-2050W")
    dialog = await Dialog.reconfigure(site)
    assert await dialog.submit(address(site)) == "reconfigure_successful"
    await site.settle()
    assert devices(site)[0].model == "LMD-2450W"
    assert devices(site)[0].name == "Sony LMD-2450W"
    assert site.entry.title.startswith("Sony LMD-2450W (")


async def test_entities_follow_the_model_and_the_options(rig):
    site = await rig.start("sony_serial", model="LMD-2450W")
    await site.connect(model="LMD-1951MD")
    assert {"gamma", "tally_red"} & site.entities().keys() == {"gamma"}
    await (await Dialog.reconfigure(site)).submit(address(site))
    await site.settle()
    assert {"gamma", "tally_red"} & site.entities().keys() == {"tally_red"}
    for allowed in (True, False):
        await site.set_options(unverified_commands=allowed)
        assert ("safe_area" in site.entities()) is allowed
