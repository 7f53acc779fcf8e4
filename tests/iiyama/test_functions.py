"""Every function in iiyama's manual, and the values that it rules out."""

import pytest

from homeassistant.helpers import device_registry as dr

from ..checks import (
    check_player,
    check_refused_unsent,
    check_setting,
    fails,
    options,
    refresh,
    send_raw,
    span,
)
from ..rig import OWN_ENTITIES
from ..sicp.helpers import heard

SOURCES = {
    "Video": 0x01,
    "S-Video": 0x02,
    "Component": 0x03,
    "VGA": 0x05,
    "HDMI 2": 0x06,
    "DisplayPort 2": 0x07,
    "USB 2": 0x08,
    "DVI Card": 0x09,
    "DisplayPort": 0x0A,
    "OPS": 0x0B,
    "USB 1": 0x0C,
    "HDMI 1": 0x0D,
    "DVI-D": 0x0E,
    "HDMI 3": 0x0F,
    "Browser": 0x10,
    "CMS": 0x11,
    "Media Server": 0x12,
    "Internal Storage": 0x13,
    "Media Player": 0x16,
    "PDF Player": 0x17,
    "Custom": 0x18,
    "HDMI 4": 0x19,
}
LOCKS = options("unlocked locked all_but_power all_but_volume", 1) | {
    "all_but_power_and_volume": 7
}
LEVELS = ("brightness", "color", "contrast", "sharpness", "tint", "black_level")
SETTINGS = {
    "remote_lock": LOCKS | {"primary": 5, "secondary": 6},
    "key_lock": LOCKS,
    "cold_start": options("off on last_state"),
    **dict.fromkeys(LEVELS, span(0, 100)),
    "gamma": options("native s_curve 2_2 2_4 dicom", 1),
    "color_temperature": {
        **options("user_1 native"),
        **options("10000k 9300k 7500k 6500k", 0x03),
        **options("5000k 4000k", 0x09),
        "3000k": 0x0D,
        "user_2": 0x12,
    },
    **dict.fromkeys(("red_gain", "green_gain", "blue_gain"), span(0, 255)),
    "zoom": options("4_3 custom real full 21_9 dynamic 16_9"),
    "audio_out_volume": span(0, 100),
    "treble": span(0, 10),
    "bass": span(0, 10),
    "language": options(
        "english german chinese french italian spanish russian polish turkish"
        " traditional_chinese japanese portuguese arabic danish swedish finnish"
        " norwegian dutch"
    ),
    "pixel_shift": {0: 0, 30: 3, 900: 0x5A},
    "pixel_shift_auto": {True: 0x5B, False: 0},
}
OFFSETS = {"red_offset", "green_offset", "blue_offset"}
OTHERS = {"operating_hours", "auto_adjust"}
CORE = {"player", "source", "connectivity", "identify"}
SIMULATOR_NAMES = {
    "remote_lock": "ir_lock",
    "key_lock": "keypad_lock",
    "pixel_shift_auto": "pixel_shift",
}


async def test_every_entity(rig, complaints):
    site = await rig.add("iiyama", settings={"red_offset": 0, "green_offset": 0})
    site.panel.settings["blue_offset"] = 0
    await site.enable()
    assert site.entities().keys() == {
        *SETTINGS,
        *OFFSETS,
        *OTHERS,
        *CORE,
        *OWN_ENTITIES,
    }

    for key, values in SETTINGS.items():
        await check_setting(site, key, SIMULATOR_NAMES.get(key, key), values)
    await check_player(site, SOURCES, 100)
    site.panel.settings["operating_hours"] = 0x4D00
    assert (await refresh(site, "operating_hours")).state == "19712"
    await site.call("media_player.select_source", source="VGA")
    await site.call("button.press", "auto_adjust")
    assert site.panel.operations == ["auto_adjust"]
    assert complaints() == []


async def test_the_manuals_frames(rig):
    site = await rig.add("iiyama", settings={"language": 2, "audio_out_volume": 0})
    await site.enable("language", "pixel_shift")
    await site.call("media_player.select_source", source="DVI-D")
    await site.call("media_player.volume_set", volume_level=0.5)
    await site.set("language", "english")
    await site.set("pixel_shift", 50)
    await site.call(
        "pro_display.set_volume_limits", minimum=10, maximum=77, switch_on=50
    )
    await site.call(
        "pro_display.set_schedule",
        slot=1,
        enabled=False,
        on_time="06:30",
        off_time="22:00",
        source="DisplayPort",
    )
    await site.call("media_player.turn_off")
    assert {
        "A6 01 00 00 00 07 01 AC 0E 00 00 00 03",
        "A6 01 00 00 00 05 01 44 32 00 D5",
        "A6 01 00 00 00 04 01 C1 00 63",
        "A6 01 00 00 00 04 01 B2 05 15",
        "A6 01 00 00 00 06 01 B8 0A 4D 32 6D",
        "A6 01 00 00 00 0B 01 5A 10 06 1E 16 00 0A FF 00 1C",
        "A6 01 00 00 00 04 01 18 01 BB",
    } - set(heard(site)) == set()


async def test_identity(rig):
    site = await rig.add("iiyama")
    device = dr.async_get(rig.hass).async_get(site.entities()["player"].device_id)
    assert (device.manufacturer, device.model) == ("iiyama", "LH5052UHS-B1")
    assert device.serial_number == site.panel.serial
    assert device.sw_version == "V1.004 (2018-04-12)"
    assert (await send_raw(site, "A2 00"))["text"].count("v3.00") == 1


async def test_the_model_that_runs_at_115200_baud(rig):
    site = await rig.start("iiyama", transport="rfc2217", model="LH5542UHS-B1")
    await site.connect(baudrate="115200")
    await site.set("brightness", 12)
    assert site.panel.settings["brightness"] == 12


async def test_bad_values_are_refused_unsent(rig):
    site = await rig.add("iiyama")
    await site.enable("treble")
    limits = {"minimum": 10, "maximum": 50}
    for action, key, data, allowed in (
        ("number.set_value", "treble", {"value": 11}, "0 - 10"),
        ("pro_display.set_schedule", "player", {"slot": 8}, "from 1 to 7"),
        ("pro_display.set_schedule", "player", {"slot": 1, "playlist": 8}, "0 to 7"),
        ("pro_display.set_schedule", "player", {"slot": 1, "source": "HDMI 4"}, "VGA"),
        ("pro_display.set_volume_limits", "player", limits | {"switch_on": 9}, "10 to"),
        (
            "pro_display.set_volume_limits",
            "player",
            {"minimum": 60, "maximum": 50, "switch_on": 55},
            "0 to 50",
        ),
        ("pro_display.clear_wall", "player", {}, "does not have"),
    ):
        await check_refused_unsent(site, action, key, data, allowed)


@pytest.mark.parametrize("in_two_writes", [False, True])
async def test_schedules(rig, in_two_writes):
    site = await rig.add("iiyama", schedules_in_two_writes=in_two_writes)
    weekend = {"weekdays": ["sat", "sun"], "on_time": "09:05"}
    await site.call("pro_display.set_schedule", slot=7, source="Browser", **weekend)
    await site.call(
        "pro_display.set_schedule",
        slot=2,
        repeat="once",
        weekdays=["mon"],
        off_time="23:59",
        source="Media Player",
        playlist=5,
    )
    assert site.panel.schedules[7] == (1, 9, 5, 24, 60, 0x10, 0b11000001, 1)
    assert site.panel.schedules[2] == (1, 24, 60, 23, 59, 0x16, 0b00000010, 5)

    site.panel.schedules[1] = (0, 6, 30, 22, 0, 0x0A, 0xFF, 0)
    read = await site.call("pro_display.get_schedules", response=True)
    daily, once, *_, weekly = read["schedules"]
    assert (daily["enabled"], daily["repeat"]) == (False, "daily")
    assert (daily["on_time"], daily["off_time"]) == ("06:30", "22:00")
    assert (once["repeat"], once["weekdays"], once["playlist"]) == ("once", ["mon"], 5)
    assert weekly == weekend | {
        "slot": 7,
        "enabled": True,
        "repeat": "weekly",
        "off_time": None,
        "source": "Browser",
        "playlist": 1,
    }


async def test_a_schedule_that_is_refused(rig):
    site = await rig.add("iiyama", refused={"schedule"})
    with fails("refused"):
        await site.call("pro_display.set_schedule", slot=1, on_time="09:00")
