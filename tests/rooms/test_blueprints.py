"""The blueprints for tally, for opening hours and for changed settings."""

import asyncio
from datetime import datetime, timedelta

import pytest

from homeassistant.core import CoreState
from homeassistant.util import dt as dt_util

from ..restarting import restart, restarting
from ..walls.helpers import make_wall
from .helpers import REST, act, all_displays, automate, held, players, rest_in_standby

pytestmark = pytest.mark.usefixtures("blueprints")

CAMERA = "sensor.program"
DAYTIME = {"opens": "08:00:00", "closes": "18:00:00", "days": ["fri"]}
NIGHT = {"opens": "18:00:00", "closes": "02:00:00", "days": ["fri"]}
ALL_DAY = {"opens": "00:00:00", "closes": "00:00:00", "days": ["fri"]}
DATES = {"thu": "2026-12-31", "fri": "2027-01-01", "sat": "2027-01-02"}


def local(moment):
    day, time = moment.split()
    zone = dt_util.get_default_time_zone()
    return datetime.fromisoformat(f"{DATES[day]} {time}").replace(tzinfo=zone)


async def follow(hass, site, **inputs):
    lamp = site.entity_id("tally_green")
    await automate(hass, "tally", followed=CAMERA, lamp=lamp, **inputs)


def lit(site):
    return site.panel.settings["tally_green"] == "on"


@pytest.mark.parametrize("name", ["sony_sdcp", "sony_serial"])
async def test_tally_follows(hass, rig, complaints, name):
    site = await rig.add(name)
    await follow(hass, site, lit_states=["Camera 1", "2"])
    for cuts, expected in [
        (["Camera 1"], True),
        (["Camera 3"], False),
        (["2"], True),
        (["unavailable"], False),
        (["Camera 1", "Camera 3"] * 15 + ["2"], True),
    ]:
        for state in cuts:
            hass.states.async_set(CAMERA, state)
            await asyncio.sleep(0.005)
        await site.settle(1)
        assert lit(site) is expected
    assert complaints() == []


async def test_tally_is_set_at_start(hass, rig):
    site = await rig.add("sony_sdcp")
    hass.states.async_set(CAMERA, "on")
    hass.set_state(CoreState.not_running)
    await follow(hass, site)
    await hass.async_start()
    await site.settle()
    assert lit(site)


async def test_tally_catches_up_with_a_monitor_that_was_off_or_gone(hass, rig, caplog):
    site = await rig.add("sony_sdcp")
    await follow(hass, site)
    await rest_in_standby(site)
    hass.states.async_set(CAMERA, "on")
    await site.settle()
    assert not lit(site)
    site.panel.press_power(True)
    await site.settle(REST)
    assert lit(site)

    site.panel.mains = False
    await site.settle(120)
    hass.states.async_set(CAMERA, "off")
    site.panel.mains = True
    await site.settle(REST)
    assert not lit(site)
    assert "Error executing script" not in caplog.text


@pytest.mark.parametrize(
    ("hours", "moment", "before", "after"),
    [
        (DAYTIME, "fri 08:00", False, True),
        (DAYTIME, "fri 18:00", True, False),
        (DAYTIME, "sat 08:00", False, False),
        (DAYTIME, "sat 08:00", True, True),
        (NIGHT, "fri 18:00", False, True),
        (NIGHT, "sat 02:00", True, False),
        (ALL_DAY, "fri 00:00", False, True),
        (ALL_DAY, "sat 00:00", True, False),
    ],
)
async def test_opening_and_closing(hass, rig, freezer, hours, moment, before, after):
    site = await rig.add("planar", power=before)
    freezer.move_to(local(moment) - timedelta(seconds=5))
    await automate(hass, "opening_hours", displays=players(site), **hours)
    await site.settle(4)
    assert site.panel.power is before
    freezer.tick(6)
    await site.settle(REST)
    assert (site.panel.power, held(site, "source")) == (after, [0x0D])


@pytest.mark.parametrize(
    ("hours", "moment", "before", "after"),
    [
        (DAYTIME, "fri 12:00", False, True),
        (DAYTIME, "fri 07:59", True, False),
        (DAYTIME, "sat 12:00", True, False),
        (DAYTIME | {"catch_up": False}, "sat 12:00", True, True),
        (NIGHT, "sat 01:00", False, True),
        (NIGHT, "fri 01:00", True, False),
        (NIGHT | {"days": ["thu"]}, "fri 01:00", False, True),
    ],
)
async def test_right_after_a_restart(hass, rig, freezer, hours, moment, before, after):
    site = await rig.add("mitsubishi", power=before)
    async with restarting(site):
        freezer.move_to(local(moment))
        hass.set_state(CoreState.not_running)
        await automate(hass, "opening_hours", displays=players(site), **hours)
    await hass.async_start()
    await site.settle(REST)
    assert site.panel.power is after


async def test_one_dead_display_does_not_stop_the_opening(hass, rig, freezer):
    site = await rig.add("planar", (1, 2), power=False)
    freezer.move_to(local("fri 07:59:55"))
    await automate(hass, "opening_hours", displays=players(site), source="VGA")
    site.bus.panel(1).mains = False
    freezer.tick(6)
    await site.settle(120)
    assert held(site, "source") == [0x0D, 0x05]


async def move_to(site, freezer, moment):
    freezer.move_to(local(moment))
    await site.settle(120)


async def test_a_schedule_takes_the_place_of_the_times(hass, rig, freezer):
    site = await rig.add("planar", power=False)
    freezer.move_to(local("fri 07:59:55"))
    hass.states.async_set("schedule.shop", "off")
    await automate(
        hass, "opening_hours", displays=players(site), schedule="schedule.shop"
    )
    for moment, state in [("fri 10:00", "on"), ("fri 21:00", "off")]:
        await move_to(site, freezer, moment)
        assert site.state().state != state
        hass.states.async_set("schedule.shop", state)
        await site.settle(REST)
        assert site.state().state == state


@pytest.mark.parametrize("route", ["displays", "wall", "all_displays"])
@pytest.mark.parametrize(("hour", "wanted"), [("08", True), ("18", False)])
async def test_only_the_display_that_missed_it_catches_up(
    hass, rig, freezer, route, hour, wanted
):
    site = await rig.add("planar", (1, 2), power=not wanted)
    await site.set_options(all_displays=True)
    displays = {
        "displays": players(site),
        "wall": [(await make_wall(site, settle=1)).entity_id()],
        "all_displays": [all_displays(site)],
    }[route]
    other = await rig.add("planar", power=not wanted)
    present, absent = site.bus.panels
    freezer.move_to(local(f"fri {hour}:00") - timedelta(minutes=1))
    await automate(hass, "opening_hours", displays=displays)
    absent.mains = other.panel.mains = False
    await site.settle(120)
    await move_to(site, freezer, f"fri {hour}:00:01")
    assert present.power is wanted
    present.press_power(not wanted)
    await move_to(site, freezer, f"fri {hour}:30")
    if route == "displays":
        await restart(site)
    absent.mains = other.panel.mains = True
    await site.settle(120)
    assert absent.power is wanted
    assert present.power is other.panel.power is (not wanted)

    await act(
        hass, f"media_player.turn_{'off' if wanted else 'on'}", entity_id=displays
    )
    await move_to(site, freezer, f"fri {hour}:50")
    for absent.mains in (False, True):
        await site.settle(120)
    assert absent.power is not wanted


async def test_a_display_that_is_woken_after_closing_stays_on(hass, rig, freezer):
    site = await rig.add("planar", power=False)
    freezer.move_to(local("fri 17:00"))
    await automate(hass, "opening_hours", displays=players(site))
    site.panel.mains = False
    await site.settle(120)
    await move_to(site, freezer, "fri 20:00")
    site.panel.mains = site.panel.power = True
    await site.settle(120)
    assert site.state().state == "on"


async def test_changed_settings_takes_all_displays_as_its_chain(hass, rig):
    site, other = await rig.add("planar", (1, 2)), await rig.add("planar")
    await site.set_options(all_displays=True)
    await automate(
        hass, "changed_settings", displays=[all_displays(site)], put_back=True
    )
    await act(hass, "automation.trigger", entity_id="all")
    site.bus.panel(2).settings["bass"] = other.panel.settings["bass"] = 3
    await act(hass, "automation.trigger", entity_id="all")
    assert (held(site, "bass"), held(other, "bass")) == ([48, 48], [3])
