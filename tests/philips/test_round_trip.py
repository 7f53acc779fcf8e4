"""A restore puts back what was there, or says that it has not."""

import pytest

from simulator.philips import sources
from simulator.philips.commands import EDGES, SCHEDULE_SET
from simulator.philips.models import MODELS

from ..round_trip import check_round_trip
from ..sicp.states import LIMITS, NO_TIME, SicpStates
from . import manual

CLOCK = ("hour", "minute", "day", "month", "year", "century")
LINK = ("group_id", "rs232_routing", "power_save", "apm", "eco_mode", "wake_on_lan")
PASSING = ("backlight", "freeze", "av_mute", "test_pattern", "off_timer")
LATER_FAILOVER = [f"failover_{place}" for place in range(5, 27)]


class PhilipsStates(SicpStates):
    fixed = frozenset({*LINK, "temperature", "temperature_2", "signal"})

    def __init__(self, panel):
        self.keys = {
            "unlocked": "remote_lock key_lock",
            **{name: key for key, name in manual.LIMITS.items()},
        }
        for key, (name, _) in manual.SETTINGS.items():
            self.keys[name] = f"{self.keys.get(name, '')} {key}"
        self.never_backed_up = {
            *(*CLOCK, *PASSING, *LATER_FAILOVER, "channel", "channel_low"),
            # The same setting as `osd_rotation`, which the simulator keeps apart.
            "osd_orientation",
            *(("vga_clock", "vga_phase") if panel.sicp < 1.88 else ()),
            *(LIMITS if panel.sicp < 1.88 else ()),
            *(("cold_start", "smart_power") if panel.sicp < 1.7 else ()),
            *(("auto_signal_detection", "color", "tint") if panel.sicp < 1.7 else ()),
        }

    def has(self, panel, command):
        return panel.lacks.isdisjoint(command.names)

    def scramble(self, panel, random):
        super().scramble(panel, random)
        settings = panel.settings
        if panel.sicp >= 2.01:
            settings["playlist"] = random.randrange(9)
        if panel.sicp >= 2.04:
            settings |= {edge: random.randint(0, 100) for edge in EDGES}
        if panel.sicp >= 2.05:
            settings["boot_source"] = random.choice((0, *panel.inputs))
        if "auto_restart" in settings and random.randrange(3) == 0:
            names = ("auto_restart", "auto_restart_hour", "auto_restart_minute")
            settings |= zip(names, (0, *NO_TIME), strict=True)
        # These modes are drawn more often, since other settings depend on them.
        if panel.sicp >= 1.87 and random.randrange(2):
            settings["auto_signal_detection"] = 5
        if panel.sicp >= 2.10 and random.randrange(2):
            settings["color_temperature"] = random.choice((0x00, 0x12))
        if panel.sicp >= 2.09 and "schedule" not in panel.lacks:
            for page in panel.schedules:
                panel.schedule_brightness[page] = random.choice((0xFF, 0, 100, page))
        if "tiling" not in panel.lacks:
            row, column = divmod(settings["tiling_geometry"] - 1, panel.row_length)
            settings["tiling_position"] = random.randint(1, (row + 1) * (column + 1))

    def scramble_limits(self, panel, random, output, levels):
        if panel.sicp >= 1.88:
            super().scramble_limits(panel, random, output, levels)
            return
        # Limits that cannot be read would cut a volume unseen, so these allow each one.
        spans = ((0, 20), (20, 80), (80, 100), (20, 80))
        for name, span in zip((*LIMITS, "volume"), spans, strict=True):
            panel.settings[name] = random.randint(*span)

    def any_scheduled_source(self, panel, random):
        old = sources.old_sources(panel.sicp)
        codes = [old[code].reported if old else code for code in panel.inputs]
        tags = panel.table[SCHEDULE_SET].arguments[7:]
        return random.choice((0, *codes)), random.choice(tags[0]) if tags else 0

    def snapshot(self, panel):
        state = super().snapshot(panel)
        for page, brightness in panel.schedule_brightness.items():
            state[f"schedule_{page}"] += (brightness,)
        return state


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize(
    "panel",
    [*({"model": model} for model in MODELS), {"fully_fitted": True}],
    ids=[*MODELS, "fully_fitted"],
)
async def test_round_trip(rig, panel, seed):
    # A display that counts walls in fives is sent a size that it must refuse.
    site = await rig.start("philips", allowed={0x22}, **panel)
    await site.connect_and_learn()
    backup, report = await check_round_trip(site, PhilipsStates(site.panel), seed)
    refusable = set()
    if backup["settings"].get("auto_signal_detection") != "failover":
        refusable |= {f"failover_{place}" for place in range(1, 5)}
    if site.panel.sicp <= 2.01:
        refusable |= {"pixel_clock", "clock_phase"}
    if "tiling_rows" in backup["unread"]:
        refusable.add("tiling_position")
    assert report["refused"].keys() <= refusable
    assert report["skipped"] == []
