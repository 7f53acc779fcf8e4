"""The everyday controls of every family, over every kind of link."""

import pytest

from homeassistant.config_entries import ConfigEntryState

from .rig import KINDS, WITH_POWER, WITH_VOLUME

CONNECTIONS = [
    *((name, "tcp") for name in WITH_POWER),
    *(
        (name, transport)
        for name in ("mitsubishi", "planar", "sony_serial")
        for transport in ("pty", "socket", "rfc2217")
    ),
]


@pytest.mark.parametrize(("name", "transport"), CONNECTIONS)
async def test_source_and_setting(rig, complaints, name, transport):
    site = await rig.add(name, transport=transport)
    assert site.state().state == "on"

    for source, code in site.kind.sources.items():
        await site.call("media_player.select_source", source=source)
        assert site.panel.settings["source"] == code
        assert site.state().attributes["source"] == source

    await site.reload()
    await site.set("brightness", 37)
    assert site.panel.settings["brightness"] == 37
    assert site.state("brightness").state == "37"
    assert complaints() == []


@pytest.mark.parametrize("name", WITH_POWER)
async def test_power(rig, complaints, name):
    site = await rig.add(name)
    await site.call("media_player.turn_off")
    assert (site.panel.power, site.state().state) == (False, "off")
    await site.call("media_player.turn_on")
    assert (site.panel.power, site.state().state) == (True, "on")
    await site.settle(60)
    assert site.state().state == "on"
    assert complaints() == []


@pytest.mark.parametrize(
    ("name", "half", "step"),
    [("mitsubishi", 50, 5), ("planar", 50, 5), ("qbtm", 15, 1)],
)
async def test_volume(rig, name, half, step):
    site = await rig.add(name)
    await site.call("media_player.volume_set", volume_level=0.5)
    assert site.panel.settings["volume"] == half
    await site.call("media_player.volume_up")
    assert site.panel.settings["volume"] == half + step

    await site.settle(4)
    site.panel.settings["volume"] = 10
    await site.call("media_player.volume_down")
    assert site.panel.settings["volume"] == 10 - step

    await site.call("media_player.volume_set", volume_level=1)
    await site.call("media_player.volume_up")
    assert site.panel.settings["volume"] == 2 * half
    assert site.state().attributes["volume_level"] == 1


@pytest.mark.parametrize("name", WITH_VOLUME)
async def test_mute_keeps_the_level_over_a_reload(rig, name):
    site = await rig.add(name)
    await site.call("media_player.volume_set", volume_level=0.4)
    before = dict(site.panel.settings)
    await site.call("media_player.volume_mute", is_volume_muted=True)
    assert site.panel.settings != before

    await site.reload()
    attributes = site.state().attributes
    assert (attributes["is_volume_muted"], attributes["volume_level"]) == (True, 0.4)
    await site.call("media_player.volume_mute", is_volume_muted=False)
    assert site.panel.settings == before


@pytest.mark.parametrize("name", KINDS)
async def test_about_a_dozen_entities_are_enabled(rig, name):
    site = await rig.add(name)
    entities = site.entities().values()
    enabled = {entity.translation_key for entity in entities if not entity.disabled}
    for_installers = {"address", "connectivity", "identify", "source"}
    assert for_installers <= enabled
    for_backups = {"create_backup", "last_backup"}
    assert for_backups & enabled == (set() if name == "sony_sdcp" else for_backups)
    assert 7 <= len(enabled - for_installers - for_backups) <= 14
    assert all(entity.entity_category for entity in entities if entity.disabled)


@pytest.mark.parametrize("name", KINDS)
async def test_unload_closes_the_connection(hass, rig, name):
    site = await rig.add(name)
    assert site.port.connected
    assert await hass.config_entries.async_unload(site.entry.entry_id)
    unloaded = rig.clock.now
    await site.settle(120)
    assert site.entry.state is ConfigEntryState.NOT_LOADED
    assert not site.port.connected
    assert site.heard(unloaded) == []
