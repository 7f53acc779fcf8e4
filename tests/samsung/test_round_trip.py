"""A restore puts back what was there, or says that it has not."""

import pytest

from simulator.samsung import conditions
from simulator.samsung.commands import COMMANDS, TEXT_MODES, VIDEO_MODES

from ..round_trip import States, check_round_trip
from .helpers import FLIP, QM, WALL, add
from .test_functions import SETTINGS

KEYS = {name: {key} for key, (name, _) in SETTINGS.items()} | {
    "pc_color_tone": {"pc_color_temperature"},
    "wall_divider": {"tiling_columns", "tiling_rows"},
    "wall_place": {"tiling_position"},
}
# What docs/samsung.md lists as not offered, or as in no backup.
NEVER = {
    *("panel_off", "all_keys_lock", "pixel_shift", "safety_screen", "inverse"),
    *("surround", "xvycc", "source_name", "rotated_aspect", "wall_source"),
    *("screen_mute", "play_via"),
}
# The inputs that a display is offered before it has reported them.
USUAL = (0x21, 0x23, 0x31, 0x25, 0x18, 0x60)


class SamsungStates(States):
    never_backed_up = NEVER

    def scramble(self, panel, random):
        settings = panel.settings
        for command in COMMANDS.values():
            is_setting = command.layouts and list(command.defaults) == [command.name]
            if is_setting and command.readable and len(command.layouts[0]) == 1:
                has_it = panel.has(command.name) and settings[command.name] != 0xFF
                if has_it:
                    values = command.layouts[0][0]
                    settings[command.name] = random.choice(list(values))
        inputs = [code for code in panel.inputs if code in USUAL]
        settings["source"] = random.choice(inputs)
        if panel.model == FLIP:
            return
        settings["picture_mode"] = random.choice((*VIDEO_MODES, *TEXT_MODES, 0x16))
        settings["aspect"] = random.choice(conditions.aspects(panel))
        if random.randrange(2):
            settings["color_tone"] = 0x50
        columns, rows = random.randint(1, 10), random.randint(1, 10)
        settings["wall_divider"] = columns * 16 + rows
        settings["wall_place"] = random.randint(1, columns * rows)
        # A wall cannot be left, nor its aspect be read, on MagicInfo.
        settings["wall"] &= settings["source"] != 0x60
        settings["failover_recovery"] = random.randrange(2)
        settings["failover_primary"] = random.choice((0, *panel.inputs))
        settings["failover_secondary"] = random.choice(panel.inputs)
        for slot in panel.timers:
            panel.timers[slot] = self.any_timer(panel, random)

    def any_timer(self, panel, random):
        timer = []
        for _ in range(2):
            timer += (random.randint(1, 12), random.randrange(60))
            timer += (random.randrange(2), random.randrange(2))
        for _ in range(1 if panel.timer_size == 13 else 2):
            timer += (random.randrange(6), random.randrange(1, 128))
        source = random.choice([code for code in panel.inputs if code != 0x61])
        return (*timer, random.randint(0, 100), source, 0)

    def snapshot(self, panel):
        state = dict(panel.settings)
        if state["wall"]:
            # A change of picture mode moves the aspect, which a wall does not use.
            del state["aspect"]
        for slot, timer in panel.timers.items():
            # A timer's meaning: its active times, and the days on which they run.
            times = [t for t in (timer[:4], timer[4:8]) if t[3]]
            pairs = zip(timer[8:-3:2], timer[9:-3:2], strict=True)
            fixed = {0: "once", 1: "daily", 2: 0x3E, 3: 0x7E, 4: 0x41}
            days = [fixed.get(repeat, bits) for repeat, bits in pairs]
            state[f"schedule_{slot}"] = (timer[3], times, days, timer[-3:])
        return state

    def keys_of(self, name):
        return KEYS.get(name, {name})


@pytest.mark.parametrize("seed", range(10))
@pytest.mark.parametrize("model", [QM, WALL, FLIP])
async def test_round_trip(rig, model, seed):
    site = await add(rig, model=model, bus={"allowed": {"network_standby"}})
    backup, report = await check_round_trip(site, SamsungStates(), seed)
    # A setting may be ruled out by another, which could not be read.
    depends = {"aspect": "tiling", "variable_color_temperature": "color_temperature"}
    refusable = {key for key, other in depends.items() if other in backup["unread"]}
    assert report["refused"].keys() <= refusable
    assert report["skipped"] == []


async def test_a_copy_leaves_out_what_can_lock_a_display_away(rig):
    risky = {"safety_lock": 1, "button_lock": 1, "network_standby": 0, "fan_auto": 0}
    model, other = await add(rig, settings=risky | {"contrast": 5}), await add(rig)
    backup = await model.call("pro_display.get_settings", response=True)
    report = await other.call(
        "pro_display.apply_settings", backup=backup, response=True
    )
    assert other.panel.sets == ["24 05"]
    assert set(report["skipped"]) >= {"safety_lock", "key_lock", "network_standby"}
