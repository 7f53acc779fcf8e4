"""A restore puts back any state that a Planar VM can hold."""

import pytest

from simulator.planar.commands import TABLE

from ..round_trip import States, check_round_trip

SETTINGS = {
    name: setting
    for command in TABLE.values()
    for name, setting in command.settings.items()
}
TILING = ("tiling", "frame_compensation", "tiling_position", "tiling_geometry")


def any_settings(random):
    settings = {name: random.choice(each.values) for name, each in SETTINGS.items()}
    row, column = divmod(settings["tiling_geometry"] - 1, 15)
    return settings | {"tiling_position": random.randint(1, (row + 1) * (column + 1))}


class PlanarStates(States):
    def __init__(self, panel, unverified):
        self.never_backed_up = {"id", "power", "presets"}
        if panel.volume_report_length == 1:
            self.never_backed_up.add("audio_out_volume")
        if not unverified:
            self.never_backed_up.add("auto_signal_detection")

    def scramble(self, panel, random):
        panel.settings |= any_settings(random)
        preset = any_settings(random)
        panel.presets[random.randrange(10)] = {name: preset[name] for name in TILING}

    def snapshot(self, panel):
        names = ("id", "power", "presets", "operations")
        return panel.settings | {name: getattr(panel, name) for name in names}


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize(
    ("panel", "unverified", "unread", "skipped"),
    [
        ({}, False, set(), {"volume"}),
        ({"volume_report_length": 2}, True, set(), set()),
        (
            {"video_length": 5, "source_report_length": 2, "volume_set_length": 1},
            False,
            {"black_level", "gamma"},
            {"volume"},
        ),
    ],
    ids=["manual", "long_reports", "short_reports"],
)
async def test_round_trip(rig, panel, unverified, unread, skipped, seed):
    site = await rig.add("planar", **panel)
    if unverified:
        await site.set_options(unverified_commands=True)
    states = PlanarStates(site.panel, unverified)
    backup, report = await check_round_trip(site, states, seed)
    assert (set(backup["unread"]), set(report["skipped"])) == (unread, skipped)
    assert report["refused"] == {}


async def test_volume_is_restored_only_once_the_audio_out_is_known(rig):
    site = await rig.add("planar")
    await site.enable("audio_out_volume")
    settings = site.panel.settings
    backup = await site.call("pro_display.get_settings", response=True)
    settings |= {"volume": 10, "audio_out_volume": 80}

    report = await site.call("pro_display.apply_settings", backup=backup, response=True)
    assert "volume" in report["skipped"]
    assert (settings["volume"], settings["audio_out_volume"]) == (10, 80)

    await site.set("audio_out_volume", 70)
    await site.call("pro_display.apply_settings", backup=backup)
    assert (settings["volume"], settings["audio_out_volume"]) == (30, 70)


async def test_a_backup_that_gives_both_levels_sets_both(rig):
    site = await rig.add("planar")
    settings = {"volume": 11, "audio_out_volume": 77}
    backup = {"version": 1, "vendor": "planar", "settings": settings}
    report = await site.call("pro_display.apply_settings", backup=backup, response=True)
    assert (report["skipped"], sorted(report["changed"])) == ([], sorted(settings))
    assert site.heard()[-1][-3:-1] == bytes([11, 77])
