"""A display that has acknowledged "on", and then says that it is in standby.

It may be lagging, or someone may have switched it off again. It stays shown as on until
the transition's deadline, and meanwhile is sent nothing that needs it on.
"""

import asyncio

import pytest

from simulator.habits import ReportsOldPower

from ..checks import fails, refresh
from ..restarting import restart
from ..rig import WITH_POWER, Site
from ..rooms.helpers import rest_in_standby
from .helpers import timed, until, watch
from .situations import LONG, changes, give

pytestmark = pytest.mark.usefixtures("learned")

# What is asked of a display in standby too.
ANSWERED_IN_STANDBY = {"power", "diagnosis"}


def listen(site):
    """Return a list that collects each message that the display hears from now on."""
    messages = []

    def note(_, message, proceed):
        messages.append(message)
        proceed()

    site.bus.wrappers.append(note)
    return messages


def after_power_read(messages):
    """Return the subjects that were heard once the display had given its power."""
    return {m.subject for m in messages[messages.index(("power", False)) :]}


async def turn_on_and_off_by_hand(rig, name):
    site = await rig.add(name)
    await rest_in_standby(site)
    await site.call("media_player.turn_on")
    site.panel.press_power(False)
    return site, listen(site)


def set_brightness(site):
    return site.set("brightness", 12)


def select_source(site):
    source = next(iter(site.kind.sources))
    return site.call("media_player.select_source", source=source)


@pytest.mark.parametrize("name", WITH_POWER)
@pytest.mark.parametrize("command", [set_brightness, select_source])
@pytest.mark.parametrize("read_first", [False, True])
async def test_a_command_waits_and_then_fails(rig, name, command, read_first):
    site, messages = await turn_on_and_off_by_hand(rig, name)
    if read_first:
        await until(lambda: ("power", False) in messages)
        await asyncio.sleep(1)
    with fails("display_off"):
        await command(site)
    await site.settle(LONG)
    assert after_power_read(messages) <= ANSWERED_IN_STANDBY
    assert (site.panel.power, site.state().state) == (False, "off")


@pytest.mark.parametrize("name", WITH_POWER)
async def test_update_entity_reads_only_its_power(rig, name):
    site, messages = await turn_on_and_off_by_hand(rig, name)
    await until(lambda: ("power", False) in messages)
    await asyncio.sleep(1)
    await refresh(site, "brightness")
    await site.settle(LONG)
    assert after_power_read(messages) <= ANSWERED_IN_STANDBY
    assert site.state().state == "off"


# A QBTM acknowledges nothing, so its turn-on has been read back by the time it returns.
@pytest.mark.parametrize("name", [name for name in WITH_POWER if name != "qbtm"])
@pytest.mark.parametrize("after", [20, 25])
async def test_a_setting_goes_once_it_is_on_after_all(rig, complaints, name, after):
    site, _ = await turn_on_and_off_by_hand(rig, name)
    setting = asyncio.create_task(set_brightness(site))
    await asyncio.sleep(after)
    site.panel.press_power(True)
    await setting
    assert site.panel.settings["brightness"] == 12
    assert complaints() == []


@pytest.mark.parametrize("name", ["planar", "iiyama", "philips"])
async def test_a_setting_goes_as_soon_as_a_lagging_display_says_on(rig, name):
    site = await rig.add(name)
    await rest_in_standby(site)
    give(site, ReportsOldPower(12))
    states = watch(site)
    await site.call("media_player.turn_on")
    # The first read comes after the hold-off of 8 s.
    await asyncio.sleep(9)
    assert await timed(set_brightness(site)) < 12 - 9 + 1.5
    await site.settle(LONG)
    assert (site.panel.settings["brightness"], changes(states)) == (12, ["on"])


@pytest.mark.parametrize("again", [Site.reload, restart])
async def test_it_is_found_off_after_a_reload_or_a_restart(rig, again):
    site, messages = await turn_on_and_off_by_hand(rig, "philips")
    await until(lambda: ("power", False) in messages)
    await asyncio.sleep(1)
    assert site.state().state == "on"
    await again(site)
    with fails("display_off"):
        await set_brightness(site)
    assert "brightness" not in after_power_read(messages)
    assert site.state().state == "off"


@pytest.mark.parametrize("name", WITH_POWER)
async def test_one_switched_on_just_after_a_turn_off_is_found_on(rig, complaints, name):
    site = await rig.add(name)
    await site.call("media_player.turn_off")
    site.panel.press_power(True)
    await site.settle(LONG)
    assert (site.state().state, complaints()) == ("on", [])


@pytest.mark.parametrize("name", ["iiyama", "philips"])
@pytest.mark.parametrize("heard", [True, False])
async def test_no_off_goes_to_one_that_a_second_off_may_wake(rig, name, heard):
    site = await rig.add(name)
    await rest_in_standby(site)
    if not heard:
        site.panel.reboot(5)
    async with asyncio.TaskGroup() as group:
        group.create_task(site.call("media_player.turn_on"))
        await asyncio.sleep(2)
        site.panel.press_power(False)
        messages = listen(site)
        await site.call("media_player.turn_off")
    await site.settle(LONG)
    assert [message for message in messages if message.writes] == []
    assert (site.panel.power, site.state().state) == (False, "off")
