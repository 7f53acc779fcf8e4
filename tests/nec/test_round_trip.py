"""A restore puts back any state that a display can hold, or reports what it left."""

import math

import pytest

from simulator.nec import Event, Schedule
from simulator.nec.models import LOCKS
from simulator.nec.schedules import ENABLED, EVERY_DAY, EVERY_WEEK, ONE_DAY

from ..round_trip import States, check_round_trip
from . import manuals
from .helpers import GENERATIONS, add_learned

# These choose what the next read is about, so reading changes them.
SELECTORS = ("temperature_sensor", "fan")
FAN_CONTROLS = {1: "cooling_fan", 2: "cooling_fan_sensor_2", 3: "cooling_fan_sensor_3"}
DATES = ((15, 99), (1, 12), (1, 28))
COMMAND_VALUES = {
    "power_save_mode": range(3),
    "power_save_time": range(1, 121),
    "auto_standby_time": range(1, 121),
    "time_zone": range(0x31),
    **{
        name: range(highest + 1)
        for name, highest in zip(LOCKS, (2, 2, 1, 1, 100, 100, 1), strict=True)
    },
}
# What docs/nec.md lists as in no backup, or as not offered.
LEFT_OUT = """
    picture_mute off_timer spectraview_preset input_names asset_text
    external_control lan_port lan_power standby_mode power_save_depth command_transfer
    groups slot_power_supply module_power_supply slot_off_delay module_off_delay
    module_monitor_control module_watchdog module_watchdog_start module_watchdog_period
    white_x white_y black red_x red_y green_x green_y blue_x blue_y custom_gamma
    luminance lut_emulation spectraview_modes system_gamma peak_luminance
    uniformity_correction daylight_saving_rule equalizer equalizer_mode
    active_slot slot_channel usb_control
    color_enhance sound_mode internal_speakers thermal_shutdown
"""
LEFT_OUT_OF = {
    "P461": "daylight_saving",
    "X841UHD": """
        daylight_saving displayport_version displayport_select
        long_cable_1 long_cable_2 long_cable_3 long_cable_4 long_cable_5 long_cable_6
        ticker_input_1 ticker_input_2
        unlocked_source_1 unlocked_source_2 unlocked_source_3
    """,
}
# A display that lists its inputs has no name for an empty slot. The opcodes that an
# unlisted model is asked for cannot show a zoom below 100%.
_INPUTS = ("failover_", "quick_input_", "window_", "absence_source")
MAY_BE_UNREAD = {"M751": _INPUTS, "V554": (*_INPUTS, "zoom_")}


class NecStates(States):
    def __init__(self, model):
        self.never_backed_up = {*LEFT_OUT.split(), *LEFT_OUT_OF.get(model, "").split()}

    def scramble(self, panel, random):
        generation = panel.generation
        items = [
            item
            for item in generation.items.values()
            if item.values and not item.momentary and item.name != "monitor_id"
        ]
        # Several passes reach each sensor's fan offset, and SUPER after its inputs.
        for item in random.sample(items * 3, 3 * len(items)):
            panel.write(item, random.choice(item.values))
        if panel.settings.get("quick_input_1") == panel.settings.get(
            "quick_input_2", 0
        ):
            panel.settings["input_change"] = random.choice((1, 2))
        panel.busy_until = panel.deaf_until = -math.inf
        for name in generation.command_settings:
            panel.settings[name] = random.choice(COMMAND_VALUES[name])
        panel.schedules = [self._pair(panel, random) for _ in panel.schedules]
        panel.events = [self._event(panel, random) for _ in panel.events]
        panel.inputs = {code: f"In {random.randrange(99)}" for code in panel.inputs}
        if "asset_text" in generation.commands:
            panel.asset_text = f"Room {random.randrange(99)}"
        if "clock_time" in generation.commands:
            panel.daylight_saving = random.choice((False, True))
            panel.daylight_saving_rule = f"030{random.randint(1, 5)}010200100501020000"
        if "time_server" in generation.commands:
            panel.uses_time_server = random.choice((False, True))
            panel.time_server = random.choice(("", "ntp.example", "192.0.2.1"))

    def snapshot(self, panel):
        state = {k: v for k, v in panel.settings.items() if k not in SELECTORS}
        if state.get("cooling_fan") == 1:
            state |= {k: panel.fan_offsets.get(n, 1) for n, k in FAN_CONTROLS.items()}
        elif "cooling_fan" in state:
            state |= dict.fromkeys(FAN_CONTROLS.values(), state["cooling_fan"])
        slots = enumerate(panel.schedules or panel.events, 1)
        return state | {
            **{f"schedule_{slot}": schedule for slot, schedule in slots},
            "input_names": panel.inputs,
            "asset_text": panel.asset_text,
            "daylight_saving": panel.daylight_saving,
            "daylight_saving_rule": panel.daylight_saving_rule,
            "auto_time_sync": panel.uses_time_server,
            "time_server_address": panel.time_server,
        }

    def keys_of(self, name):
        names = [*manuals.NAMES.items(), *manuals.UHD_NAMES.items()]
        return {name, *(key for key, own in names if own == name)}

    def _pair(self, panel, random):
        on, off = (random.choice((self._time(random), (24, 60))) for _ in range(2))
        return Schedule(
            *on,
            *off,
            source=random.choice((0, *panel.inputs)),
            weekdays=random.randrange(128),
            flags=random.choice((0, EVERY_DAY, EVERY_WEEK)) | self._enabled(random),
            picture_mode=self._picture_mode(panel, random),
        )

    def _event(self, panel, random):
        if random.random() < 0.1:
            return Event()
        kind = random.choice(panel.generation.event_types)
        event = Event(
            random.choice((1, 2)),
            *self._time(random),
            source=random.choice((0, *panel.inputs)),
            flags=kind | self._enabled(random),
        )
        if panel.generation.event_has_picture_mode:
            event = event._replace(picture_mode=self._picture_mode(panel, random))
        if kind == ONE_DAY:
            year, month, day = (random.randint(*ends) for ends in DATES)
            return event._replace(year=year, month=month, day=day)
        # Only a weekly event chooses its days.
        days = {0x01: 0x7F, 0x02: random.randrange(128), 0x08: 0x1F, 0x10: 0x60}
        return event._replace(weekdays=days.get(kind, 0))

    def _time(self, random):
        return random.randrange(24), random.randrange(60)

    def _enabled(self, random):
        return random.choice((0, ENABLED))

    def _picture_mode(self, panel, random):
        return random.choice((0, *panel.generation.items[0x021A].values))


@pytest.mark.parametrize("model", [*GENERATIONS, "E558", "V554"])
async def test_round_trip(rig, model):
    site = await add_learned(rig, model=model)
    for seed in range(3):
        backup, report = await check_round_trip(site, NecStates(model), seed)
        assert (report["refused"], report["skipped"]) == ({}, []), seed
        excused = MAY_BE_UNREAD.get(model, ())
        assert [key for key in backup["unread"] if not key.startswith(excused)] == []
