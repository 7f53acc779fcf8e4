"""The driver against exchanges that owners of real displays have published."""

# ruff: noqa: E501

import pytest

from custom_components.pro_display.protocol.driver import Setup
from custom_components.pro_display.protocol.families import FAMILIES

from ..checks import fails, refresh, send_raw
from .helpers import accepted, add, answer_with, summed

# Each request and reply, with what it means. docs/samsung.md names the sources.
# fmt: off
CAPTURES = [
    ("AA 83 00 00 83", "read operating_hours",
     "AA FF 00 05 41 83 00 06 86 54", "operating_hours = 278"),
    ("AA 89 00 00 89", "read tiling_layout",
     "AA FF 00 04 41 89 22 03 F2", "tiling_columns = 2, tiling_rows = 2, tiling_position = 3"),
    ("AA 89 00 23 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 04 B0", "set tiling_columns = unknown",
     "AA FF 00 04 41 89 00 00 CD", "tiling_columns = unknown"),
    ("AA 84 00 00 84", "read tiling",
     "AA FF 00 03 41 84 00 C7", "tiling = off"),
    ("AA 84 00 01 01 86", "set tiling = on",
     "AA FF 00 03 41 84 01 C8", "tiling = on"),
    ("AA 00 03 00 03", "read status",
     "AA FF 03 09 41 00 00 28 00 25 01 00 00 9A", "power = off, volume = 40, mute = off, source = DisplayPort, aspect = 16_9"),
    ("AA 11 03 01 01 16", "set power = on",
     "AA FF 03 03 41 11 01 58", "power = on"),
    ("AA 00 03 00 03", "read status",
     "00 AA FF 03 09 41 00 01 14 00 22 01 00 00 84", "power = on, volume = 20, mute = off, source = HDMI 1, aspect = 16_9"),
    ("AA 00 00 00 00", "read status",
     "AA FF 00 09 41 00 01 00 00 14 10 00 00 6E", "power = on, volume = 0, mute = off, source = PC, aspect = 16_9"),
    ("AA 11 00 01 00 12", "set power = off",
     "AA FF 00 03 41 11 00 54", "power = off"),
    ("AA 0D 01 00 0E", "read self_diagnosis",
     "AA FF 01 08 41 0D 00 00 02 00 36 00 8E", "self_diagnosis = none, signal = on, temperature_1 = 54"),
    ("AA 36 00 00 36", "read remote_lock",
     "AA FF 00 03 41 36 01 7A", "remote_lock = off"),
    ("AA C6 02 01 81 4A", "read auto_power_off",
     "AA FF 02 04 41 C6 81 01 8E", "auto_power_off = 4h"),
    ("AA 11 01 01 01 14", "set power = on",
     "AA FF 01 03 41 11 01 56", "power = on"),
    ("AA 11 01 01 00 13", "set power = off",
     "AA FF 01 03 41 11 00 55", "power = off"),
    ("AA 14 FF 01 21 35", "set source = HDMI 1",
     "AA FF FF 03 41 14 21 77", "source = HDMI 1"),
    ("AA 14 FF 01 60 74", "set source = MagicInfo S",
     "AA FF FF 03 41 14 60 B6", "source = MagicInfo S"),
    ("AA 14 FF 01 63 77", "set source = URL Launcher",
     "AA FF FF 03 4E 14 01 64", "refused (error 01)"),
]
# fmt: on
REPLIES = {bytes.fromhex(own[0]): bytes.fromhex(own[2]) for own in CAPTURES}


def replay(site, request):
    """Have one request answered as it was in its capture."""
    request = bytes.fromhex(request)
    answer_with(site, {request: REPLIES[request]})
    return request


def explain(request, reply):
    driver = FAMILIES["samsung"].driver(0, Setup())
    return driver.explain_request(request), driver.explain_reply(reply, request)


@pytest.mark.parametrize(("request_", "asks", "reply", "says"), CAPTURES)
async def test_an_exchange(rig, request_, asks, reply, says):
    sent, received = bytes.fromhex(request_), bytes.fromhex(reply)
    site = await add(rig, ids=(sent[2],))
    answer_with(site, {sent: received})
    result = await send_raw(site, (sent[1:2] + sent[4:-1]).hex(" "))
    assert (result["sent"], result["reply"]) == (request_, reply.removeprefix("00 "))
    asked, said = explain(sent, received.removeprefix(b"\0"))
    assert asked.startswith(asks)
    assert said.startswith(says)


@pytest.mark.parametrize(
    ("request_", "key", "state"),
    [
        ("AA 83 00 00 83", "operating_hours", "278"),
        ("AA 89 00 00 89", "tiling_position", "3"),
        ("AA 89 00 00 89", "tiling_rows", "2"),
        ("AA 84 00 00 84", "tiling", "off"),
        ("AA 0D 01 00 0E", "temperature_1", "54"),
        ("AA 0D 01 00 0E", "self_diagnosis", "off"),
        ("AA 0D 01 00 0E", "signal", "on"),
        ("AA 36 00 00 36", "remote_lock", "off"),
        ("AA C6 02 01 81 4A", "auto_power_off", "4h"),
    ],
)
async def test_a_reading(rig, request_, key, state):
    others = {"wall": 1, "lamp_fault": 1, "no_signal": 1, "remote": 0}
    site = await add(rig, key, ids=(int(request_[6:8], 16),), settings=others)
    replay(site, request_)
    assert (await refresh(site, key)).state == state


@pytest.mark.parametrize(
    ("request_", "action", "key", "data"),
    [
        ("AA 84 00 01 01 86", "switch.turn_on", "tiling", {}),
        ("AA 11 03 01 01 16", "media_player.turn_on", "player", {}),
        ("AA 11 01 01 01 14", "media_player.turn_on", "player", {}),
        ("AA 11 00 01 00 12", "media_player.turn_off", "player", {}),
        ("AA 11 01 01 00 13", "media_player.turn_off", "player", {}),
        ("AA 14 FF 01 21 35", "media_player.select_source", "player", "HDMI 1"),
        ("AA 14 FF 01 60 74", "media_player.select_source", "player", "MagicInfo S"),
    ],
)
async def test_a_command(rig, request_, action, key, data):
    site = await add(
        rig,
        ids=(int(request_[6:8], 16),),
        power=action != "media_player.turn_on",
        settings={"source": 0x25},
    )
    request = replay(site, request_)
    await site.call(action, key, **({"source": data} if data else {}))
    assert site.heard().count(request) == 1


async def test_a_refusal(rig):
    site = await add(rig, ids=(0xFF,))
    replay(site, "AA 14 FF 01 63 77")
    with fails("refused"):
        await site.call("media_player.select_source", source="URL Launcher")


@pytest.mark.parametrize(
    ("request_", "asks", "reply", "says"),
    [
        ("8A 00 00", "read model", "8A 51 4D 00", "model = QM"),
        ("12 00 00", "read volume", "12 FF", "volume = absent"),
        ("11 00 01 02", "restart", "11 02", "accepted"),
        ("9F 00 01 01", "reset audio", "9F 01", "accepted"),
        ("3D 00 01 00", "auto_adjust", "3D 00", "accepted"),
        ("B0 00 01 1A", "set keys = menu", "B0 1A", "keys = menu"),
        ("37 00 01 10", "set contrast = 16", "37 10", "contrast = 16"),
        ("19 00 00", None, "19 37", None),
        (
            "A5 00 00",
            "read timer 2",
            "A5 07 00 01 01 FF FF 01 00 04 00 0A 21 00",
            (
                "timer 2: enabled = on, repeat = weekly, weekdays = sat + sun, "
                "on_time = 07:00, off_time = unknown, source = HDMI 1, volume = 10"
            ),
        ),
    ],
)
def test_frames_from_the_manual_are_explained(request_, asks, reply, says):
    assert explain(summed(request_), accepted(reply)) == (asks, says)
