"""The clock, schedules, light sharing, resets and raw commands."""

from datetime import datetime
from unittest.mock import patch

import pytest
import voluptuous as vol

from homeassistant.exceptions import ServiceValidationError
from homeassistant.util import dt as dt_util
from simulator.mitsubishi.panel import Light, Schedule

from . import manual
from .helpers import (
    act,
    add,
    answer,
    checked,
    failure,
    following,
    lose_once,
    read,
    timeline,
    times,
)

BASIC = {"command_set": "basic"}


@pytest.mark.parametrize(
    ("zone", "utc", "data"),
    [
        ("Europe/Berlin", "2027-01-31T22:59", "1B011F00173B00"),
        ("Europe/Berlin", "2027-07-31T22:00", "1B080100000001"),
        ("Europe/Berlin", "2027-03-28T00:59", "1B031C00013B00"),
        ("Europe/Berlin", "2027-03-28T01:00", "1B031C00030001"),
        ("Europe/Dublin", "2027-01-04T12:00", "1B0104010C0000"),
        ("Europe/Dublin", "2027-07-03T12:00", "1B0703060D0001"),
        ("Australia/Sydney", "2026-12-31T13:30", "1B010105001E01"),
        ("Asia/Kolkata", "2027-07-01T00:00", "1B070104051E00"),
    ],
)
async def test_set_clock(hass, rig, zone, utc, data):
    await hass.config.async_set_time_zone(zone)
    site = await add(rig, enable=["clock"])
    moment = datetime.fromisoformat(f"{utc}Z")
    with patch.object(dt_util, "now", lambda: dt_util.as_local(moment)):
        await act(site, "set_clock")
    assert site.heard()[-1] == checked("0A0A14", f"C212{data}")
    assert site.state("clock").state == moment.isoformat()
    assert (await read(site, "clock")).state == moment.isoformat()


async def get_schedules(site):
    return (await act(site, "get_schedules", response=True))["schedules"]


async def test_schedule_fields(rig):
    site = await add(rig)
    week = ["mon", "tue", "wed", "thu", "fri", "sat", "sun"]
    cases = [
        ({"on_time": "07:30"}, Schedule(7, 30, flags=5)),
        ({"off_time": "00:00"}, Schedule(off_hour=0, off_minute=0, flags=5)),
        ({"enabled": False, "repeat": "once"}, Schedule()),
        ({"weekdays": week}, Schedule(weekdays=0x7F, flags=6)),
        ({"weekdays": "wed", "repeat": "once"}, Schedule(weekdays=4, flags=4)),
        *(
            ({"weekdays": [day]}, Schedule(weekdays=1 << bit, flags=6))
            for bit, day in enumerate(week)
        ),
        *(
            ({"source": name}, Schedule(source=code, flags=5))
            for name, code in manual.SCHEDULE_SOURCES.items()
        ),
    ]
    for fields, expected in cases:
        await act(site, "set_schedule", slot=1, **fields)
        assert site.panel.schedules[0] == expected, fields


async def test_schedules_are_read_as_they_are_set(rig):
    stored = [
        Schedule(7, 30, 23, 59, 9, 0x41, 6),
        Schedule(0, 0, 24, 60, 0, 0x04, 4),
        *(Schedule(source=2 + n, flags=flags) for n, flags in enumerate((0, 1, 2, 5))),
        Schedule(),
    ]
    site = await add(rig, (1, 2))
    site.panel.schedules = stored
    schedules = await get_schedules(site)
    assert checked("0A0A08", "C21306") in site.heard()
    assert schedules[0] == {
        "slot": 1,
        "enabled": True,
        "repeat": "weekly",
        "weekdays": ["mon", "sun"],
        "on_time": "07:30",
        "off_time": "23:59",
        "source": "DisplayPort",
    }
    for schedule in schedules:
        await act(site, "set_schedule", display_id=2, **schedule)
    assert site.bus.panel(2).schedules == stored


async def test_every_day_wins_over_every_week(rig):
    site = await add(rig, schedules=[Schedule(flags=n) for n in range(1, 8)])
    assert [(s["enabled"], s["repeat"]) for s in await get_schedules(site)] == [
        (False, "daily"),
        (False, "weekly"),
        (False, "daily"),
        (True, "once"),
        (True, "daily"),
        (True, "weekly"),
        (True, "daily"),
    ]


async def test_a_schedule_takes_a_renamed_source(rig):
    site = await add(rig)
    await site.reconfigure_display(sources={"BNC": "Camera"})
    await act(site, "set_schedule", slot=7, source="Camera")
    assert site.panel.schedules[6].source == 3


@pytest.mark.parametrize(
    ("subject", "action", "data"),
    [("date_time", "set_clock", {}), ("schedules", "set_schedule", {"slot": 1})],
)
async def test_an_error_status_is_a_refusal(rig, subject, action, data):
    site = await add(rig, refused={subject})
    assert (await failure(act(site, action, **data))).translation_key == "refused"


async def test_share_light_readings(rig):
    site = await add(rig, (1, 2, 3))
    primary, remote, _ = site.bus.panels
    remote.settings["auto_brightness"] = 2
    error = await failure(act(site, "share_light_readings"))
    assert (error.translation_key, remote.shared_light) == ("busy", None)

    primary.settings["auto_brightness"] = 1
    light = primary.light = Light(0xABCD, 0x0102, 0x00FF)
    await act(site, "share_light_readings")
    await site.settle(1)
    assert checked("0*0A12", "C224ABCD010200FF") in site.heard()
    assert [panel.shared_light for panel in site.bus.panels] == [None, light, None]


@pytest.mark.parametrize(
    ("scope", "opcode", "done", "wait"),
    [
        ("picture", "0008", "picture_reset", 0.6),
        ("screen", "0006", "screen_reset", 30),
        ("audio", "0231", "audio_reset", 0.6),
        ("advanced", "02E4", "advanced_option_reset", 0.6),
        ("factory", "0004", "factory_reset", 30),
    ],
)
async def test_reset(rig, complaints, scope, opcode, done, wait):
    site = await add(rig, settings={"brightness": 7})
    await act(site, "reset", scope=scope, confirm=True)
    await site.set("contrast", 9)
    assert site.panel.performed == [done]
    assert wait < following(site, f"AE{opcode}0001")[0] < wait + 0.1
    await site.settle(25)
    restored = scope in ("picture", "factory")
    assert site.state("brightness").state == ("50" if restored else "7")
    assert complaints() == []


async def test_a_reset_may_take_30_seconds_to_answer(rig, complaints):
    site = await add(rig, reset_time=29.9)
    await act(site, "reset", scope="factory", confirm=True)
    await site.settle(60)
    assert (site.panel.performed, site.state().state) == (["factory_reset"], "on")
    assert complaints() == []


async def test_a_reset_is_never_sent_twice(rig):
    site = await add(rig)
    lose_once(site, "AE00080001")
    error = await failure(act(site, "reset", scope="picture", confirm=True))
    await site.settle(60)
    assert error.translation_key == "outcome_unknown"
    assert site.panel.performed == ["picture_reset"]


async def send_raw(site, command):
    result = await act(site, "send_raw", command=command, response=True)
    return bytes.fromhex(result["sent"]), bytes.fromhex(result["reply"])


async def test_raw_commands(rig):
    site = await add(rig)
    for command, header, body, kind, reply in (
        ("C 0010", "0A0C06", "0010", "D", "0000100000640032"),
        (" e00 10 004b ", "0A0E0A", "0010004B", "F", "000010000064004B"),
        ("a b1", "0A0A04", "B1", "B", "A100"),
        ("a c00e 00 Hall b", "0A0A0E", "C00E00Hall b", "B", "00C00E00Hall b"),
        ("A C223", "0A0A06", "C223", "B", "BE"),
    ):
        expected = checked(header, body), answer(kind, reply)
        assert await send_raw(site, command) == expected
        assert site.heard()[-1] == expected[0]
    await site.settle()
    assert site.state("brightness").state == "75"


async def test_a_raw_basic_command(rig):
    site = await add(rig, form=BASIC)
    assert await send_raw(site, "vI") == (b"00vI\r", b"00vIr1\r")


@pytest.mark.parametrize(
    ("form", "waits"),
    [
        (
            {},
            {
                "E 0060 0004": 5,
                "e 001e 0001": 6,
                "E 0004 0001": 30,
                "E 0006 0001": 30,
                "a 0c": 1.8,
                "A 0D": 1.8,
                "A C203D6 0001": 7,
            },
        ),
        (BASIC, {"_r2": 5, "r09": 6, "!": 7}),
    ],
)
async def test_raw_commands_have_their_hold_offs(rig, form, waits):
    site = await add(rig, form=form)
    for command, wait in waits.items():
        await send_raw(site, command)
        sent, message = timeline(site)[-1]
        await read(site)
        assert wait < following(site, message, sent)[0] < wait + 0.1, command


@pytest.mark.parametrize(
    ("form", "off", "on", "other"),
    [({}, "A C203D6 0004", "A C203D6 0001", "C 0010"), (BASIC, '"', "!", "r06")],
)
async def test_raw_power(rig, form, off, on, other):
    site = await add(rig, form=form)
    await send_raw(site, off)
    assert (await failure(send_raw(site, other))).translation_key == "display_off"
    assert site.state().state == "off"
    await send_raw(site, on)
    await site.settle(20)
    assert (site.panel.power, site.state().state) == (True, "on")


@pytest.mark.parametrize(
    ("command", "message", "breach"),
    [("C 0014", "AC0014", "not in Appendix A"), ("A CA02", "AACA02", "unknown")],
)
async def test_an_unlisted_code_needs_the_option(rig, command, message, breach):
    site = await add(rig)
    assert (await failure(send_raw(site, command))).translation_key == "unverified"
    assert times(site, message) == []
    await site.set_options(unverified_commands=True)
    await send_raw(site, command)
    assert breach in site.bus.breaches.pop()


def raw(command):
    return "pro_display.send_raw", "player", {"command": command}


def action(name, **data):
    return f"pro_display.{name}", "player", data


# fmt: off
BAD_EXTENDED = [
    (("number.set_value", "brightness", {"value": 101}), "0 - 100"),
    (("number.set_value", "color_temperature", {"value": 2500}), "2600 - 10000"),
    (("number.set_value", "sharpness", {"value": 25}), "0 - 24"),
    (("select.select_option", "picture_mode", {"option": "vivid"}), "srgb, high_"),
    (("media_player.select_source", "player", {"source": "SDI"}), "HDMI, DVI-D"),
    (("text.set_value", "asset_text", {"value": "x" * 33}), "0 to 32 characters"),
    (("text.set_value", "asset_text", {"value": "Café"}), "printable ASCII"),
    (("text.set_value", "asset_text", {"value": "a\x03"}), "printable ASCII"),
    (action("set_schedule", slot=0), "Slot must be from 1 to 7"),
    (action("set_schedule", slot=8), "Slot must be from 1 to 7"),
    (action("set_schedule", slot=1, source="SDI"), "HDMI, DVI-D"),
    (action("set_schedule", slot=1, repeat="weekly"), "at least one weekday"),
    (action("reset", scope="all", confirm=True), "picture, screen, audio"),
    (action("reset", scope="factory"), "confirm"),
    (action("set_display_id", new_id=3), "confirm"),
    (action("set_display_id", new_id=2, confirm=True), "another display"),
    (action("set_display_id", new_id=0, confirm=True), "from 1 to 26"),
    (action("set_display_id", new_id=27, confirm=True), "from 1 to 26"),
    (action("assign_display_ids"), "confirm"),
    (action("assign_display_ids", first_id=0, confirm=True), "from 1 to 25"),
    (action("assign_display_ids", first_id=26, confirm=True), "from 1 to 25"),
    *((raw(text), "C 0010") for text in ("", "0010", "B 0010", "C 10", "C 0010é")),
    *((raw(text), "C 0010") for text in ("A 07\r07", "A " + "0C" * 41)),
    *((raw(text), "E 0010 0032") for text in ("E 0010", "E 0010 00ZZ")),
    *((raw(text), "A 01D6") for text in ("A hello", "A 01D", "A C00E text")),
]
BAD_BASIC = [
    *((raw(text), "vP") for text in ("", "00vP", "vP\rvI", "C 0010", "é")),
    (action("set_clock"), "does not have"),
    (action("reset", scope="factory", confirm=True), "does not have"),
    (action("set_display_id", new_id=1, confirm=True), "does not have"),
    (action("assign_display_ids", confirm=True), "does not have"),
]
BAD_RS485 = [
    (action("assign_display_ids", confirm=True), "does not have"),
    *((raw(text), "does not have") for text in ("A 0E", "a c2 20 01")),
]
# fmt: on


@pytest.mark.parametrize(
    ("ids", "form", "cases"),
    [
        ((1, 2), {}, BAD_EXTENDED),
        ((1,), BASIC, BAD_BASIC),
        ((1,), {"rs485": True}, BAD_RS485),
    ],
)
async def test_bad_values_are_refused_before_anything_is_sent(rig, ids, form, cases):
    bus = {"rs485": "rs485" in form}
    site = await add(rig, ids, "rfc2217", bus=bus, form=form, enable=["asset_text"])
    for (name, key, data), allowed in cases:
        # Nothing reaches the display unless time passes.
        before = rig.clock.now, len(site.heard())
        with pytest.raises(ServiceValidationError, match=allowed):
            await site.call(name, key, **data)
        assert (rig.clock.now, len(site.heard())) == before, data


@pytest.mark.parametrize(
    "fields", [{"on_time": "24:00"}, {"weekdays": ["someday"]}, {"repeat": "yearly"}]
)
async def test_a_malformed_schedule(rig, fields):
    site = await add(rig)
    with pytest.raises(vol.Invalid, match=next(iter(fields))):
        await act(site, "set_schedule", slot=1, **fields)
    assert site.panel.schedules[0] == Schedule()
