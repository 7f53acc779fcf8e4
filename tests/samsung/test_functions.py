"""Every setting and reading, against the manual's codes."""

# ruff: noqa: E501

import pytest

from ..checks import (
    SWITCH,
    check_player,
    check_setting,
    fails,
    options,
    refresh,
    span,
)
from .helpers import SOURCES, accepted, add, answer_with, summed

PERCENT, ON_IS_0 = span(0, 100), {True: 0, False: 1}
LEVELS, OFF_ON = options("off low medium high"), options("off on")
TURNS, BAND = options("landscape portrait 180 90"), {-10: 0, 0: 10, 10: 20}
MODES = "shop_video shop_text office_video office_text terminal_video terminal_text"
# By key: the simulator's name, and each value with its code.
# fmt: off
SETTINGS = {
    "brightness": ("brightness", PERCENT),
    "contrast": ("contrast", PERCENT),
    "black_level": ("black_level", PERCENT),
    "sharpness": ("sharpness", PERCENT),
    "color": ("color", PERCENT),
    "tint": ("tint", PERCENT),
    "variable_color_temperature": ("color_temperature", {2800: 0x1C, 3000: 0x1E, 6500: 0x41, 16000: 0xA0}),
    "color_temperature": ("color_tone", options("cool_2 cool normal warm warm_2") | {"variable": 0x50}),
    "gamma": ("gamma", options("native plus_1 plus_2 plus_3 plus_4 plus_5") | options("minus_1 minus_2 minus_3 minus_4 minus_5", 0x11) | {"custom": 0x20}),
    "color_space": ("color_space", options("auto native custom")),
    "black_level_expansion": ("black_tone", LEVELS),
    "adaptive_contrast": ("dynamic_contrast", LEVELS),
    "light_sensing": ("brightness_sensor", OFF_ON),
    "energy_saving": ("energy_saving", LEVELS | {"picture_off": 4}),
    "noise_reduction": ("noise_reduction", LEVELS | options("auto auto_visualization", 4)),
    "film_mode": ("film_mode", options("off auto auto_2 cinema_smooth")),
    "edge_enhancement": ("edge_enhancement", SWITCH),
    "hdmi_black_level": ("hdmi_black_level", options("normal low auto")),
    "automatic_adjustment": ("auto_adjustment", SWITCH),
    "backlight": ("panel_off", ON_IS_0),
    "audio_mode": ("sound_mode", options("standard music movie speech custom amplify")),
    "equalizer_100_hz": ("equalizer_100", BAND),
    "equalizer_300_hz": ("equalizer_300", BAND),
    "equalizer_1_khz": ("equalizer_1k", BAND),
    "equalizer_3_khz": ("equalizer_3k", BAND),
    "equalizer_10_khz": ("equalizer_10k", BAND),
    "auto_volume": ("auto_volume", options("off normal night")),
    "speaker_output": ("speaker", options("internal external")),
    "displayport_multi_stream": ("displayport_chain", SWITCH),
    "menu_rotation": ("menu_orientation", TURNS),
    "image_rotation": ("source_orientation", TURNS),
    "osd": ("osd", SWITCH),
    "remote_lock": ("remote", ON_IS_0),
    "key_lock": ("button_lock", SWITCH),
    "safety_lock": ("safety_lock", SWITCH),
    "failover": ("failover", SWITCH),
    "failover_recovery": ("failover_recovery", SWITCH),
    "cold_start": ("auto_power", OFF_ON),
    "power_save_mode": ("no_signal_standby", options("off on auto")),
    "auto_power_off": ("auto_power_off", options("off 4h 6h 8h")),
    "no_signal_power_off": ("no_signal_power_off", options("off 15min 30min 60min")),
    "power_button": ("power_button", options("on_only on_and_off")),
    "network_standby": ("network_standby", SWITCH),
    "temperature_limit": ("temperature_limit", span(75, 124)),
    "cooling_fan": ("fan_auto", {"auto": 1, "manual": 0}),
    "fan_speed": ("fan_speed", PERCENT),
    "tiling": ("wall", {False: 0, True: 1}),
    "tiling_frame_compensation": ("wall_mode", ON_IS_0),
}
VIDEO_ASPECTS = {
    "auto": 0x00, "16_9": 0x01, "zoom": 0x04, "zoom_1": 0x05, "zoom_2": 0x06, "screen_fit": 0x09, "4_3": 0x0B,
    "wide_fit": 0x0C, "custom": 0x0D, "smart_view_1": 0x0E, "smart_view_2": 0x0F, "wide_zoom": 0x31, "21_9": 0x32,
}
# fmt: on
PC_ASPECTS = {"16_9": 0x10, "4_3": 0x18, "original": 0x20, "21_9": 0x21}
TEXT_MODE = {"picture_mode": 0x21, "aspect": 0x10}


async def test_every_setting(rig):
    site = await add(rig, bus={"allowed": {"network_standby"}})
    await site.enable()
    for key, (name, values) in SETTINGS.items():
        await check_setting(site, key, name, values)


async def test_what_is_enabled_by_default(rig):
    site = await add(rig)
    assert {key for key, own in site.entities().items() if not own.disabled} >= {
        *("player", "brightness", "contrast", "backlight", "picture_mode", "aspect"),
        *("color_temperature", "signal", "temperature_1", "self_diagnosis", "tiling"),
        *("keys", "identify"),
    }
    assert site.panel.sets == []


async def test_the_player(rig):
    site = await add(rig, inputs=tuple(SOURCES.values()))
    await check_player(site, SOURCES, 100)
    for muted in (True, False):
        await site.call("media_player.volume_mute", is_volume_muted=muted)
        assert site.panel.sets[-1] == f"13 {muted:02X}"


async def test_picture_modes(rig):
    site = await add(rig, settings=TEXT_MODE)
    await site.enable("pc_color_temperature")
    tones = options("custom cool normal warm") | {"off": 0x50}
    await check_setting(site, "pc_color_temperature", "pc_color_tone", tones)
    modes = options(f"{MODES} wall_video wall_text", 0x20) | {"calibration": 0x16}
    assert site.state("picture_mode").attributes["options"] == list(modes)
    for mode, code in modes.items():
        await site.set("picture_mode", mode)
        assert site.panel.sets[-1] == f"71 {code:02X}"


async def test_older_picture_modes_appear_once_one_is_reported(rig):
    site = await add(rig, settings={"picture_mode": 0x14})
    state = site.state("picture_mode")
    assert (state.state, "dynamic" in state.attributes["options"]) == (
        "advertisement",
        True,
    )


async def test_what_a_text_mode_refuses_works_after_a_change_of_mode(rig):
    site = await add(rig, settings=TEXT_MODE)
    assert site.state("color_temperature").state == "unknown"
    await site.set("picture_mode", "shop_video")
    await site.settle()
    assert site.state("color_temperature").state == "variable"


@pytest.mark.parametrize(
    ("settings", "aspects"), [({}, VIDEO_ASPECTS), (TEXT_MODE, PC_ASPECTS)]
)
async def test_an_aspect_has_the_code_of_its_picture_mode(rig, settings, aspects):
    site = await add(rig, settings=settings)
    for aspect, code in aspects.items():
        await site.set("aspect", aspect)
        assert site.panel.settings["aspect"] == code
        assert (await refresh(site, "aspect")).state == aspect


async def test_a_computer_s_custom_aspect_can_be_left(rig):
    site = await add(rig, settings=TEXT_MODE | {"aspect": 0x22})
    shown = site.state("aspect").state
    await site.set("aspect", "16_9")
    assert (shown, site.panel.sets) == ("custom", ["15 10"])


@pytest.mark.parametrize(
    ("key", "value", "sent", "shown"),
    [
        ("tint", 51, "28 32", "50"),
        ("variable_color_temperature", 2900, "3F 1E", "3000"),
        ("variable_color_temperature", 6400, "3F 41", "6500"),
    ],
)
async def test_a_value_between_steps_is_rounded(rig, key, value, sent, shown):
    site = await add(rig, key)
    await site.set(key, value)
    assert (site.panel.sets, site.state(key).state) == ([sent], shown)


async def test_an_older_model_has_other_codes_on_a_computer(rig):
    site = await rig.start("samsung", (0,))
    refusal = summed("FF 00 03 4E 24 01")
    answer_with(site, {summed("24 00 00"): refusal, summed("24 00 01 21"): refusal})
    await site.connect()
    assert site.state("contrast").state == "70"
    await site.set("contrast", 0x21)
    assert site.panel.sets == ["37 21"]


async def test_failover_sources_share_a_frame(rig):
    site = await add(rig, "failover_1", "failover_2")
    assert site.state("failover_1").state == "any"
    await site.set("failover_1", "displayport")
    await site.set("failover_2", "hdmi_3")
    assert site.panel.sets == ["CA 82 00 25 23", "CA 82 00 25 31"]


async def test_the_brightness_is_unknown_while_the_lamp_has_a_schedule(rig):
    site = await add(rig, settings={"lamp_min": 20})
    assert site.state("brightness").state == "unknown"
    await site.set("brightness", 40)
    assert (await refresh(site, "brightness")).state == "40"


async def test_the_all_keys_lock_sets_two_locks(rig):
    keys = ("all_keys_lock", "remote_lock", "key_lock")
    site = await add(rig, *keys)
    for locked, shown in ((True, "on"), (False, "off")):
        await site.set("all_keys_lock", locked)
        assert [(await refresh(site, key)).state for key in keys] == [shown] * 3
    assert site.panel.sets == ["77 01", "77 00"]


@pytest.mark.parametrize(
    ("key", "sent"), [("remote_lock", "36 01"), ("key_lock", "5F 00")]
)
async def test_one_lock_is_undone_after_the_all_keys_lock(rig, key, sent):
    site = await add(rig, key, "all_keys_lock")
    await site.set(key, False)
    await site.set("all_keys_lock", True)
    await site.call("switch.toggle", key)
    assert site.panel.sets == [sent, "77 01", sent]


async def test_a_lock_can_be_undone_in_standby(rig):
    site = await add(rig, "safety_lock", settings={"safety_lock": 1})
    await site.call("media_player.turn_off")
    await site.settle(30)
    await site.set("safety_lock", False)
    assert (site.panel.sets[-1], site.panel.power) == ("5D 00", False)
    with fails("display_off"):
        await site.set("brightness", 10)


@pytest.mark.parametrize(
    ("settings", "faults"),
    [
        ({"light_sensor": 0, "fan_fault": 2}, []),
        ({"lamp_fault": 1}, ["lamp"]),
        ({"heat_fault": 1, "fan_fault": 1}, ["heat", "fan"]),
        ({"light_sensor": 1}, ["light_sensor"]),
        ({"no_signal": 1}, []),
    ],
)
async def test_faults(rig, settings, faults):
    state = (await add(rig, settings=settings)).state("self_diagnosis")
    assert (state.state == "on", state.attributes["faults"]) == (bool(faults), faults)


async def test_the_signal_is_polled_as_often_as_the_source(rig):
    site = await add(rig)
    for code, shown in ((1, "off"), (2, "on"), (1, "off"), (0, "on")):
        site.panel.settings["no_signal"] = code
        await site.settle(16)
        assert site.state("signal").state == shown


async def test_readings(rig):
    site = await add(rig, "operating_hours", settings={"on_time": 6 * 20000 + 5})
    assert site.state("operating_hours").state == "20000"
    assert site.state("temperature_1").state == "41"


async def test_a_short_report_is_no_value(rig):
    site = await add(rig)
    answer_with(site, {summed("0D 00 00"): accepted("0D 00 00")})
    await site.settle(120)
    assert site.state("signal").state == "unknown"
