"""Every parameter and key in the QBTM manual, and the values that it rules out."""

# A table has one row to a line.
# ruff: noqa: E501

import pytest

from simulator.qbtm.parameters import PARAMETERS

from ..checks import (
    SWITCH,
    check_player,
    check_refused_unsent,
    check_setting,
    options,
    refresh,
    span,
)
from ..rig import BACKUP_ENTITIES, OWN_ENTITIES

SOURCES = {
    "CVBS 1": 0x01,
    "CVBS 2": 0x02,
    "CVBS 3": 0x03,
    "S-Video": 0x04,
    "RGB": 0x07,
    "YPbPr": 0x08,
    "PC": 0x0A,
    "HDMI": 0x0B,
    "DVI": 0x0C,
    "SDI 1": 0x0F,
    "SDI 2": 0x10,
}
PIP_SOURCES = (
    options("cvbs_1 cvbs_2 cvbs_3 s_video", 0x01)
    | options("rgb ypbpr", 0x07)
    | options("pc hdmi dvi", 0x0A)
    | options("sdi_1 sdi_2", 0x0F)
)
GROUPS = {f"group_{code + 1}": code for code in range(4)}
CHANNELS = options("off ch1 ch2 ch3 ch4 ch1_ch2 ch3_ch4")
GPI = (
    options("none tally_red tally_green markers f1")
    | options("f2 f3 f4 f5 scan aspect waveform", 5)
    | options("marker_16_9 marker_4_3 center_marker cvbs_1", 12)
    | options("cvbs_2 cvbs_3 rgb sdi_1", 16)
    | options("sdi_2 ypbpr pc dvi hdmi", 20)
    | options("menu_key enter_key up_key down_key", 25)
)
FUNCTIONS = (
    options("none aspect color_only audio_group audio_channel")
    | options("mute timecode still caption false_color", 5)
    | options("markers marker_16_9 marker_4_3 pip", 10)
    | options("zoom gamma waveform_line waveform", 14)
)
GAMMAS = (
    {f"{0.8 + code / 10:.1f}".replace(".", "_"): code for code in range(16)}
    | {"2_35": 16}
    | {f"{2.4 + step / 10:.1f}".replace(".", "_"): 17 + step for step in range(7)}
)
PLACES = options("top_left top_center top_right") | options(
    "bottom_left bottom_center bottom_right", 3
)
COLORS = (
    options("transparent black red lime yellow blue magenta")
    | options("cyan white gray maroon green olive", 7)
    | options("navy purple teal silver", 13)
)

# fmt: off
SETTINGS = {
    0x06: ("color_temperature", options("user variable 11000k 9300k 6500k 5400k 3200k")),
    0x07: ("variable_color_temperature", {3200: 0x00, 6500: 33, 11000: 0x4E}),
    0x08: ("contrast", span(0, 100)),
    0x09: ("brightness", span(0, 100)),
    0x0A: ("color", span(0, 100)),
    0x0B: ("tint", span(0, 100)),
    0x0C: ("rf_sharpness", span(0, 100)),
    0x0D: ("sharpness", span(0, 100)),
    0x0E: ("red_gain", span(0, 255)),
    0x0F: ("green_gain", span(0, 255)),
    0x10: ("blue_gain", span(0, 255)),
    0x11: ("menu_position", options("top_left top_right center bottom_left bottom_right")),
    0x14: ("menu_timeout", options("never 5s 10s 20s 30s 40s 50s 60s")),
    0x18: ("clock_phase", span(0, 248)),
    0x19: ("magnification_column", {1: 0, 5: 4}),
    0x1A: ("magnification_row", {1: 0, 5: 4}),
    0x20: ("magnification", options("off 2x 3x 4x 5x")),
    0x21: ("aspect", options("full 16_9 4_3", 1)),
    0x23: ("afd", SWITCH),
    0x24: ("scan", options("zero_scan pixel_to_pixel")),
    0x25: ("noise_reduction", SWITCH),
    0x26: ("audio_input", options("auto sdi_1 sdi_2 hdmi line_in")),
    0x29: ("audio_group_1", GROUPS),
    0x2A: ("audio_group_2", GROUPS),
    0x2B: ("audio_output_1", CHANNELS),
    0x2C: ("audio_output_2", CHANNELS),
    0x2D: ("audio_meter", SWITCH),
    0x2E: ("audio_meter_type", options("pair group")),
    0x2F: ("audio_meter_position", options("top_right top_both bottom_right bottom_both")),
    0x30: ("audio_meter_scale", options("digital nordic bbc ebu din expanded_din smpte_vu ebu_vu france_vu")),
    0x34: ("pip", SWITCH),
    0x35: ("pip_source", PIP_SOURCES),
    0x36: ("pip_layout", options("pip pbp pbp_2")),
    0x38: ("pip_position", options("bottom_right top_right top_left bottom_left")),
    0x3C: ("pip_blend", span(0, 0x0F)),
    0x3D: ("pip_audio", options("main sub")),
    0x3E: ("marker_16_9", options("off 95 93 90 88 80 1_85 2_35 4_3 14_9 13_9")),
    0x3F: ("marker_4_3", options("off 95 93 90 88 80")),
    0x40: ("markers", SWITCH),
    0x41: ("center_marker", SWITCH),
    0x47: ("marker_background", options("none gray white blue black")),
    0x4F: ("gpi", SWITCH),
    **{code: (f"gpi_{n}", GPI) for n, code in enumerate(range(0x50, 0x56), 1)},
    **{code: (f"function_key_{n}", FUNCTIONS) for n, code in enumerate(range(0x5B, 0x60), 1)},
    0x61: ("ntsc_setup", options("0_ire 7_5_ire")),
    0x62: ("dual_link", options("auto off rgb_444 ycbcr_444 ycbcr_422")),
    0x63: ("caption_type", options("off 608_line_21 608_anc 608_transcoded 708")),
    0x64: ("caption_channel", options("cc1 cc2 cc3 cc4 text_1 text_2 text_3 text_4", 1)),
    0x65: ("caption_service", options("service_1 service_2")),
    0x66: ("color_only", options("off mono blue")),
    0x67: ("gamma", GAMMAS),
    0x68: ("input_resolution", options("auto 1024x768 1280x768 1360x768 1366x768")),
    0x69: ("dimming", span(0, 100)),
    0x6A: ("front_led", options("off on 15s")),
    0x6B: ("key_lock", {True: 0, False: 1}),
    0x6C: ("remote_lock", SWITCH),
    0x6D: ("auto_key_lock", SWITCH),
    0x7B: ("menu_transparency", SWITCH),
    0x7D: ("input_id", SWITCH),
    0x7E: ("timecode", options("off ltc dvitc")),
    0x7F: ("timecode_size", options("small medium large")),
    0x80: ("timecode_transparency", {0: 0, 25: 1, 50: 2, 75: 3, 100: 4}),
    0x81: ("timecode_position", PLACES),
    0x82: ("vitc_line", span(0, 31)),
    0x84: ("hv_delay", options("off horizontal vertical both")),
    0x86: ("input_id_style", options("input_format custom_label")),
    0x98: ("test_pattern", options("off auto_run color_100 color_75 luma_ramp rgb_ramp white black red blue green")),
    0x99: ("umd", SWITCH),
    0xA1: ("umd_position", PLACES),
    0xA2: ("umd_text_color", COLORS),
    0xA3: ("umd_background", COLORS),
    0xA4: ("waveform_key_format", options("rotation y_vector ycbcr gbr double")),
    0xA5: ("waveform_lines", options("all selected")),
    0xA6: ("waveform_line_display", options("off on 5s")),
    0xA8: ("ip_mode", options("line_doubler inter_field field_merge")),
    0xB0: ("peaking", SWITCH),
    0xB1: ("false_color", SWITCH),
    0xB2: ("peaking_color", options("red blue white violet")),
    0xB3: ("peaking_level", {0: 0x23, 50: 0x31, 100: 0x3F}),
}
KEYS = {
    "sdi_1": 0x61, "sdi_2": 0x62, "dvi": 0x63, "hdmi": 0x64, "analog": 0x39,
    "f1": 0x35, "f2": 0x36, "f3": 0x3A, "f4": 0x3F, "f5": 0x40,
    "menu": 0x59, "up": 0x19, "down": 0x08, "enter": 0x22, "input": 0x13,
    "wheel_up": 0x7A, "wheel_down": 0x7B, "power": 0x17,
}
# fmt: on
READINGS = {
    0x15: "horizontal_position",
    0x16: "vertical_position",
    0x17: "pixel_clock",
}
PLAYER = {0x00, 0x01, 0x28, 0xFE}
# The value that triggers it is not given. Loading memory 0 does the same.
FACTORY_RESET = 0x04
DOCUMENTED = {
    *("player", "keys", "source", "connectivity", "identify"),
    *(key for key, _ in SETTINGS.values()),
}


def parameters_heard(site):
    return {frame[8] for frame in site.heard()}


async def test_every_parameter(rig, complaints):
    site = await rig.add("qbtm")
    await site.set_options(unverified_commands=True)
    await site.enable()
    assert site.entities().keys() == {*DOCUMENTED, *READINGS.values(), *OWN_ENTITIES}

    for code, (key, values) in SETTINGS.items():
        await check_setting(site, key, PARAMETERS[code].name, values)
    for code, key in READINGS.items():
        site.panel.settings[PARAMETERS[code].name] = code
        assert (await refresh(site, key)).state == str(code)
    await check_player(site, SOURCES, 30)
    for muted, code in SWITCH.items():
        await site.call("media_player.volume_mute", is_volume_muted=muted)
        assert site.panel.settings["mute"] == code
        site.panel.settings["mute"] = 1 - code
        assert (await refresh(site)).attributes["is_volume_muted"] is not muted
    assert parameters_heard(site) == {*SETTINGS, *READINGS, *PLAYER}

    for action in ("save_memory", "load_memory"):
        await site.call(f"pro_display.{action}", slot=1)
    await site.call("pro_display.set_display_id", new_id=2, confirm=True)
    await site.settle()
    assert parameters_heard(site) == PARAMETERS.keys() - {FACTORY_RESET}
    assert len(parameters_heard(site)) == 100
    assert complaints() == []


async def test_nothing_unverified_without_the_option(rig):
    site = await rig.add("qbtm")
    await site.enable()
    assert site.entities().keys() == {*DOCUMENTED, *OWN_ENTITIES}
    assert parameters_heard(site) == {*SETTINGS, *PLAYER}


@pytest.mark.parametrize(("typed", "byte"), [("", 0xFD), ("0xfc", 0xFC)])
async def test_every_key(rig, typed, byte):
    site = await rig.add("qbtm", key_byte=byte)
    await site.set_options(key_command=typed)
    await site.call("remote.send_command", "keys", command=list(KEYS))
    await site.settle()
    assert [frame for frame in site.heard() if frame[7] != 0xFE] == [
        b"QBTM\xf4\x8a\x01" + bytes((byte, code)) for code in KEYS.values()
    ]
    assert (len(set(site.panel.keys)), site.state().state) == (18, "off")

    await site.call("remote.send_command", "keys", command="power")
    await site.settle()
    assert site.state().state == "on"


async def test_bad_values_are_refused_unsent(rig):
    site = await rig.add("qbtm")
    await site.set_options(unverified_commands=True)
    for action, key, data, allowed in (
        ("number.set_value", "contrast", {"value": 101}, "0 - 100"),
        ("select.select_option", "aspect", {"option": "21_9"}, "full, 16_9, 4_3"),
        ("media_player.select_source", "player", {"source": "VGA"}, "SDI 1, SDI 2"),
        ("remote.send_command", "keys", {"command": ["menu", "exit"]}, "up, down"),
    ):
        await check_refused_unsent(site, action, key, data, allowed)
    for action, data, allowed in (
        ("load_memory", {"slot": 0}, "from 1 to 3"),
        ("load_memory", {"slot": 4}, "from 1 to 3"),
        ("save_memory", {"slot": 0}, "from 1 to 3"),
        ("save_memory", {"slot": 4}, "from 1 to 3"),
        ("reset", {"scope": "factory"}, "confirm"),
        ("reset", {"scope": "picture", "confirm": True}, "are: factory"),
        ("set_display_id", {"new_id": 2}, "confirm"),
        ("set_display_id", {"new_id": 255, "confirm": True}, "from 0 to 254"),
        *(
            ("send_raw", {"command": command}, "09 32")
            for command in ("", "9", "QBTM", "09 100", "09 32 00")
        ),
    ):
        await check_refused_unsent(
            site, f"pro_display.{action}", "player", data, allowed
        )


async def test_unknown_code_leaves_one_entity_unknown(rig, complaints):
    site = await rig.add("qbtm")
    await site.enable()
    unknown = {site.entity_id(key) for key in ("identify", *BACKUP_ENTITIES)}
    for parameter, code in ((0x07, 79), (0x21, 0), (0x35, 5), (0x6B, 2), (0xB3, 0x22)):
        key = SETTINGS[parameter][0]
        site.panel.settings[PARAMETERS[parameter].name] = code
        await refresh(site, key)
        unknown.add(site.entity_id(key))
        states = rig.hass.states.async_all()
        assert {s.entity_id for s in states if s.state == "unknown"} == unknown
    assert complaints() == []


async def test_values_between_steps_are_shown_as_stored(rig):
    site = await rig.add("qbtm")
    await site.enable("variable_color_temperature", "peaking_level")
    for key, asked, stored in (
        ("variable_color_temperature", 5649, "5600"),
        ("peaking_level", 51, "50"),
    ):
        await site.set(key, asked)
        assert site.state(key).state == (await refresh(site, key)).state == stored
