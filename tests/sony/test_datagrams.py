"""Group and All commands, and the advertisement. All stay on loopback."""

import asyncio
import errno
from itertools import pairwise
import socket

import pytest

from custom_components.pro_display.const import DOMAIN
from homeassistant.const import STATE_UNKNOWN
from homeassistant.exceptions import HomeAssistantError
from simulator.ports import UdpPort
from simulator.ports.udp import LOOPBACK_BROADCAST

from ..checks import check_refused_unsent
from .checks import commands
from .manuals import MEDICAL, SDCP, SMALL


@pytest.fixture
async def add(rig, udp_ports):
    """Add a monitor that hears broadcasts, and has advertised its group."""
    sdcp, sdap = udp_ports

    def hear(data):
        for site in rig.sites:
            site.bus.receive_datagram(data)

    async def add(**panel):
        site = await rig.add(SDCP, **panel)
        port.send(site.bus.advertisement(), (LOOPBACK_BROADCAST, sdap))
        await site.settle(1)
        return site

    async with UdpPort(hear, port=sdcp) as port:
        yield add


async def send(site, group, setting, **value):
    await site.call("pro_display.send_to_group", group=group, setting=setting, **value)
    await site.settle(0.01)


@pytest.mark.parametrize(
    ("group", "ids", "reached"),
    [(99, "63 00", True), ("1", "01 00", False), ("all", "FF FF", True)],
)
async def test_group_and_all(add, group, ids, reached):
    site = await add(group=99)
    await send(site, group, "tally_green", value="on")
    header = bytes.fromhex(f"03 0B 53 4F 4E 59 {ids} 00 B0 00 00 15")
    assert site.heard().count(header + b"STATset TALLYGREEN ON") == 1
    assert site.panel.settings["tally_green"] == ("on" if reached else "off")
    assert site.state("tally_green").state == ("on" if reached else STATE_UNKNOWN)


async def test_every_kind_of_value_50_ms_apart(add):
    site = await add()
    calls = [
        ("contrast", {"value": 7}, "STATset CONTRAST 7"),
        ("horizontal_size", {"value": "-100"}, "STATset SIZEH -100"),
        ("mono", {"value": True}, "STATset MONOCHR ON"),
        ("color_space", {"value": False}, "STATset CSCOFF"),
        ("gamma", {"value": "DICOM"}, "STATset GAMMA5"),
        ("source", {"value": "y/c"}, "STATset INPUTSEL YC"),
        ("edid_update", {}, "STATset EDIDUPDATESTART"),
        ("keys", {"value": "Up"}, "INFObutton MENUUP"),
        ("keys", {"value": "up"}, "INFObutton MENUUP"),
        ("power", {"value": "off"}, "STATset POWER OFF"),
    ]
    await asyncio.gather(*(send(site, "all", key, **data) for key, data, _ in calls))
    assert commands(site) == [string for *_, string in calls]
    times = [time for time, frame in site.bus.heard if frame[6] == 0xFF]
    assert all(0.05 <= later - earlier < 0.06 for earlier, later in pairwise(times))
    await site.settle(6)
    assert (site.state().state, site.state("contrast").state) == ("off", "7")


async def test_each_model_shows_what_the_string_means_to_it(add):
    medical, small = await add(model=MEDICAL), await add(model=SMALL)
    await medical.enable("ip_mode")
    await send(small, "all", "color_temperature", value="d65")
    await send(small, "all", "picture_delay", value=2)
    assert small.state("color_temperature").state == "d65"
    for key, value in (("color_temperature", "low"), ("ip_mode", "line_doubler")):
        assert medical.state(key).state == medical.panel.settings[key] == value


async def test_nothing_is_assumed_of_a_monitor_that_is_off_or_gone(add):
    site, off, gone = await add(), await add(power=False), await add()
    gone.panel.mains = False
    await site.settle(60)
    await send(site, "all", "contrast", value=7)
    gone.panel.mains = True
    await site.settle(120)
    states = [each.state("contrast").state for each in (site, off, gone)]
    assert states == ["7", STATE_UNKNOWN, STATE_UNKNOWN]


async def test_bad_group_commands(add):
    site = await add(has_power=False)
    for change, allowed in (
        ({"group": 0}, "from 1 to 99"),
        ({"group": 100}, "from 1 to 99"),
        ({"setting": "tally_red"}, "are: source, color_temperature"),
        ({"setting": "power"}, "are: source, color_temperature"),
        *(({"value": value}, "from 0 to 100") for value in (101, True, "nan", "high")),
        ({"setting": "mono", "value": "dim"}, "true, false"),
        ({"setting": "scan"}, "normal, over"),
        ({"setting": "keys"}, "menu, up, down, enter"),
    ):
        data = {"group": 1, "setting": "contrast", "value": 1} | change
        await check_refused_unsent(
            site, "pro_display.send_to_group", "player", data, allowed
        )
    await site.settle(1)
    assert commands(site) == []


async def test_captured_advertisement(rig, add, udp_ports):
    captured = bytes.fromhex(
        "44 41 04 0B 53 4F 4E 59 4C 4D 44 33 32 35 30 4D 44 00 00 00 00 2D C6 C1"
        + " 00" * 96
        + " 01 01"
    )
    site = await add(serial="3000002")
    async with UdpPort(lambda _: None, "127.0.0.2") as sender:
        sender.send(captured, (LOOPBACK_BROADCAST, udp_ports[1]))
        await site.settle(1)
    (flow,) = rig.hass.config_entries.flow.async_progress_by_handler(DOMAIN)
    assert flow["context"]["unique_id"] == "sony-3000001"
    assert "LMD3250MD" in flow["context"]["title_placeholders"]["name"]


async def test_a_group_command_that_leaves_on_no_network_fails(add, monkeypatch):
    site = await add(group=99)

    def refuse(*_):
        raise OSError(errno.ENETUNREACH, "")

    monkeypatch.setattr(socket.socket, "sendto", refuse)
    with pytest.raises(HomeAssistantError, match="not confirmed"):
        await send(site, 99, "tally_green", value="on")
    assert site.state("tally_green").state == STATE_UNKNOWN
