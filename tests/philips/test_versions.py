"""What differs between versions and platforms, and how it is learned."""

import asyncio

import pytest

from ..checks import check_player, check_setting, fails, options, refresh, span
from ..sicp.helpers import heard, script, tell_all
from .manual import SOURCES

OLD_1_87 = (
    *("Video", "S-Video", "Component", "VGA", "HDMI 1", "HDMI 2", "DVI-D", "DVI Card"),
    *("DisplayPort", "DisplayPort 2", "OPS", "USB 1", "USB 2"),
)
OLD_1_6 = ("VGA", "DVI-D", "HDMI 1", "HDMI 2", "DisplayPort", "DisplayPort 2")
LISTED = (
    *("HDMI 1", "HDMI 2", "HDMI 3", "HDMI 4", "VGA", "DisplayPort", "Browser"),
    *("Media Player", "PDF Player", "CMS", "Custom"),
)
UP_TO_1_99 = [name for name, code in SOURCES.items() if code <= 0x1C]


async def add(rig, *keys, **panel):
    site = await (await rig.start("philips", **panel)).connect(settle=60)
    if keys:
        await site.enable(*keys)
    return site


@pytest.mark.parametrize(
    ("panel", "names", "loudest"),
    [
        ({}, LISTED, 100),
        ({"model": "BDL5570EL", "inputs": tuple(range(0x1D))}, UP_TO_1_99, 60),
        ({"model": "BDL4230E"}, OLD_1_87, 100),
        ({"model": "BDL4771V"}, OLD_1_87, 100),
        ({"model": "BDM4065UC"}, OLD_1_6, 100),
        # Without a version, the report of the source shows its numbering.
        ({"model": "BDM4065UC", "refused": {"version"}}, OLD_1_6, 100),
    ],
)
async def test_sources_and_volume(rig, complaints, panel, names, loudest):
    site = await add(rig, **panel)
    await check_player(site, {name: SOURCES[name] for name in names}, loudest)
    assert complaints() == []


@pytest.mark.parametrize(
    ("model", "source", "frame"),
    [
        ("BDL4230E", "DVI-D", "09 01 00 AC 09 01 01 00 AD"),
        ("BDL5570EL", "HDMI 2", "09 01 00 AC 06 09 01 00 AA"),
        # Captured from a display with this form of frame.
        ("BDM4065UC", "HDMI 1", "A6 01 00 00 00 07 01 AC 06 02 01 00 08"),
    ],
)
async def test_old_sources_on_the_wire(rig, model, source, frame):
    site = await add(rig, model=model)
    await site.call("media_player.select_source", source="VGA")
    await site.call("media_player.select_source", source=source)
    assert frame in heard(site)


async def test_a_version_between_the_manuals_follows_its_reports(rig):
    site = await rig.start("philips", model="BDL4230E", form="no_group")
    says_1_7 = {"05 01 A2 00 A6": "08 01 A2 56 31 2E 37 D5"}
    came = script(site, says_1_7)
    await site.connect(settle=60)
    await site.call("media_player.select_source", source="HDMI 2")
    assert (came, site.panel.sets) == (says_1_7.keys(), ["AC 05 01 01 00"])


async def test_a_bdl_of_1_7_shows_the_manuals_example_as_video(rig):
    site = await add(rig, model="BDL4771V", settings={"source": 0x01})
    assert site.state().attributes["source"] == "Video"
    await site.call("media_player.select_source", source="DVI-D")
    assert "08 01 AC 09 01 01 00 AC" in heard(site)


async def test_a_report_that_fits_only_the_other_old_numbering_is_followed(rig):
    site = await rig.start("philips", model="BDL4771V")
    script(site, {"04 01 AD A8": "06 01 AD FD 04 53"})
    await site.connect(settle=60)
    assert site.state().attributes["source"] == "DisplayPort"


async def test_the_old_prefix_before_a_new_code(rig):
    site = await add(rig, model="BDL5570EL")
    script(site, {"05 01 00 AD A9": "09 01 00 AD FD 01 00 00 59"})
    assert (await refresh(site)).attributes["source"] == "Video"


async def test_a_playlist_in_the_reports_of_2_01(rig):
    site = await add(rig, "playlist", version="2.01", settings={"source": 0x16})
    script(site, {"05 01 00 AD A9": "09 01 00 AD FD 01 00 00 59"})
    assert (await refresh(site, "playlist")).state == "unknown"
    # The last two bytes "may not be returned".
    script(site, {"05 01 00 AD A9": "07 01 00 AD 16 01 BC"})
    await site.set("playlist", "5")
    assert "09 01 00 AC 16 05 01 00 B6" in heard(site)


@pytest.mark.parametrize("version", ["1.99", "2.01"])
@pytest.mark.parametrize("key", ["pixel_clock", "clock_phase"])
async def test_vga_timing_that_is_accepted_and_ignored_is_a_refusal(rig, version, key):
    site = await add(rig, key, version=version)
    with fails("refused"):
        await site.set(key, 7)
    assert site.state(key).state != "7"


async def test_only_the_crd50_rotates_either_way(rig):
    site = await add(rig, "image_rotation", model="CRD50", fully_fitted=True)
    ways = {"clockwise": 2, "counterclockwise": 3, "off": 0}
    await check_setting(site, "image_rotation", "image_rotation", ways)


async def test_a_source_that_is_not_listed_still_shows(rig):
    site = await add(rig, inputs=(0x0D, 0x30))
    site.panel.settings["source"] = 0x20
    attributes = (await refresh(site)).attributes
    assert attributes["source"] == "Kiosk"
    assert attributes["source_list"] == ["HDMI 1", "Kiosk", "Source 30"]


async def test_an_unlisted_source_of_an_old_display_has_no_pair(rig):
    site = await add(rig, model="BDL4230E", settings={"source": 0x30})
    assert site.state().attributes["source"] == "Source 30"
    await site.call("media_player.select_source", source="VGA")
    site.panel.sets.clear()
    with fails("unknown_option"):
        await site.call("media_player.select_source", source="Source 30")
    assert site.panel.sets == []


@pytest.mark.parametrize(
    ("source", "sent"), [("HDMI 2", ["AC 05 01 01 00"]), ("Kiosk", [])]
)
async def test_an_old_display_that_was_added_in_standby(rig, source, sent):
    site = await rig.add("philips", model="BDL4230E", power=False)
    assert "brightness" not in site.entities()
    _, result = await asyncio.gather(
        site.call("media_player.turn_on"),
        site.call("media_player.select_source", source=source),
        return_exceptions=True,
    )
    assert site.panel.sets == ["18 02", *sent]
    assert sent or result.translation_key == "unknown_option"
    await site.settle(60)
    assert site.state("brightness").state == "70"


async def test_phoenix_2(rig):
    table = {
        "sharpness": span(0, 10),
        "tint": {-50: 0xCE, -1: 0xFF, 50: 50},
        "treble": {-8: 0xF8, 8: 8},
        "bass": {-8: 0xF8, 8: 8},
        "audio_out_volume": span(0, 60),
    }
    site = await add(rig, *table, "variable_color_temperature", model="BDL5570EL")
    for key, values in table.items():
        await check_setting(site, key, key, values)
    assert site.state("variable_color_temperature").attributes["min"] == 2600


async def test_old_locks_are_bits(rig):
    keys = ("remote_lock", "key_lock", "remote_lock_scope", "key_lock_scope")
    site = await add(rig, *keys, "power_on_delay", model="BDL4230E")
    await check_setting(site, "remote_lock", "unlocked", {"locked": 2, "unlocked": 3})
    await check_setting(site, "key_lock", "unlocked", {"locked": 1, "unlocked": 3})
    scopes = options("all all_but_volume all_but_power", 1)
    await check_setting(site, "remote_lock_scope", "ir_lock_scope", scopes)
    await check_setting(site, "key_lock_scope", "keypad_lock_scope", scopes)
    await site.set("power_on_delay", "auto")
    assert site.panel.sets[-1] == "54 3C"


@pytest.mark.parametrize(
    ("panel", "muted"),
    [
        ({"model": "BDL4771V"}, "44 00"),
        ({"model": "BDL8470EU"}, "44 00"),
        ({"model": "BDL5570EL"}, "44 00 1E"),
        ({"lacks": {"mute"}}, "44 00 1E"),
    ],
)
async def test_without_a_mute_of_its_own(rig, panel, muted):
    site = await add(rig, **panel)
    level = site.state().attributes["volume_level"]
    for on in (True, False):
        await site.call("media_player.volume_mute", is_volume_muted=on)
        attributes = (await refresh(site)).attributes
        assert (attributes["is_volume_muted"], attributes["volume_level"]) == (
            on,
            level,
        )
    assert site.panel.sets == [muted, muted.replace("00", "1E")]


@pytest.mark.parametrize(
    ("panel", "has", "lacks"),
    [
        ({}, "keys signal cold_start red_gain", "test_pattern channel led_strip"),
        ({"model": "65BDL3550Q"}, "signal backlight", "keys cold_start"),
        (
            {"version": "2.01", "platform": "Dragon 1.0"},
            "temperature_1",
            "temperature_2",
        ),
        ({"model": "BDL8470EU"}, "temperature_2", "audio_out_volume touch_lock signal"),
        ({"model": "BDL4771V"}, "brightness tiling", "gamma color_temperature"),
        ({"model": "BDM4065UC"}, "cold_start zoom", "tint temperature_1 treble tiling"),
    ],
)
async def test_only_what_answers_is_offered(rig, panel, has, lacks):
    site = await add(rig, **panel)
    assert site.entities().keys() & {*has.split(), *lacks.split()} == set(has.split())
    assert site.panel.sets == []


async def test_picture_settings_appear_once_the_source_is_not_android(rig):
    site = await add(rig, settings={"source": 0x16})
    assert "brightness" not in site.entities()
    await site.call("media_player.select_source", source="HDMI 1")
    await site.settle(60)
    assert site.state("brightness").state == "70"


async def test_a_chain_of_three_generations(rig):
    site = await rig.start("philips", (1, 2, 3), "socket")
    for at, model in ((1, "BDL4230E"), (2, "BDL4771V")):
        site.bus.panels[at] = type(site.panel)(id=at + 1, model=model)
    await site.connect()
    await site.set_options(all_displays=True)
    for action, data in (("select_source", {"source": "HDMI 2"}), ("turn_off", {})):
        await tell_all(site, action, **data)
    assert [panel.sets for panel in site.bus.panels] == [
        [f"AC {selector} 01 00", "18 01"] for selector in ("06 00", "05 01", "05 01")
    ]
