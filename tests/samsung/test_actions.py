"""Walls, the clock, timers, keys, Identify and raw commands."""

# ruff: noqa: E501

from datetime import datetime
from unittest.mock import patch

import pytest

from homeassistant.util import dt as dt_util

from ..checks import fails, refresh, send_raw
from .helpers import FLIP, WALL, accepted, add, answer_with, summed

WEEK = ["mon", "tue", "wed", "thu", "fri", "sat", "sun"]
LAYOUT = ("tiling_columns", "tiling_rows", "tiling_position")


async def test_a_wall_is_switched_on_before_it_is_laid_out(rig):
    site = await add(rig, ids=range(6), model=WALL)
    players = [site.entity_id(display_id=n) for n in range(6)]
    await site.hass.services.async_call(
        "pro_display",
        "create_wall",
        {"displays": players, "columns": 3, "source": "DisplayPort"},
        blocking=True,
    )
    for place, panel in enumerate(site.bus.panels, 1):
        assert panel.sets == ["14 25", "84 01", f"89 32 {place:02X}", "5C 01"]
    await site.call("pro_display.clear_wall")
    assert site.panel.sets[-1] == "84 00"


async def test_a_wall_s_numbers(rig):
    settings = {"wall": 1, "wall_divider": 0x42, "wall_place": 7}
    site = await add(rig, *LAYOUT, settings=settings)
    assert [site.state(key).state for key in LAYOUT] == ["4", "2", "7"]
    await site.set("tiling_columns", 2)
    assert [site.state(key).state for key in LAYOUT] == ["2", "2", "4"]
    with fails("out_of_range"):
        await site.set("tiling_position", 5)
    assert site.panel.sets == ["89 22 04"]


async def test_a_divider_of_zero_is_never_sent(rig):
    settings = {"wall": 1, "wall_divider": 0, "wall_place": 0}
    site = await add(rig, *LAYOUT, settings=settings)
    assert site.state("tiling_columns").state == "unknown"
    await site.set("tiling_rows", 3)
    assert site.panel.sets == ["89 13 01"]


@pytest.mark.parametrize(
    ("old", "moment", "sent"),
    [
        (False, "2026-03-09 00:05:07", "C5 09 0C 05 07 03 07 EA 01"),
        (False, "2026-03-09 12:05:07", "C5 09 0C 05 07 03 07 EA 00"),
        (True, "2026-12-31 23:59:00", "A7 1F 0B 3B 0C 07 EA 00"),
    ],
)
async def test_the_clock(rig, old, moment, sent):
    site = await add(rig, "clock", old_clock=old, clock=None)
    assert site.state("clock").state == "unknown"
    local = datetime.fromisoformat(moment).replace(
        tzinfo=dt_util.get_default_time_zone()
    )
    with patch.object(dt_util, "now", return_value=local):
        await site.call("pro_display.set_clock")
    assert site.panel.sets == [sent]
    assert datetime.fromisoformat((await refresh(site, "clock")).state) == local


async def test_a_date_that_does_not_exist_is_unknown(rig):
    site = await add(rig, "clock")
    answer_with(site, {summed("C5 00 00"): accepted("C5 00 0C 00 00 00 07 EA 01")})
    assert (await refresh(site, "clock")).state == "unknown"


# fmt: off
TIMERS = [
    (15, {"slot": 1, "on_time": "07:30", "off_time": "18:00", "source": "HDMI 2", "volume": 20},
     "A4 07 1E 01 01 06 00 00 01 01 00 01 00 14 23 00"),
    (15, {"slot": 4, "on_time": "00:00", "weekdays": WEEK[:5]},
     "AB 0C 00 01 01 0C 00 01 00 02 00 02 00 0A 21 00"),
    (15, {"slot": 7, "off_time": "12:15", "weekdays": ["mon", "sun"], "off_repeat": "weekly", "off_weekdays": WEEK[5:]},
     "AE 0C 00 01 00 0C 0F 00 01 05 03 04 00 0A 21 00"),
    (13, {"slot": 3, "on_time": "13:00", "off_time": "14:00", "enabled": False, "weekdays": WEEK[:6]},
     "A6 01 00 00 00 02 00 00 00 03 00 0A 21 00"),
    (13, {"slot": 2, "on_time": "06:00", "repeat": "once", "weekdays": WEEK},
     "A5 06 00 01 01 0C 00 01 00 00 00 0A 21 00"),
]
# fmt: on


@pytest.mark.parametrize(("size", "fields", "sent"), TIMERS)
async def test_a_timer(rig, size, fields, sent):
    site = await add(rig, timer_size=size)
    await site.call("pro_display.set_schedule", **fields)
    assert site.panel.sets == [sent]
    read = (await site.call("pro_display.get_schedules", response=True))["schedules"]
    assert [schedule["slot"] for schedule in read] == [1, 2, 3, 4, 5, 6, 7]
    assert read[fields["slot"] - 1].items() >= fields.items()


async def test_a_timer_keeps_its_holidays(rig):
    timer = (1, 0, 1, 1, 2, 0, 1, 1, 1, 0, 0xFF, 0x25, 2)
    site = await add(rig, model=WALL, timers={1: timer})
    await site.call("pro_display.set_schedule", slot=1, on_time="03:00")
    assert site.panel.sets == ["A4 03 00 01 01 02 00 01 00 01 00 00 25 02"]


@pytest.mark.parametrize(
    ("fields", "cause"),
    [
        ({"repeat": "once", "weekdays": ["tue"]}, "once_on_any_day"),
        ({"off_weekdays": ["tue"]}, "unsupported"),
        ({"source": "Screen Mirroring"}, "unknown_option"),
        ({"slot": 8}, "out_of_range"),
    ],
)
async def test_a_timer_that_the_display_cannot_hold(rig, fields, cause):
    site = await add(rig, timer_size=13)
    with fails(cause):
        await site.call(
            "pro_display.set_schedule", **{"slot": 1, "on_time": "08:00"} | fields
        )
    assert site.panel.sets == []


async def test_fewer_timers_and_a_timer_of_another_length(rig):
    site = await add(rig)
    replies = {summed("AB 00 00"): summed("FF 00 03 4E AB 01")}
    answer_with(site, replies)
    read = await site.call("pro_display.get_schedules", response=True)
    assert len(read["schedules"]) == 3
    replies[summed("A4 00 00")] = accepted("A4 01 02 03")
    with fails("bad_reply"):
        await site.call("pro_display.set_schedule", slot=1, on_time="08:00")


async def test_keys(rig):
    site = await add(rig)
    keys = {"menu": 0x1A, "home": 0x79, "up": 0x60, "down": 0x61, "right": 0x62}
    keys |= {"left": 0x65, "enter": 0x68, "return": 0x58, "exit": 0x2D, "info": 0x1F}
    keys |= {"1": 0x04, "4": 0x08, "9": 0x0E, "0": 0x11, "input": 0x01, "power": 0x02}
    await site.call("remote.send_command", "keys", command=list(keys))
    assert site.panel.keys == list(keys.values())
    await site.settle(30)
    assert site.state().state == "off"


async def test_identify_shows_the_id_for_a_few_seconds(rig):
    site = await add(rig)
    await site.call("button.press", "identify")
    assert (set(site.panel.sets[:-1]), site.panel.sets[-1]) == ({"B9 01"}, "B9 00")
    times = [time for time, frame in site.bus.heard if frame[1] == 0xB9]
    assert 3 < times[-1] - times[0] < 6


async def test_auto_adjust(rig):
    site = await add(rig, "auto_adjust", bus={"allowed": {"auto_adjust"}})
    answer_with(site, {summed("3D 00 01 00"): accepted("3D 00")})
    await site.call("button.press", "auto_adjust")
    assert site.heard().count(summed("3D 00 01 00")) == 1


async def test_resets(rig):
    site = await add(rig, bus={"allowed": {"reset"}})
    for scope in ("picture", "audio", "factory", "menu"):
        await site.call("pro_display.reset", scope=scope, confirm=True)
    assert site.panel.sets == ["9F 00", "9F 01", "9F 03", "9F 04"]


async def test_a_flip_has_no_operations(rig):
    site = await add(rig, model=FLIP)
    for action in ("set_clock", "restart"):
        with fails("unsupported"):
            await site.call(f"pro_display.{action}")


async def test_raw_commands(rig):
    site = await add(rig)
    assert (await send_raw(site, "8A"))["text"].count("QM55B") == 1
    assert await send_raw(site, "12 05") == {
        "sent": "AA 12 00 01 05 18",
        "reply": "AA FF 00 03 41 12 05 5A",
        "text": "AZ",
    }
    with fails("invalid_raw"):
        await send_raw(site, "volume")
    await site.call("media_player.turn_off")
    await site.settle(30)
    assert (await send_raw(site, "00"))["reply"].startswith("AA FF 00 09 41 00 00")
    with fails("display_off"):
        await send_raw(site, "58 10")
