"""What version 1 has written to users' disks. These literals must always load."""

import pytest
from pytest_homeassistant_custom_component.common import (
    MockConfigEntry,
    mock_restore_cache_with_extra_data,
)

from homeassistant.core import State
from homeassistant.helpers.restore_state import async_get as async_get_restored

from .helpers import devices

OPTIONS = {"poll_interval": 10.0, "command_gap": 700.0, "unverified_commands": True}
PLAYER = {"power": {"value": False}, "volume": {"value": 15}}

STORED = {
    "mitsubishi": {
        "data": {"vendor": "mitsubishi", "command_set": "extended"},
        "options": {"save_changes": False, "all_displays": True},
        "identity": {"model": "MDT652S", "serial": "3000001"},
        "source": "DVI-D",
        "player": {"settings": PLAYER, "notes": {"unsaved": True}},
        "brightness": {"value": 37, "maximum": 80},
    },
    "planar": {
        "data": {"vendor": "planar"},
        "options": {"all_displays": True},
        "identity": {
            "model": "VM55LX-U",
            "serial": "3000001",
            "firmware": "V1.004 (2018-04-12)",
        },
        "source": "HDMI 2",
        "player": {"settings": PLAYER, "notes": {"muted_level": 15}},
        "brightness": {"value": 37},
    },
    "sony_sdcp": {
        "data": {"vendor": "sony", "model": "LMD-1951MD"},
        "options": {},
        "identity": {"model": "LMD-1951MD"},
        "source": "RGB",
        "player": {"settings": {}, "notes": {"reads_power": True}},
        "brightness": {"value": 37},
    },
    "sony_serial": {
        "data": {"vendor": "sony", "model": "LMD-1951MD"},
        "options": {},
        "identity": {},
        "source": "RGB",
        "player": {"settings": {}, "notes": {"remote_kept_off": True}},
        "brightness": {"value": 37},
    },
    "qbtm": {
        "data": {"vendor": "qbtm"},
        "options": {"key_command": "FC"},
        "identity": {},
        "source": "DVI",
        "player": {"settings": PLAYER, "notes": {}},
        "brightness": {"value": 37},
    },
}


def data_of(site, stored):
    if site.transport == "tcp":
        return stored["data"] | {"host": "127.0.0.1", "port": site.port.port}
    return stored["data"] | {"device": f"socket://127.0.0.1:{site.port.port}"}


def display_of(stored):
    return {
        "display_id": 1,
        "identity": stored["identity"],
        "source_names": {stored["source"]: "Camera"},
        "hidden_sources": [],
    }


@pytest.mark.parametrize("name", STORED)
async def test_version_1_loads(hass, rig, entity_registry, complaints, name):
    stored = STORED[name]
    site = await rig.start(name, power=name == "sony_serial")
    site.entry = MockConfigEntry(
        domain="pro_display",
        version=1,
        minor_version=1,
        data=data_of(site, stored),
        options=OPTIONS | stored["options"],
        subentries_data=[
            {
                "subentry_id": "01SUB",
                "subentry_type": "display",
                "title": "Lobby",
                "unique_id": None,
                "data": display_of(stored) | {"mac": "02:00:00:00:00:01"},
            }
        ],
    )
    site.entry.add_to_hass(hass)
    for domain, object_id, unique_id in (
        ("media_player", "lobby", "01SUB_player"),
        ("number", "lobby_brightness", "01SUB_brightness"),
    ):
        entity_registry.async_get_or_create(
            domain,
            "pro_display",
            unique_id,
            suggested_object_id=object_id,
            config_entry=site.entry,
            config_subentry_id="01SUB",
        )
    player = stored["player"]
    settings = player["settings"] | {"source": {"value": stored["source"]}}
    brightness = {"settings": {"brightness": stored["brightness"]}}
    mock_restore_cache_with_extra_data(
        hass,
        [
            (State("media_player.lobby", "off"), player | {"settings": settings}),
            (State("number.lobby_brightness", "37"), brightness),
        ],
    )
    assert await hass.config_entries.async_setup(site.entry.entry_id)
    written = {
        kept.state.entity_id: kept.extra_data.as_dict()
        for kept in async_get_restored(hass).async_get_stored_states()
    }
    await site.settle()

    assert site.entity_id() == "media_player.lobby"
    assert site.entity_id("brightness") == "number.lobby_brightness"
    assert [d.identifiers for d in devices(site) if d.name == "Lobby"] == [
        {("pro_display", "01SUB")}
    ]
    assert site.state("brightness").state == "37"
    assert site.panel.settings["brightness"] != 37
    assert "Camera" in site.state().attributes["source_list"]

    assert written["number.lobby_brightness"] == brightness
    assert written["media_player.lobby"]["notes"] == player["notes"]
    assert (
        written["media_player.lobby"]["settings"].items() >= player["settings"].items()
    )
    assert complaints() == []


@pytest.mark.parametrize("name", STORED)
async def test_flows_write_version_1(rig, name):
    stored = STORED[name]
    site = await rig.add(name)
    await site.set_options(**OPTIONS, **stored["options"])
    await site.reconfigure_display(sources={stored["source"]: "Camera"})
    assert (site.entry.version, site.entry.minor_version) == (1, 1)
    assert site.entry.data == data_of(site, stored)
    assert site.entry.options == OPTIONS | stored["options"]
    assert site.subentry().data == display_of(stored)
