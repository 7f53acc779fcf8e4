"""What a display does in standby is learned, and says what its silence means."""

from contextlib import nullcontext
import logging

import pytest
from pytest_homeassistant_custom_component.common import async_capture_events

from homeassistant.exceptions import HomeAssistantError
from simulator.habits import (
    StandbyAcceptsTcp,
    StandbyLeavesNetwork,
    StandbyLeavesNetworkLater,
    StandbySilent,
)

from ..restarting import restart
from ..rig import CHAINED, WITH_POWER
from ..rooms.helpers import act
from .helpers import watch
from .situations import LONG, changes, give, make_script

# No simulated display has this address, so it can only have come from the user.
MAC = {"mac": "02:00:00:aa:bb:cc"}
ON, OFF, UNAVAILABLE = ("on", "on"), ("off", "off"), ("unavailable", "off")

restarts = pytest.mark.parametrize(
    "restarted", [False, True], ids=["running", "restarted"]
)


def shown(site):
    """Return the states of the player and of Connectivity."""
    return site.state().state, site.state("connectivity").state


async def spend_a_night(site):
    """Have a display's standby seen, and switch it on again by its remote."""
    await site.call("media_player.turn_off")
    await site.settle(600)
    assert (site.panel.power, site.state().state) == (False, "off")
    site.panel.press_power(True)
    await site.settle(LONG)
    assert shown(site) == ON


async def unplug(site):
    await site.port.stop()
    await site.settle(LONG)


@restarts
@pytest.mark.parametrize(
    ("name", "transport"),
    [(name, "socket") for name in CHAINED if name != "qbtm"]
    + [(name, "tcp") for name in WITH_POWER],
)
async def test_silent_in_standby_is_off_and_comes_on(rig, name, transport, restarted):
    site = await rig.add(name, transport=transport)
    give(site, StandbySilent())
    states = watch(site)
    await site.call("media_player.turn_off")
    await site.settle(LONG)
    assert (changes(states), shown(site)) == (["off"], OFF)
    if restarted:
        await restart(site, LONG)
        assert shown(site) == OFF
    await site.call("media_player.turn_on")
    assert site.panel.power
    await site.settle(LONG)
    assert shown(site) == ON


@restarts
@pytest.mark.parametrize("name", WITH_POWER)
async def test_last_seen_off_stays_off_when_it_is_unplugged(rig, name, restarted):
    site = await rig.add(name, power=False)
    await site.settle(600)
    assert shown(site) == ("off", "on")
    await unplug(site)
    if restarted:
        await restart(site, LONG)
    assert shown(site) == OFF


@restarts
@pytest.mark.parametrize("wait", [0, LONG])
@pytest.mark.parametrize("name", ["nec", "planar", "philips", "qbtm"])
async def test_a_closing_script_after_the_remote(hass, rig, name, wait, restarted):
    site = await rig.add(name)
    await site.reconfigure_display(MAC)
    give(site, StandbyLeavesNetwork())
    await make_script(site, "media_player.turn_off", {"event": "closed"})
    closed = async_capture_events(hass, "closed")
    await spend_a_night(site)
    if restarted:
        await restart(site)
    site.panel.press_power(False)
    await site.settle(wait)
    await act(hass, "script.test")
    await site.settle(LONG)
    assert (len(closed), shown(site)) == (1, OFF)


# NEC and Philips displays give their MAC address, which is then filled in.
@pytest.mark.parametrize("restarted", [None, "before", "after"])
@pytest.mark.parametrize(
    ("name", "standby", "enters_mac", "expected", "turn_off_fails"),
    [
        ("planar", "stops", False, OFF, False),
        ("planar", "stops", True, OFF, False),
        ("mitsubishi", "stops", False, OFF, False),
        ("nec", "stops", False, OFF, False),
        ("planar", "answers", False, UNAVAILABLE, None),
        ("nec", "answers", False, UNAVAILABLE, None),
        ("philips", "answers", False, UNAVAILABLE, None),
        ("planar", "answers", True, OFF, True),
        ("nec", "answers", True, OFF, True),
        ("planar", "unseen", True, OFF, True),
        ("nec", "unseen", False, OFF, True),
        ("philips", "unseen", False, OFF, True),
        ("planar", "unseen", False, UNAVAILABLE, None),
        ("mitsubishi", "unseen", False, UNAVAILABLE, None),
    ],
    ids=lambda value: value[0] if isinstance(value, tuple) else None,
)
async def test_one_that_stops_answering_while_on(
    rig, caplog, *, name, standby, enters_mac, expected, turn_off_fails, restarted
):
    site = await rig.add(name)
    await site.settle(LONG)
    if enters_mac:
        await site.reconfigure_display(MAC)
    if standby == "stops":
        give(site, StandbyLeavesNetwork())
    if standby != "unseen":
        await spend_a_night(site)
    if restarted == "before":
        await restart(site)

    caplog.set_level(logging.INFO)
    caplog.clear()
    await unplug(site)
    assert shown(site) == expected
    logged = [
        record.getMessage()
        for record in caplog.records
        if record.name.startswith("custom_components")
        and record.levelno > logging.DEBUG
    ]
    assert [site.subentry().title in line for line in logged] == [True]

    if restarted == "after":
        await restart(site, LONG)
        assert shown(site) == expected
    if expected == OFF:
        with pytest.raises(HomeAssistantError) if turn_off_fails else nullcontext():
            await site.call("media_player.turn_off")
    await site.port.start()
    await site.settle(LONG)
    assert shown(site) == ON


@pytest.mark.parametrize(
    ("habit", "transport"),
    [
        (StandbySilent(), "socket"),
        (StandbySilent(), "tcp"),
        (StandbyAcceptsTcp(), "tcp"),
        (StandbyLeavesNetworkLater(), "tcp"),
    ],
    ids=lambda value: getattr(value, "name", None),
)
async def test_each_standby_that_stops_answering_is_learned(rig, habit, transport):
    site = await rig.add("planar", transport=transport)
    give(site, habit)
    await spend_a_night(site)
    await restart(site)
    site.panel.mains = False
    await site.settle(LONG)
    assert shown(site) == OFF
    await site.call("media_player.turn_off")


@restarts
@pytest.mark.parametrize("name", ["planar", "nec"])
async def test_a_standby_that_now_answers_is_learned_again(rig, name, restarted):
    site = await rig.add(name)
    give(site, StandbyLeavesNetwork())
    await spend_a_night(site)
    site.bus.network.outages.clear()
    await spend_a_night(site)
    if restarted:
        await restart(site)
    await unplug(site)
    assert shown(site) == UNAVAILABLE


@restarts
@pytest.mark.parametrize("name", ["planar", "nec"])
async def test_a_standby_that_now_falls_silent_is_learned_again(rig, name, restarted):
    site = await rig.add(name)
    await spend_a_night(site)
    give(site, StandbyLeavesNetwork())
    await spend_a_night(site)
    if restarted:
        await restart(site)
    site.panel.press_power(False)
    await site.settle(LONG)
    assert shown(site) == OFF
    await site.call("media_player.turn_off")
