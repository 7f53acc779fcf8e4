"""The functions that are not states."""

import pytest

from homeassistant.const import STATE_UNKNOWN
from simulator.sony.panel import PRESETS

from ..checks import check_refused_unsent, send_raw
from .checks import commands
from .manuals import (
    BALANCE,
    GEOMETRY,
    MEDICAL,
    MODELS,
    SDCP,
    SERIAL,
    SMALL,
    VIDEO,
    settings,
)

CHARACTERS = " ,-./0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ_"


def memory_table():
    """Return what a memory holds, in the form of the table of entities."""
    live = settings(MEDICAL, SERIAL)
    same = [
        "contrast",
        "sharpness",
        "brightness",
        "tint",
        "color",
        "gamma",
        "scan",
        "ip_mode",
    ]
    colors = live["color_temperature"][1]
    return {
        **{key: live[key] for key in (*same, *BALANCE)},
        "sharpness_15k": ("aperture_15k", live["sharpness"][1]),
        **{
            f"aspect_{key}": (f"aspect_{name}", live["aspect"][1])
            for key, name in VIDEO.items()
        },
        **{
            f"color_temperature_{kind}": (f"color_temperature_{kind}", colors)
            for kind in ("video", "dvi", "hd15")
        },
        "white_balance_preset": (
            "copy_source",
            {c: c for c in ("high", "low", "low_2")},
        ),
        "white_balance_destination": (
            "copy_destination",
            {c: c for c in ("user", "user_2")},
        ),
        "name": ("name", {"A": "A", "Z" * 18: "Z" * 18}),
    }


async def get_memory(site, slot):
    answer = await site.call("pro_display.get_memory", slot=slot, response=True)
    assert answer["slot"] == slot
    return answer["settings"]


async def test_every_setting_of_a_memory(rig):
    site = await rig.add(SERIAL)
    stored, table = site.panel.memories[20], memory_table()
    read = await get_memory(site, 20)
    assert set(read) == set(table)
    for key, (name, values) in table.items():
        for value, held in (*reversed(values.items()), *values.items()):
            expected = stored | {name: held}
            await site.call("pro_display.set_memory", slot=20, settings={key: value})
            assert stored == expected, (key, value)
            read[key] = value
            assert await get_memory(site, 20) == read

    await site.call("pro_display.set_memory", slot=1, settings=read)
    assert site.panel.memories[1] == stored
    assert site.panel.operations == []


async def test_save_and_load_every_memory(rig):
    site = await rig.add(SERIAL)
    for slot in range(1, 21):
        await site.set("contrast", slot)
        await site.call("pro_display.save_memory", slot=slot)
    assert site.state("contrast").state == "20"
    await site.set("mono", True)
    site.panel.memories[20]["color_temperature_video"] = "low"
    for slot in range(1, 21):
        await site.call("pro_display.load_memory", slot=slot)
        assert commands(site)[-1] == f"25 {0x40 + slot:X}"
        assert site.panel.settings["contrast"] == slot
    await site.settle(6)
    states = [site.state(k).state for k in ("contrast", "mono", "color_temperature")]
    assert states == ["20", "on", "low"]


async def test_rename_memory_with_every_character(rig):
    site = await rig.add(SERIAL)
    for slot, name in (
        (1, CHARACTERS[:18]),
        (2, CHARACTERS[18:36]),
        (20, CHARACTERS[36:]),
    ):
        await site.call("pro_display.rename_memory", slot=slot, name=name)
        assert site.panel.memories[slot]["name"] == name
        assert (await get_memory(site, slot))["name"] == name
    assert commands(site)[-1] == "26 14 06 56 57 58 59 5A 5F"


@pytest.mark.parametrize(
    ("model", "source", "block"),
    [
        (MEDICAL, "high", "42 00"),
        (MEDICAL, "low", "42 03"),
        (MEDICAL, "low_2", "42 01"),
        (SMALL, "d93", "42 00"),
        (SMALL, "d65", "42 03"),
    ],
)
async def test_copy_white_balance(rig, model, source, block):
    site = await rig.add(SERIAL, model=model)
    await site.enable(*BALANCE)
    await site.call("pro_display.copy_white_balance", preset=source)
    await site.settle(6)
    assert commands(site) == [block]
    assert tuple(int(site.state(key).state) for key in BALANCE) == PRESETS[source]


async def test_copy_to_the_second_white_balance(rig):
    site = await rig.add(SERIAL)
    await site.call(
        "pro_display.copy_white_balance", preset="low", destination="user_2"
    )
    assert commands(site) == ["42 0B"]


@pytest.mark.parametrize(
    ("model", "link", "scope", "command", "forgotten"),
    [
        *((model, SDCP, "screen", "STATset RESET", GEOMETRY) for model in MODELS),
        *((model, SERIAL, "screen", "24 80", GEOMETRY) for model in (MEDICAL, SMALL)),
        (MEDICAL, SERIAL, "inputs", "22 03", ["input_rgb"]),
        (SMALL, SERIAL, "inputs", "22 03", ["input_rgb"]),
        (MEDICAL, SERIAL, "picture", "25 40", ["contrast", "tint"]),
    ],
)
async def test_reset(rig, model, link, scope, command, forgotten):
    site = await rig.add(link, model=model)
    await site.enable(*forgotten)
    for key in ("mono", *forgotten):
        await site.set(key, 1)
    await site.call("pro_display.reset", scope=scope, confirm=True)
    assert commands(site)[-1] == command
    assert {site.state(key).state for key in forgotten} == {STATE_UNKNOWN}
    assert site.state("mono").state == "on"


async def test_raw_serial(rig):
    site = await rig.add(SERIAL, refused={"mono"})
    for command, sent, reply in (
        ("29 35", "02 04 01 41 29 35 5C", "02 03 41 01 04 B7"),
        ("0x6e", "02 03 01 41 6E 4D", "02 04 41 01 7E 12 2A"),
        ("29B4", "02 04 01 41 29 B4 DD", "02 04 41 01 05 01 B4"),
    ):
        answer = await send_raw(site, command)
        assert (answer["sent"], answer["reply"]) == (sent, reply)
    assert site.panel.settings["tally_green"] == "on"


async def test_raw_vmc(rig):
    site = await rig.add(SDCP)
    answer = await send_raw(site, "STATget MODEL")
    assert answer["text"].endswith("STATret MODEL LMD-1951MD")
    answer = await send_raw(site, " STATset GAMMA5 ")
    assert answer["reply"] == "03 0B 53 4F 4E 59 00 01 01 B0 00 00 00"
    assert site.panel.settings["gamma"] == "dicom"


NAMES = "1 to 18 characters, from: A-Z 0-9"
LACKS = "does not have"
RESET = {"confirm": True}
BAD_CALLS = {
    (MEDICAL, SERIAL): [
        *(
            (action, {"slot": slot, **more}, "from 1 to 20")
            for slot in (0, 21)
            for action, more in (
                ("load_memory", {}),
                ("save_memory", {}),
                ("get_memory", {"response": True}),
                ("rename_memory", {"name": "A"}),
                ("set_memory", {"settings": {"color": 1}}),
            )
        ),
        *(
            ("rename_memory", {"slot": 1, "name": name}, NAMES)
            for name in ("", "A" * 19, "or", "É", "A:B", "A\n")
        ),
        *(
            ("set_memory", {"slot": 1, "settings": {"color": 1, key: value}}, allowed)
            for key, value, allowed in (
                ("tint", 51, "from -50 to 50"),
                ("contrast", True, "from 0 to 100"),
                ("red_gain", 4096, "from 0 to 4095"),
                ("blue_offset", -1025, "from -1024 to 1023"),
                ("gamma", ["dicom"], "2_6, 2_4, 2_2, 2_0, dicom"),
                ("name", "x", NAMES),
                ("volume", 1, "name, contrast, sharpness"),
            )
        ),
        ("copy_white_balance", {"preset": "user"}, "high, low, low_2"),
        ("reset", {"scope": "factory", **RESET}, "screen, inputs, picture"),
        ("reset", {"scope": "screen"}, "confirm"),
        *(("send_raw", {"command": c}, "60 41") for c in ("", "6", "GG", "00" * 63)),
        ("send_to_group", {"group": 1, "setting": "mono", "value": True}, LACKS),
    ],
    (SMALL, SERIAL): [
        ("load_memory", {"slot": 1}, LACKS),
        ("copy_white_balance", {"preset": "high"}, "d93, d65"),
        ("copy_white_balance", {"preset": "d65", "destination": "user_2"}, "are: user"),
        ("reset", {"scope": "picture", **RESET}, "are: screen, inputs"),
    ],
    (MEDICAL, SDCP): [
        ("load_memory", {"slot": 1}, LACKS),
        ("copy_white_balance", {"preset": "high"}, LACKS),
        ("reset", {"scope": "inputs", **RESET}, "are: screen"),
        *(
            ("send_raw", {"command": c}, "STATget")
            for c in (" ", "é", "A\0", "A" * 500)
        ),
    ],
}


@pytest.mark.parametrize(("model", "link"), BAD_CALLS)
async def test_bad_values_are_refused_unsent(rig, model, link):
    site = await rig.add(link, model=model)
    for action, data, allowed in BAD_CALLS[model, link]:
        await check_refused_unsent(
            site, f"pro_display.{action}", "player", data, allowed
        )
    await check_refused_unsent(
        site, "media_player.select_source", "player", {"source": "HDMI"}, "DVI, HD15"
    )
    await check_refused_unsent(
        site, "select.select_option", "scan", {"option": "wide"}, "normal, over"
    )


async def test_bad_memory_setting_is_named(rig):
    site = await rig.add("sony_serial")
    data = {"slot": 1, "settings": {"color": 1, "tint": 51}}
    await check_refused_unsent(
        site, "pro_display.set_memory", "player", data, "Tint must be from -50 to 50"
    )


async def test_a_group_setting_needs_a_value(rig):
    site = await rig.add(SDCP)
    data = {"group": 1, "setting": "brightness"}
    await check_refused_unsent(
        site, "pro_display.send_to_group", "player", data, "Brightness needs a value"
    )
