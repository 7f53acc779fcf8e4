"""The volume step, the Wake-on-LAN address, and how things are typed and told."""

import socket

import pytest

from custom_components.pro_display.diagnostics import async_get_config_entry_diagnostics
from custom_components.pro_display.protocol.transport import datagrams
from homeassistant.exceptions import HomeAssistantError
from homeassistant.util.yaml import load_yaml_dict
from simulator.ports.base import bind

from ..walls.helpers import make_wall
from .helpers import ROOT, act, all_displays, held, names, players

MAC = "02:00:00:aa:bb:cc"


async def test_volume_step_by_every_route(hass, rig):
    site = await rig.add("planar", (1, 2))
    await site.set_options(all_displays=True, volume_step=2)
    wall = await make_wall(site, settle=1)
    level = held(site, "volume")[0]
    for player in (players(site), all_displays(site), wall.entity_id()):
        await act(hass, "media_player.volume_up", entity_id=player)
        level += 2
        assert held(site, "volume") == [level, level]


async def test_wake_on_lan_also_goes_to_the_address(hass, rig, monkeypatch):
    site = await rig.add("planar", power=False)
    with bind(socket.SOCK_DGRAM, "127.0.0.9", 0) as relay:
        relay.setblocking(False)
        monkeypatch.setattr(datagrams, "WAKE_ON_LAN_PORT", relay.getsockname()[1])
        await site.reconfigure_display({"mac": MAC, "wake_address": " 127.0.0.009"})
        await site.call("media_player.turn_on")
        assert relay.recv(200) == b"\xff" * 6 + bytes.fromhex("020000aabbcc") * 16
    report = await async_get_config_entry_diagnostics(hass, site.entry)
    assert report["displays"][0]["data"]["wake_address"] == "**REDACTED**"
    await site.reconfigure_display({"mac": MAC})
    assert "wake_address" not in site.subentry().data


async def test_bad_wake_addresses(rig):
    site = await rig.add("planar")
    for bad in ("router", "127.0.0.256", "127.0.0.1:7", "::1", "0.0.0.0", "224.0.0.1"):
        result = await site.reconfigure_display({"mac": MAC, "wake_address": bad})
        assert result["errors"] == {"wake_address": "invalid_wake_address"}
    result = await site.reconfigure_display({"wake_address": "127.0.0.9"})
    assert result["errors"] == {"mac": "mac_required"}


async def test_dp_is_displayport_unless_it_is_a_label(rig):
    site = await rig.add("planar")
    for typed, source in [("DP", 0x0A), ("HDMI 2", 0x06), ("dp1", 0x0A)]:
        await site.call("media_player.select_source", source=typed)
        assert held(site, "source") == [source]
    with pytest.raises(HomeAssistantError, match="DP 2 is not valid"):
        await site.call("media_player.select_source", source="DP 2")
    await site.reconfigure_display(sources={"HDMI 2": "DP"})
    await site.call("media_player.select_source", source="dp")
    assert held(site, "source") == [0x06]


async def test_the_same_error_is_said_once(hass, rig):
    site = await rig.add("planar", (1, 2, 3), power=False)
    await site.set_options(all_displays=True)
    with pytest.raises(HomeAssistantError) as caught:
        await act(
            hass,
            "media_player.select_source",
            entity_id=all_displays(site),
            source="VGA",
        )
    assert str(caught.value) == (
        "Each of {}, {} and {} is off. Turn it on before using Source"
    ).format(*names(site))


@pytest.mark.parametrize("file", ["services.yaml", "triggers.yaml"])
def test_no_switch_has_a_tick_box_beside_it(file):
    """The editor ticks an optional boolean's box, which reads as "on"."""
    described = load_yaml_dict(ROOT / "custom_components/pro_display" / file)
    switches = {
        (name, key): field
        for name, own in described.items()
        for key, field in (own or {}).get("fields", {}).items()
        if "boolean" in field.get("selector", {})
    }
    assert switches
    for where, field in switches.items():
        assert field.get("required"), where
        assert isinstance(field.get("default"), bool), where
