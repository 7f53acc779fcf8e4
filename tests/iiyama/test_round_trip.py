"""A restore puts back what was there, or says that it has not."""

import pytest

from simulator.iiyama.commands import NEED_TAG, SCHEDULE_SET

from ..round_trip import check_round_trip
from ..sicp.states import LIMITS, SicpStates

GAINS = ("red_gain", "green_gain", "blue_gain")
OFFSETS = ("red_offset", "green_offset", "blue_offset")


class IiyamaStates(SicpStates):
    never_backed_up = frozenset({*LIMITS, *OFFSETS})
    keys = {"ir_lock": "remote_lock", "keypad_lock": "key_lock"}  # noqa: RUF012

    def any_scheduled_source(self, panel, random):
        source = random.choice(panel.table[SCHEDULE_SET].arguments[5])
        return source, random.randint(source in NEED_TAG, 7)


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize(
    "panel",
    [{}, {"wide_tone": True}, {"schedules_in_two_writes": True}],
    ids=["manual", "wide_tone", "lh66"],
)
async def test_round_trip(rig, panel, seed):
    site = await rig.add("iiyama", **panel)
    backup, report = await check_round_trip(site, IiyamaStates(), seed)
    assert set(backup["unread"]) <= {"pixel_shift"}
    assert (set(report["skipped"]), report["refused"]) == (set(GAINS), {})


async def test_a_gain_is_restored_once_the_offsets_are_known(rig):
    site = await rig.add("iiyama", settings={"blue_offset": 77})
    await site.enable(*OFFSETS)
    backup = await site.call("pro_display.get_settings", response=True)
    site.panel.settings["red_gain"] = 1
    report = await site.call("pro_display.apply_settings", backup=backup, response=True)
    assert report["skipped"] == list(report["reasons"]) == ["red_gain"]
    assert site.panel.sets == []

    for key in OFFSETS:
        await site.set(key, 9)
    await site.call("pro_display.apply_settings", backup=backup)
    assert site.panel.sets[-1] == "36 FF FA F5 09 09 09"


async def test_offsets_that_are_known_for_another_source_are_not_enough(rig):
    site = await rig.add("iiyama")
    await site.enable(*OFFSETS)
    backup = await site.call("pro_display.get_settings", response=True)
    await site.call("media_player.select_source", source="HDMI 2")
    for key in OFFSETS:
        await site.set(key, 9)
    backup["settings"]["red_gain"] = 1
    report = await site.call("pro_display.apply_settings", backup=backup, response=True)
    assert ("source" in report["changed"], report["skipped"]) == (True, ["red_gain"])
