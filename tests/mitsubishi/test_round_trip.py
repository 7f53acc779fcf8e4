"""A restore puts back any state that an MDT652S can hold."""

import asyncio

import pytest

from simulator.mitsubishi import opcodes
from simulator.mitsubishi.panel import PROGRAMS, Schedule

from ..round_trip import States, check_round_trip
from .helpers import add, timeline

ITEMS = [item for item in opcodes.ITEMS.values() if item.default is not None]
MODES = (opcodes.SRGB, opcodes.HI_BRIGHT, opcodes.STANDARD, opcodes.CINEMA)
DAILY, WEEKLY = 1, 2


def any_time(random):
    return random.choice([(24, 60), (random.randrange(24), random.randrange(60))])


def any_schedule(random):
    days = random.choice([0, random.randrange(0x80), random.randrange(0x80)])
    times = (*any_time(random), *any_time(random))
    return Schedule(*times, random.randrange(10), days, random.randrange(8))


def as_it_behaves(schedule):
    """Drop the weekly flag of a daily schedule, which the manual says is ignored."""
    if schedule.flags & DAILY:
        return schedule._replace(flags=schedule.flags & ~WEEKLY)
    return schedule


class Extended(States):
    def __init__(self):
        self.modes = []

    @property
    def never_backed_up(self):
        return {
            *("id", "power", "asset_text", "off_timer", "av_mute"),
            *("date_time", "daylight_saving", "temperature_sensor"),
            *(f"brightness_{mode}" for mode in MODES if mode != self.modes[0]),
        }

    def scramble(self, panel, random):
        settings = panel.settings
        settings |= {item.name: random.choice(item.values) for item in ITEMS}
        settings["mute"] = settings["mute"] or opcodes.UNMUTED
        wall = settings["tiling_h_monitor"] * settings["tiling_v_monitor"]
        settings["tiling_position"] = random.randint(1, wall)
        ruled_out = dict.fromkeys(opcodes.AV_SOURCES, opcodes.SRGB)
        ruled_out |= dict.fromkeys(opcodes.PC_SOURCES, opcodes.CINEMA)
        modes = [mode for mode in MODES if mode != ruled_out.get(settings["source"])]
        settings["picture_mode"] = random.choice(modes)
        self.modes.append(settings["picture_mode"])
        panel.brightness_per_mode = {mode: random.randint(0, 100) for mode in MODES}
        panel.schedules = [any_schedule(random) for _ in range(PROGRAMS)]
        panel.auto_brightness_parameters = random.randrange(0x40)
        panel.asset_text = f"Room {random.randrange(1000)}"
        panel.av_mute = random.choice([False, True])
        panel.daylight_saving = random.choice([False, True])
        panel.set_clock(panel.date_time.replace(hour=random.randrange(24)))

    def snapshot(self, panel):
        settings = dict(panel.settings)
        brightness = panel.brightness_per_mode | {
            settings["picture_mode"]: settings.pop("brightness")
        }
        names = ("id", "power", "asset_text", "av_mute", "auto_brightness_parameters")
        names += ("date_time", "daylight_saving", "performed")
        return {
            **settings,
            **{name: getattr(panel, name) for name in names},
            **{f"brightness_{mode}": level for mode, level in brightness.items()},
            **{
                f"schedule_{slot}": as_it_behaves(schedule)
                for slot, schedule in enumerate(panel.schedules, 1)
            },
        }


class Basic(Extended):
    """The basic command set can read and set only the power and the source."""

    @property
    def never_backed_up(self):
        return {
            *super().never_backed_up,
            *(item.name for item in ITEMS if item.name != "source"),
            *(f"brightness_{mode}" for mode in MODES),
            *(f"schedule_{slot + 1}" for slot in range(PROGRAMS)),
            "auto_brightness_parameters",
        }


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize(
    ("states", "form"), [(Extended, {}), (Basic, {"command_set": "basic"})]
)
async def test_round_trip(rig, states, form, seed):
    site = await add(rig, form=form)
    backup, report = await check_round_trip(site, states(), seed)
    assert (backup["unread"], report["skipped"], report["refused"]) == ([], [], {})


@pytest.mark.parametrize(
    ("limited", "limit", "order"),
    [
        (("tiling_position", 3), ("tiling_columns", 3), ["02D0", "02D2"]),
        (("tiling_position", 3), ("tiling_rows", 3), ["02D1", "02D2"]),
        (("zoom_width", 120), ("zoom", "custom"), ["02CE", "026C"]),
        (("pixel_clock", 9), ("input_resolution", "1360x768"), ["02DA", "000E"]),
    ],
)
async def test_what_limits_a_setting_is_written_first(rig, limited, limit, order):
    site = await add(rig, enable=(limited[0], limit[0]))
    await asyncio.gather(site.set(*limited), site.set(*limit))
    writes = [heard for _, heard in timeline(site) if heard.startswith("AE")]
    assert [heard[2:6] for heard in writes] == order
