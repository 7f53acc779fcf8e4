"""Every function in the Planar manual, and the values that it rules out."""

import pytest

from ..checks import (
    SWITCH,
    check_player,
    check_refused_unsent,
    check_setting,
    fails,
    options,
    refresh,
    span,
)
from ..rig import OWN_ENTITIES

SOURCES = {
    "VGA": 0x05,
    "HDMI 2": 0x06,
    "DisplayPort": 0x0A,
    "OPS": 0x0B,
    "HDMI 1": 0x0D,
    "DVI-D": 0x0E,
    "HDMI 3": 0x0F,
    "Browser": 0x10,
    "CMS": 0x11,
    "Media Player": 0x16,
    "PDF Player": 0x17,
    "Custom": 0x18,
    "HDMI 4": 0x19,
}
LOCKS = options("unlocked locked all_but_power all_but_volume", 1) | {
    "all_but_power_and_volume": 7
}
SETTINGS = {
    "remote_lock": LOCKS | {"primary": 5, "secondary": 6},
    "key_lock": LOCKS,
    "cold_start": options("off on last_state"),
    "brightness": span(0, 100),
    "color": span(0, 100),
    "contrast": span(0, 100),
    "sharpness": span(0, 100),
    "tint": span(0, 100),
    "black_level": span(0, 100),
    "gamma": options("native s_curve 2_2 2_4 dicom", 1),
    "color_temperature": {
        **options("user_1 native"),
        **options("10000k 9300k 7500k 6500k", 0x03),
        **options("5000k 4000k", 0x09),
        "3000k": 0x0D,
        "user_2": 0x12,
    },
    "red_gain": span(0, 255),
    "green_gain": span(0, 255),
    "blue_gain": span(0, 255),
    "red_offset": span(0, 255),
    "green_offset": span(0, 255),
    "blue_offset": span(0, 255),
    "zoom": options("4_3 custom real full 21_9"),
    "audio_out_volume": span(0, 100),
    "treble": span(0, 100),
    "bass": span(0, 100),
    "tiling": SWITCH,
    "tiling_frame_compensation": SWITCH,
    # Each starts from the wall that the row above leaves: 1 x 1, 15 x 1, 15 x 15.
    "tiling_columns": span(1, 15),
    "tiling_rows": {1: 15, 15: 225},
    "tiling_position": span(1, 225),
}
UNVERIFIED = {
    "auto_signal_detection": options("off all") | options("pc video failover", 3)
}
OTHERS = {
    *("player", "source", "connectivity", "identify"),
    *("operating_hours", "auto_adjust"),
}
SIMULATOR_NAMES = {
    "remote_lock": "ir_lock",
    "tiling_frame_compensation": "frame_compensation",
    "tiling_columns": "tiling_geometry",
    "tiling_rows": "tiling_geometry",
    "key_lock": "keypad_lock",
}


@pytest.mark.parametrize("transport", ["tcp", "socket"])
async def test_every_entity(rig, complaints, transport):
    site = await rig.add("planar", transport=transport, volume_report_length=2)
    await site.set_options(unverified_commands=True)
    await site.enable()
    assert site.entities().keys() == {*SETTINGS, *UNVERIFIED, *OTHERS, *OWN_ENTITIES}

    for key, values in (SETTINGS | UNVERIFIED).items():
        await check_setting(site, key, SIMULATOR_NAMES.get(key, key), values)
    await check_player(site, SOURCES, 100)
    for hours in (0, 65535):
        site.panel.settings["operating_hours"] = hours
        assert (await refresh(site, "operating_hours")).state == str(hours)

    with fails("refused"):
        await site.call("button.press", "auto_adjust")
    await site.call("media_player.select_source", source="VGA")
    await site.call("button.press", "auto_adjust")
    assert site.panel.operations == ["auto_adjust"]
    assert complaints() == []


async def test_nothing_unverified_without_the_option(rig):
    site = await rig.add("planar")
    await site.enable()
    assert site.entities().keys() == {*SETTINGS, *OTHERS, *OWN_ENTITIES}
    assert not {0xAE, 0xAF} & {frame[7] for frame in site.heard()}


async def test_bad_values_are_refused_unsent(rig):
    site = await rig.add("planar")
    for action, key, data, allowed in (
        ("number.set_value", "brightness", {"value": 101}, "0 - 100"),
        ("number.set_value", "brightness", {"value": -1}, "0 - 100"),
        ("select.select_option", "gamma", {"option": "2_6"}, "native, s_curve"),
        ("media_player.select_source", "player", {"source": "SDI"}, "HDMI 1, HDMI 2"),
        ("pro_display.load_tiling_preset", "player", {"slot": 0}, "from 1 to 10"),
        ("pro_display.save_tiling_preset", "player", {"slot": 11}, "from 1 to 10"),
        ("pro_display.load_memory", "player", {"slot": 1}, "does not have"),
        *(
            ("pro_display.send_raw", "player", {"command": command}, "A1 00")
            for command in ("", " ", "1", "A1 0", "ZZ", "-1", "é", "00" * 38)
        ),
    ):
        await check_refused_unsent(site, action, key, data, allowed)


@pytest.mark.parametrize(
    ("key", "code"),
    [
        ("brightness", 101),
        ("gamma", 0),
        ("color_temperature", 0x02),
        ("zoom", 0x05),
        ("tiling", 2),
    ],
)
async def test_unknown_code_leaves_one_entity_unknown(rig, complaints, key, code):
    site = await rig.add("planar", settings={key: code})
    await site.call("pro_display.create_backup")
    states = [s for s in rig.hass.states.async_all() if s.domain != "button"]
    assert [s.entity_id for s in states if s.state == "unknown"] == [
        site.entity_id(key)
    ]
    assert complaints() == []


@pytest.mark.parametrize(
    ("name", "lost", "kept"),
    [("source", "source", "volume_level"), ("volume", "volume_level", "source")],
)
async def test_unknown_code_leaves_the_player_on(rig, name, lost, kept):
    state = (await rig.add("planar", settings={name: 0xFD})).state()
    assert state.state == "on"
    assert {lost, kept} & state.attributes.keys() == {kept}


async def test_unused_zoom_bits_are_ignored(rig):
    site = await rig.add("planar", settings={"zoom": 0xF2})
    assert site.state("zoom").state == "real"
