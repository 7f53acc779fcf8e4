"""Schedules, the clock, IDs and backups."""

import pytest

from homeassistant.exceptions import HomeAssistantError
from homeassistant.util import dt as dt_util
from simulator.faults import Fault

from ..checks import check_refused_unsent, fails
from ..sicp.helpers import heard

MONDAYS = {"weekdays": ["mon"], "on_time": "06:30", "off_time": "22:00"}
# The commands that can cut a display off or wipe it.
DANGEROUS = set(bytes.fromhex("56 2E 20 57 69 5C 5D C0 81 9A 9B D0 D2 64 9D"))


async def add(rig, *args, **panel):
    return await (await rig.start("philips", *args, **panel)).connect(settle=60)


async def schedules(site):
    return (await site.call("pro_display.get_schedules", response=True))["schedules"]


async def test_schedule_with_a_playlist_and_a_brightness(rig):
    site = await add(rig)
    fields = MONDAYS | {"slot": 1, "source": "HDMI 1", "playlist": 1, "brightness": 75}
    await site.call("pro_display.set_schedule", **fields)
    assert {"0D 01 00 5A 11 06 1E 16 00 0D 03 01 46", "07 01 00 7D 01 4B 31"} <= set(
        heard(site)
    )
    assert (await schedules(site))[0] == fields | {"enabled": True, "repeat": "weekly"}

    await site.call("pro_display.set_schedule", slot=1, enabled=False)
    assert (await schedules(site))[0]["brightness"] is None


async def test_schedule_of_an_old_display(rig):
    site = await add(rig, model="BDL4230E")
    await site.call("pro_display.set_schedule", slot=1, source="HDMI 1", **MONDAYS)
    assert site.panel.sets == ["5A 11 06 1E 16 00 0A 03"]
    first = (await schedules(site))[0]
    assert (first["source"], "playlist" in first) == ("HDMI 1", False)


async def test_a_playlist_that_the_schedule_cannot_hold(rig):
    site = await add(rig, model="BDL5570EL")
    with fails("refused"):
        await site.call("pro_display.set_schedule", slot=1, playlist=2)
    assert site.panel.sets == []


@pytest.mark.parametrize(
    ("model", "action", "data"),
    [
        ("32BDL3751T", "set_schedule", {"slot": 1}),
        ("BDL4771V", "set_schedule", {"slot": 1}),
        ("BDL5570EL", "set_clock", {}),
        ("BDL5570EL", "restart", {}),
        ("BDL5570EL", "set_display_id", {"new_id": 2, "confirm": True}),
        ("BDM4065UC", "reset", {"scope": "factory", "confirm": True}),
    ],
)
async def test_what_a_display_lacks_is_refused_unsent(rig, model, action, data):
    site = await add(rig, model=model)
    await check_refused_unsent(
        site, f"pro_display.{action}", "player", data, "does not have"
    )


async def test_set_clock(rig):
    site = await add(rig)
    before = dt_util.now()
    await site.call("pro_display.set_clock")
    fields = ("century", "year", "month", "day", "hour", "minute")
    shown = "".join(f"{site.panel.settings[field]:02}" for field in fields)
    assert shown in {f"{when:%Y%m%d%H%M}" for when in (before, dt_util.now())}

    site.panel.settings["auto_time"] = 1
    with fails("refused"):
        await site.call("pro_display.set_clock")


async def test_volume_limits_of_a_display_that_cannot_report_them(rig):
    site = await add(rig, model="BDL4230E")
    await site.call(
        "pro_display.set_volume_limits", minimum=10, maximum=77, switch_on=50
    )
    assert "08 01 00 B8 0A 4D 32 C4" in heard(site)


@pytest.mark.parametrize(
    ("model", "command"), [("55BDL4550D", "56 01"), ("65BDL3550Q", "56")]
)
async def test_factory_reset_is_sent_once(rig, model, command):
    site = await add(rig, model=model, allowed={0x56}, damaged_writes=[0x15])
    with fails("refused"):
        await site.call("pro_display.reset", scope="factory", confirm=True)
    assert site.panel.sets == [command]


async def test_the_silence_of_a_restart_is_no_fault(rig, complaints):
    site = await add(rig, allowed={0x57})
    before = [site.state(key).last_changed for key in ("player", "connectivity")]
    await site.call("pro_display.restart")
    await site.settle(180)
    assert heard(site).count("06 01 00 57 00 50") == 1
    assert [site.state(k).last_changed for k in ("player", "connectivity")] == before
    assert complaints() == []


async def test_a_command_during_a_restart_waits_for_it(rig):
    site = await add(rig, allowed={0x57})
    await site.call("pro_display.restart")
    await site.set("brightness", 12)
    assert site.panel.settings["brightness"] == 12


@pytest.mark.parametrize("lost", [False, True])
async def test_a_restart_is_sent_once(rig, lost):
    site = await add(rig, allowed={0x57}, damaged_writes=[] if lost else [0x15])
    execute = site.panel.execute

    def lose_reply(code, data):
        if lost and code == 0x57:
            site.bus.faults.queued.append(Fault.DROPPED)
        return execute(code, data)

    site.panel.execute = lose_reply
    with pytest.raises(HomeAssistantError):
        await site.call("pro_display.restart")
    await site.settle(180)
    assert (site.panel.sets, site.state().state) == (["57 00"], "on")


async def test_set_display_id(rig):
    site = await add(rig, (3,), allowed={0x69})
    await site.call("pro_display.set_display_id", new_id=6, confirm=True)
    await site.settle()
    assert "06 03 00 69 06 6A" in heard(site)
    await site.set("brightness", 12)
    assert (site.panel.id, site.panel.settings["brightness"]) == (6, 12)


async def test_a_backup_restores_a_replacement_and_nothing_dangerous(rig):
    changed = {"brightness": 12, "picture_style": 7, "pixel_shift": 3, "language": 5}
    old = await add(rig, settings=changed | {"power_save": 7, "switch_on_delay": 9})
    old.panel.schedules[3] = (1, 6, 30, 22, 0, 0x16, 0x03, 4)
    new = await add(rig, settings={"pixel_shift": 0x5B})
    backup = await old.call("pro_display.get_settings", response=True)
    await new.call("pro_display.apply_settings", backup=backup)

    assert {name: new.panel.settings[name] for name in changed} == changed
    assert new.panel.schedules == old.panel.schedules
    assert {frame[3] for frame in old.heard() + new.heard()} & DANGEROUS == set()
