"""The manual's example frames, with its misprints corrected, and captured ones."""

# A table has one row to a line.
# ruff: noqa: E501

import asyncio

import pytest

from homeassistant.helpers import device_registry as dr

from ..checks import fails, refresh, send_raw
from ..sicp.helpers import script

ACK = "21 01 00 00 04 01 00 00 25"
NAK = "21 01 00 00 04 01 00 03 26"
NAV = "21 01 00 00 04 01 00 04 21"
POWER_GET = "A6 01 00 00 00 03 01 19 BC"
IS_ON = "21 01 00 00 04 01 19 02 3E"
VOLUME_GET = "A6 01 00 00 00 03 01 45 E0"
HOURS_GET = "A6 01 00 00 00 04 01 0F 02 AF"
ZOOM_FULL = "A6 01 00 00 00 04 01 3A 03 9B"

LEVELS = ("brightness", "color", "contrast", "sharpness", "tint", "black_level")
COLORS = [f"{c}_{k}" for k in ("gain", "offset") for c in ("red", "green", "blue")]

# fmt: off
READS = [
    ("A6 01 00 00 00 03 01 1D B8", "21 01 00 00 04 01 1D 01 39", {"remote_lock": "unlocked"}),
    ("A6 01 00 00 00 03 01 1B BE", "21 01 00 00 04 01 1B 02 3C", {"key_lock": "locked"}),
    ("A6 01 00 00 00 03 01 A4 01", "21 01 00 00 04 01 A4 01 80", {"cold_start": "on"}),
    ("A6 01 00 00 00 03 01 33 96", "21 01 00 00 0A 01 33 37 37 37 37 37 37 03 1B", dict.fromkeys(LEVELS, "55") | {"gamma": "2_2"}),
    ("A6 01 00 00 00 03 01 35 90", "21 01 00 00 04 01 35 01 11", {"color_temperature": "native"}),
    ("A6 01 00 00 00 03 01 37 92", "21 01 00 00 09 01 37 FF FF FF FF FF FF 1F", dict.fromkeys(COLORS, "255")),
    ("A6 01 00 00 00 03 01 3B 9E", "21 01 00 00 04 01 3B 03 1D", {"zoom": "full"}),
    ("A6 01 00 00 00 03 01 43 E6", "21 01 00 00 05 01 43 50 50 67", {"treble": "80", "bass": "80"}),
    (HOURS_GET, "21 01 00 00 05 01 0F 4D 00 66", {"operating_hours": "19712"}),
    (HOURS_GET, "21 01 00 00 05 01 0F 64 7B 34", {"operating_hours": "25723"}),
]
WRITES = [
    ({"remote_lock": "unlocked"}, "A6 01 00 00 00 04 01 1C 01 BF"),
    ({"key_lock": "unlocked"}, "A6 01 00 00 00 04 01 1A 01 B9"),
    ({"key_lock": "locked"}, "A6 01 00 00 00 04 01 1A 02 BA"),
    ({"cold_start": "on"}, "A6 01 00 00 00 04 01 A3 01 00"),
    (dict.fromkeys(LEVELS, 55) | {"gamma": "2_2"}, "A6 01 00 00 00 0A 01 32 37 37 37 37 37 37 03 9D"),
    ({"color_temperature": "native"}, "A6 01 00 00 00 04 01 34 01 97"),
    (dict.fromkeys(COLORS, 255), "A6 01 00 00 00 09 01 36 FF FF FF FF FF FF 99"),
    ({"zoom": "full"}, ZOOM_FULL),
    ({"treble": 77, "bass": 77}, "A6 01 00 00 00 05 01 42 4D 4D E1"),
    # The first tiling example as printed, as its caption means it, and the second.
    ({"tiling_frame_compensation": False, "tiling_position": 2, "tiling_columns": 8}, "A6 01 00 00 00 07 01 22 00 00 02 08 89"),
    ({"tiling": True, "tiling_frame_compensation": False, "tiling_position": 2, "tiling_columns": 3, "tiling_rows": 2}, "A6 01 00 00 00 07 01 22 01 00 02 12 92"),
    ({"tiling": True}, "A6 01 00 00 00 07 01 22 01 02 00 00 80"),
]
ACTIONS = [
    ("media_player.select_source", "player", {"source": "DVI-D"}, "A6 01 00 00 00 07 01 AC 0E 00 00 00 03, A6 01 00 00 00 03 01 AD 08"),
    ("media_player.volume_set", "player", {"volume_level": 0.77}, "A6 01 00 00 00 05 01 44 4D 4D E7"),
    ("pro_display.save_tiling_preset", "player", {"slot": 1}, "A6 01 00 00 00 05 01 24 00 00 87"),
    ("media_player.turn_off", "player", {}, "A6 01 00 00 00 04 01 18 01 BB"),
]
# fmt: on


async def test_reports(rig):
    unlike_the_examples = {"ir_lock": 2, "zoom": 0, "gamma": 1, "red_gain": 0}
    site = await rig.add("planar", settings=unlike_the_examples)
    await site.enable()
    for request, reply, states in READS:
        came = script(site, {request: reply})
        await refresh(site, next(iter(states)))
        assert came == {request}
        assert {key: site.state(key).state for key in states} == states


@pytest.mark.parametrize(
    ("report", "level"),
    [("21 01 00 00 04 01 45 4D 2D", 0.77), ("21 01 00 00 04 01 45 32 52", 0.5)],
)
async def test_player_reports(rig, report, level):
    site = await rig.start("planar")
    replies = {
        POWER_GET: IS_ON,
        "A6 01 00 00 00 03 01 AD 08": "21 01 00 00 07 01 AD 0E 00 01 00 84",
        VOLUME_GET: report,
    }
    came = script(site, replies)
    state = (await site.connect()).state()
    assert came == replies.keys()
    assert (state.state, state.attributes["source"]) == ("on", "DVI-D")
    assert state.attributes["volume_level"] == level


async def test_requests_without_an_example_reply(rig):
    # 87 is the manual's example of a wall: 12 wide and 6 high.
    site = await rig.add("planar", settings={"tiling_geometry": 87})
    await site.enable("tiling_columns", "tiling_rows")
    for frame in (
        "A6 01 00 00 00 04 01 A1 00 03",
        "A6 01 00 00 00 03 01 15 B0",
        "A6 01 00 00 00 03 01 23 86",
    ):
        assert bytes.fromhex(frame) in site.heard()
    device = dr.async_get(rig.hass).async_get(site.entities()["player"].device_id)
    assert (device.model, device.serial_number) == ("VM55LX-U", site.panel.serial)
    assert device.sw_version == "V1.004 (2018-04-12)"
    assert site.state("tiling_columns").state == "12"
    assert site.state("tiling_rows").state == "6"


async def test_writes(rig):
    site = await rig.add("planar", settings={"source": 0x05})
    await site.enable()
    await site.call("button.press", "auto_adjust")
    assert site.heard()[-1] == bytes.fromhex("A6 01 00 00 00 05 01 70 40 00 93")
    for settings, frame in WRITES:
        await asyncio.gather(*(site.set(*setting) for setting in settings.items()))
        assert site.heard()[-1] == bytes.fromhex(frame)
    for action, key, data, frames in ACTIONS:
        await site.call(action, key, **data)
        expected = list(map(bytes.fromhex, frames.split(",")))
        assert site.heard()[-len(expected) :] == expected


@pytest.mark.parametrize("refusal", [NAK, NAV])
async def test_statuses(rig, refusal):
    site = await rig.add("planar", settings={"zoom": 0})
    script(site, {ZOOM_FULL: refusal})
    with fails("refused"):
        await site.set("zoom", "full")
    assert site.state("zoom").state == "4_3"
    script(site, {ZOOM_FULL: ACK})
    await site.set("zoom", "full")
    assert site.state("zoom").state == "full"


@pytest.mark.parametrize(
    "reply",
    [
        pytest.param("21 01 00 00 04 01 35 01 10", id="misprinted checksum"),
        pytest.param("21 01 00 00 03 01 35 17", id="empty"),
    ],
)
async def test_unsound_report_changes_nothing(rig, reply):
    site = await rig.add("planar")
    came = script(site, {"A6 01 00 00 00 03 01 35 90": reply})
    assert (await refresh(site, "color_temperature")).state == "6500k"
    assert came


async def test_refused_read_is_unknown(rig):
    site = await rig.add("planar")
    script(site, {"A6 01 00 00 00 03 01 35 90": NAK})
    assert (await refresh(site, "color_temperature")).state == "unknown"


@pytest.mark.parametrize("ack_before_report", [False, True])
async def test_send_raw(rig, ack_before_report):
    site = await rig.add(
        "planar",
        ack_before_report=ack_before_report,
        settings={"zoom": 0},
        refused={"volume"},
    )
    for command, sent, reply in (
        ("19", POWER_GET, IS_ON),
        ("0x3a, 0x03", ZOOM_FULL, ACK),
        ("45", VOLUME_GET, NAK),
    ):
        response = await send_raw(site, command)
        assert (response["sent"], response["reply"]) == (sent, reply)
    assert "VM55LX-U" in (await send_raw(site, "a100"))["text"]
    await site.settle()
    assert site.state("zoom").state == "full"


async def test_send_raw_of_a_command_outside_the_manual(rig):
    site = await rig.add("planar")
    script(site, {"A6 01 00 00 00 03 01 2F 8A": "21 01 00 00 04 01 2F 1C 16"})
    assert (await send_raw(site, "2F"))["reply"] == "21 01 00 00 04 01 2F 1C 16"


async def test_send_raw_in_standby(rig):
    site = await rig.add("planar", power=False)
    with fails("display_off"):
        await send_raw(site, "3A 00")
    assert (await send_raw(site, "18 02"))["reply"] == ACK
    await site.settle(30)
    assert site.state().state == "on"
