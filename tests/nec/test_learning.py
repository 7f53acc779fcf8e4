"""What a display has is found by reading, and kept."""

import json

import pytest

from ..checks import fails, refresh, send_raw
from ..mitsubishi.helpers import answer, intercept, timeline
from ..rig import KINDS
from ..test_diagnostics import assert_hidden, download, wire
from .helpers import GENERATIONS, add, add_learned, device, learned, select, sources

EVERYDAY = ("brightness", "contrast", "sharpness", "color_temperature", "aspect")


def lose_list(site):
    intercept(site, "AACA0F00", lambda _: answer("B", "BE"))


@pytest.mark.parametrize("model", [*GENERATIONS, "E558", "V554"])
async def test_the_everyday_controls_work_within_30_s(rig, model):
    site = await rig.start("nec", model=model)
    await site.connect(settle=30)
    assert site.state().attributes["volume_level"] == 0.2
    assert "unknown" not in {site.state(key).state for key in EVERYDAY}
    if model != "E558":
        assert site.state("temperature_1").state == "32.5"
        assert site.state("self_diagnosis").state == "off"
    # The rest is still being learned, and never ahead of a command.
    asked = rig.clock.now
    await site.set("brightness", 80)
    assert rig.clock.now - asked < 2.5
    await learned(site)
    assert {name for name, _ in site.panel.sets} == {"brightness", "save"}


@pytest.mark.parametrize(
    ("model", "has", "lacks"),
    [
        ("P461", "tiling power_save temperature_3 tint", "signal fan_1 picture_mute"),
        ("X841UHD", "signal fan_3 remote_lock picture_mute", "tiling presence"),
        ("M551", "temperature_2 fan_2 lock_mode tiling", "temperature_3 fan_3 tint"),
        ("M751", "time_zone fan_3 pip_mode", "picture_mute asset_text"),
        ("E558", "brightness aspect temperature_1", "self_diagnosis clock tiling"),
        ("V554", "signal lock_mode tiling operating_hours slot_power", "dimming_mode"),
    ],
)
async def test_a_display_has_what_it_answers(rig, model, has, lacks):
    keys = set((await add_learned(rig, model=model)).entities())
    assert (set(has.split()) - keys, set(lacks.split()) & keys) == (set(), set())


@pytest.mark.parametrize(
    ("model", "sharpest", "treble"),
    [("P461", 82, 50), ("X841UHD", 24, 6), ("M551", 10, 5)],
)
async def test_ranges_come_from_the_replies_and_are_kept(rig, model, sharpest, treble):
    site = await add_learned(rig, model=model, enable=["treble"])
    site.panel.mains = False
    await site.reload(0)
    assert site.entities()["sharpness"].capabilities["max"] == sharpest
    ends = site.entities()["treble"].capabilities
    assert (ends["min"], ends["max"]) == (-treble, treble)


async def test_options_end_at_the_highest_code(rig):
    site = await add(rig, model="X841UHD", maxima={"aspect": 4})
    assert site.state("aspect").attributes["options"] == [
        "normal",
        "full",
        "wide",
        "zoom",
    ]


async def test_a_color_temperature_beyond_the_manuals_is_unknown(rig):
    name = "color_temperature"
    site = await add(rig, maxima={name: 255}, settings={name: 108})
    assert (site.state(name).state, site.state(name).attributes["max"]) == (
        "unknown",
        10000,
    )


async def test_the_profile_only_grows(rig):
    site = await add(rig, refused={"contrast"})
    assert "contrast" not in site.entities()
    site.panel.refused = {"sharpness"}
    await select(site, "HDMI 2")
    await site.settle(120)
    await site.reload(60)
    assert site.state("contrast").state == "50"
    assert site.state("sharpness").state == "unknown"


@pytest.mark.parametrize("names_itself", [True, False])
async def test_a_display_added_in_standby_is_learned_when_first_on(rig, names_itself):
    site = await rig.add(
        "nec", model="P461", power=False, identifies_in_standby=names_itself
    )
    assert site.state().state == "off"
    assert ("HDMI" in sources(site)) is names_itself
    await site.call("media_player.turn_on")
    await site.settle(90)
    assert site.state().attributes["source"] == "HDMI"
    assert site.state("sharpness").attributes["max"] == 82
    assert device(site).model == "P461"


async def test_a_display_that_does_not_name_itself_in_standby_turns_on(rig):
    site = await rig.add("nec", identifies_in_standby=False)
    await site.call("media_player.turn_off")
    await site.reload(30)
    await site.call("media_player.turn_on")
    await site.set("brightness", 10)
    assert site.panel.settings["brightness"] == 10


@pytest.mark.parametrize("lists", [True, False])
async def test_an_unlisted_model_says_which_inputs_it_has(rig, lists):
    site = await rig.start("nec", model="V554")
    if not lists:
        lose_list(site)
    await site.connect(settle=60)
    assert sources(site) == [
        *("HDMI 1", "HDMI 2", "DisplayPort", "DisplayPort 2"),
        *("DVI", "VGA", "Media player"),
    ]


async def test_an_input_that_no_table_has_is_added_once_seen(rig):
    site = await rig.add("nec")
    site.panel.settings["source"] = 0x8A
    assert (await refresh(site)).attributes["source"] == "Input 8A"
    site.panel.settings["source"] = 0x11
    await site.reload()
    assert "Input 8A" in sources(site)


async def test_an_unlisted_model_of_the_oldest_kind(rig):
    site = await rig.start("nec", model="P461", settings={"source": 3})
    intercept(site, "AAC217", lambda _: answer("B", "C317" + b"P402".hex()))
    await learned(await site.connect())
    await select(site, "HDMI 1")
    assert ("source", 4) in site.panel.sets
    assert "signal" not in site.entities()
    found = await site.call("pro_display.get_schedules", response=True)
    assert len(found["schedules"]) == 7


async def test_a_model_that_ignores_what_it_lacks(rig):
    site = await rig.start("nec", model="V554")
    for message in ("AACA0F00", "AAC23D00", "AAB1", "AACA0200"):
        intercept(site, message, lambda _: None)
    await site.connect(settle=120)
    assert site.state("brightness").state == "50"
    assert site.state().state == "on"


@pytest.mark.parametrize(
    ("model", "firmware", "mac"),
    [
        ("P461", "R1.007", None),
        ("X841UHD", "1.203AB", "02:00:00:00:4e:01"),
        ("M551", "R1.300AB", "02:00:00:00:4e:01"),
        ("E558", "V1.02", "02:00:00:00:4e:01"),
    ],
)
async def test_identity(rig, model, firmware, mac):
    site = await add_learned(rig, model=model, serial="7XK00123", text_padding=3)
    own = device(site)
    assert (own.manufacturer, own.model) == ("NEC", model)
    assert (own.serial_number, own.sw_version) == ("7XK00123", firmware)
    assert (
        (mac in json.dumps(dict(site.subentry().data))) if mac else not own.connections
    )


async def test_another_makers_display_is_asked_nothing_more(rig):
    site = await rig.start("nec", model="LDT46IV")
    assert (await site.submit())["type"] == "form"
    assert {message for _, message in timeline(site)} == {"AA01D6", "AAC217"}


@pytest.mark.parametrize("model", ["X841UHD", "M551"])
async def test_diagnostics_hold_no_pin_serial_number_or_mac(rig, model):
    site = await rig.start(
        "nec", model=model, serial="ZQ7XKW9J", mac="d4:92:34:ab:cd:ef", pin="9876"
    )
    site.bus.allowed.add("security_lock")
    await site.connect(settle=60)
    for command in ("A C21D 00 09080706", "A C216", "A C22000", "A C22A02"):
        await send_raw(site, command)
    report = await download(site)
    assert b"C21D*" in wire(report)
    assert_hidden(report, "ZQ7XKW9J")
    for secret in ("090807", "D49234", "d4:92:34", "ABCDEF"):
        assert secret not in json.dumps(report)
        assert secret.encode() not in wire(report)


async def test_what_was_not_learned_is_not_sent(rig):
    site = await add_learned(rig, model="E558")
    for action in ("set_clock", "clear_wall"):
        with fails("unsupported"):
            await site.call(f"pro_display.{action}")
    assert site.panel.sets == []


async def test_an_m551_is_not_taken_for_a_mitsubishi(rig):
    site = await rig.start("nec")
    flows = site.hass.config_entries.flow
    site.kind = KINDS["mitsubishi"]
    result = await site.submit()
    result = await flows.async_configure(
        result["flow_id"], {"next_step_id": "add_as_named"}
    )
    site.entry = result["result"]
    await site.settle(30)
    assert site.state().attributes["source"] == "HDMI 1"
    assert site.state("self_diagnosis").state == "off"


async def test_an_input_list_of_the_wrong_length_is_not_believed(rig):
    site = await rig.start("nec", model="M751")
    intercept(site, "AACA0F00", lambda _: answer("B", "CB0F00000501"))
    await site.connect(settle=60)
    assert "VGA" not in sources(site)
    assert "HDMI 1" in sources(site)


async def test_capabilities_that_name_no_firmware(rig):
    site = await rig.start("nec", model="P461")
    intercept(site, "AAF30000", lambda _: answer("B", "E30000(prot(monitor))"))
    await learned(await site.connect())
    assert device(site).sw_version is None
    assert "AAF30020" not in [message for _, message in timeline(site)]


async def test_minutes_that_roll_over_between_their_two_words(rig):
    site = await add_learned(rig, minutes_on=0xFFFF, enable=["operating_hours"])

    def a_minute_passes(reply):
        site.panel.minutes_on = 0x10000
        return reply

    intercept(site, "AC11FF", a_minute_passes)
    hours = float((await refresh(site, "operating_hours")).state)
    assert hours == pytest.approx(0x10000 / 60, abs=0.1)
