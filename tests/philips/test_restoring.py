"""What a write or a restore must put first, keep, or leave alone."""

import asyncio

import pytest

from simulator.faults import Fault

from ..sicp.helpers import tell_all

MEDIA_PLAYER = {"source": 0x16, "playlist": 3}
LIMITS = ("minimum_volume", "maximum_volume", "switch_on_volume", "volume")


async def add(rig, *args, **panel):
    return await (await rig.start("philips", *args, **panel)).connect(settle=60)


async def back_up(site):
    return await site.call("pro_display.get_settings", response=True)


async def restore(site, backup):
    return await site.call("pro_display.apply_settings", backup=backup, response=True)


def lengthen(panel, get, set_, tail):
    """Give a report a tail, and accept it in the command."""
    execute, find_flaw = panel.execute, panel.find_flaw

    def cut(code, data):
        return data.removesuffix(tail) if code == set_ else data

    panel.find_flaw = lambda code, data: find_flaw(code, cut(code, data))
    panel.execute = lambda code, data: (
        execute(code, cut(code, data)) + (tail if code == get else b"")
    )


async def test_a_q_lines_disabled_schedule_stays_disabled(rig):
    disabled = (0, 6, 30, 22, 0, 0x0D, 0xFF, 0)
    site = await add(rig, model="65BDL3550Q", schedules={2: disabled})
    backup = await back_up(site)
    assert [schedule["enabled"] for schedule in backup["schedules"]] == [False] * 7
    site.panel.schedules[2] = (1, *disabled[1:])
    await restore(site, backup)
    assert site.panel.schedules[2] == disabled


async def test_a_schedules_unlisted_source_is_not_restored_as_none(rig):
    site = await add(rig, schedules={1: (1, 6, 30, 22, 0, 0x30, 0xFF, 0)})
    backup = await back_up(site)
    assert backup["schedules"][0]["source"] == "Source 30"
    assert list((await restore(site, backup))["refused"]) == ["schedule_1"]
    assert site.panel.sets == []


@pytest.mark.parametrize("output", ["", "audio_out_"])
@pytest.mark.parametrize("step", [1, -1])
async def test_limits_are_restored_before_the_volume(rig, output, step):
    names = [output + name for name in LIMITS]
    first, second = (
        dict(zip(names, levels, strict=True))
        for levels in [(60, 90, 70, 80), (5, 20, 10, 15)][::step]
    )
    site = await add(rig, settings=first)
    backup = await back_up(site)
    site.panel.settings |= second
    await restore(site, backup)
    assert {name: site.panel.settings[name] for name in names} == first


async def test_a_scene_sets_both_limits_and_then_the_volume(rig):
    site = await add(rig, settings=dict(zip(LIMITS, (5, 20, 10, 15), strict=True)))
    await site.enable(*LIMITS)
    await asyncio.gather(
        site.call("media_player.volume_set", volume_level=0.8),
        site.set("minimum_volume", 60),
        site.set("maximum_volume", 90),
    )
    assert [site.panel.settings[name] for name in LIMITS] == [60, 90, 60, 80]


async def test_a_scene_enables_failover_before_it_sets_the_list(rig):
    site = await add(rig)
    await site.enable("failover_1", "auto_signal_detection")
    await asyncio.gather(
        site.set("failover_1", "vga"), site.set("auto_signal_detection", "failover")
    )
    assert site.panel.settings["failover_1"] == 5


@pytest.mark.parametrize(("model", "places"), [("55BDL4550D", 26), ("32BDL3751T", 14)])
async def test_a_failover_list_keeps_its_length(rig, model, places):
    site = await add(rig, model=model, settings={"auto_signal_detection": 5})
    await site.enable("failover_1")
    await site.set("failover_1", "vga")
    assert site.panel.sets == [bytes((0xA5, 5, *range(1, places))).hex(" ").upper()]


async def test_the_unknown_tail_of_a_report_is_written_back(rig):
    site = await add(rig)
    await site.enable("playlist")
    for get, set_ in ((0xAD, 0xAC), (0x23, 0x22), (0x5B, 0x5A)):
        lengthen(site.panel, get, set_, b"\xee")
    await site.set("playlist", "2")
    await site.set("tiling", True)
    await site.call("pro_display.set_schedule", slot=1, enabled=False)
    assert site.panel.sets[:3] == [
        "AC 0D 02 01 00 EE",
        "22 01 02 00 00 EE",
        "5A 10 18 3C 18 3C 00 FF 00 EE",
    ]


async def test_selecting_the_present_source_keeps_its_playlist(rig):
    site = await add(rig)
    # The source was changed by hand, and no poll has seen that yet.
    site.panel.settings |= MEDIA_PLAYER
    await site.call("media_player.select_source", source="Media Player")
    site.bus.faults.queued += [None, Fault.DROPPED]
    await site.call("media_player.select_source", source="Media Player")
    await site.settle()
    site.panel.damaged_writes = [0x15]
    await site.call("media_player.select_source", source="Media Player")
    assert set(site.panel.sets) == {"AC 16 03 01 00"}
    await site.call("media_player.select_source", source="Browser")
    assert site.panel.sets[-1] == "AC 10 00 01 00"


async def test_all_displays_keep_their_own_playlists(rig):
    site = await add(rig, (1, 2), "socket", settings=MEDIA_PLAYER)
    await site.set_options(all_displays=True)
    site.bus.panels[1].settings["playlist"] = 5
    await tell_all(site, "select_source", source="Media Player")
    assert [panel.settings["playlist"] for panel in site.bus.panels] == [3, 5]


async def test_teamviewer_and_a_stopped_fan_go_back_only_to_their_own_display(rig):
    risky = {"teamviewer": 1, "fan_speed": 0}
    own, other = await add(rig, settings=risky), await add(rig)
    backup = await back_up(own)
    assert risky.keys() <= (await restore(other, backup))["reasons"].keys()
    assert other.panel.sets == []
    own.panel.settings |= {"teamviewer": 0, "fan_speed": 1}
    await restore(own, backup)
    assert risky.items() <= own.panel.settings.items()
