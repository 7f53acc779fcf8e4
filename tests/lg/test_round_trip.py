"""A restore puts back what was there, or says that it has not."""

import pytest

from simulator.lg.commands import COMMANDS

from ..round_trip import States, check_round_trip
from .helpers import UH5F, VX1D
from .test_functions import SETTINGS, SOURCES

KEYS = {name: {key} for key, (name, _) in SETTINGS.items()} | {
    "tiling_natural": {"tiling_frame_compensation"}
}
# What docs/lg.md lists as not offered, or as in no backup.
NEVER = {
    *("blank", "speaker", "gamma", "no_signal_image", "language", "failover"),
    *("dpm", "dpm_wake", "screen_check", "pm_mode", "wake_on_lan"),
}


class LgStates(States):
    never_backed_up = NEVER

    def scramble(self, panel, random):
        settings = panel.settings
        for command in COMMANDS.values():
            is_setting = command.layout and list(command.defaults) == [command.name]
            if is_setting and panel.has(command.name):
                settings[command.name] = random.choice(list(command.layout[0]))
        inputs = [code for code in panel.inputs if code in SOURCES.values()]
        settings["source"] = random.choice(inputs)
        columns, rows = random.choice([(1, 2), (2, 1), (2, 2), (3, 1), (4, 5)])
        settings["tiling"] = random.randrange(2)
        settings["tiling_columns"], settings["tiling_rows"] = columns, rows
        settings["tiling_position"] = random.randint(1, columns * rows)

    def snapshot(self, panel):
        return dict(panel.settings)

    def keys_of(self, name):
        return KEYS.get(name, {name})


@pytest.mark.parametrize("seed", range(12))
@pytest.mark.parametrize("model", [UH5F, VX1D])
async def test_round_trip(rig, model, seed):
    site = await rig.add("lg", model=model)
    backup, report = await check_round_trip(site, LgStates(), seed)
    # Energy saving rules the one out, and a wall that is off the other.
    assert set(backup["unread"]) <= {"brightness", "tiling_position"}
    assert (report["refused"], report["skipped"]) == ({}, [])
