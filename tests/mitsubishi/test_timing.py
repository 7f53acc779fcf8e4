"""When changes are saved, and what follows a request that goes unanswered."""

import asyncio

import pytest

from simulator.faults import Fault

from .helpers import add, following, intercept, lose_once, read, timeline, times

SAVE, POWER_OFF, READ_POWER = "AA0C", "AAC203D60004", "AA01D6"


async def test_changes_are_saved_once_they_have_settled(rig):
    site = await add(rig, (1, 2), enable=["temperature_1"])
    for level in (10, 20, 30):
        await site.settle(25)
        await site.set("brightness", level)
    changed = rig.clock.now
    await site.settle(600)
    (saved,) = times(site, SAVE)
    assert 30 <= saved - changed < 32
    assert [panel.saves for panel in site.bus.panels] == [1, 0]


async def test_saving_can_be_turned_off(rig):
    site = await add(rig)
    await site.set("brightness", 10)
    await site.set_options(save_changes=False)
    await site.set("brightness", 20)
    await site.settle(60)
    await site.call("media_player.turn_off")
    assert site.panel.saves == 0


async def test_changes_are_saved_before_power_off(rig):
    site = await add(rig)
    await site.set("brightness", 10)
    await site.call("media_player.turn_off")
    assert following(site, SAVE)[1] == POWER_OFF
    await site.settle(60)
    await site.call("media_player.turn_on")
    await site.settle(60)
    await site.call("media_player.turn_off")
    assert site.panel.saves == 1


async def test_a_save_is_still_owed_after_a_reload(rig):
    site = await add(rig)
    await site.set("brightness", 10)
    for _ in range(2):
        await site.reload(60)
        assert site.panel.saves == 1


async def test_a_display_switched_off_by_hand_is_not_asked_to_save(rig):
    site = await add(rig)
    await site.set("brightness", 10)
    await site.settle(29)
    site.panel.press_power(False)
    await site.settle(60)
    assert times(site, SAVE) == []


@pytest.mark.parametrize(("button", "quick"), [("save", 0), ("quick_save", 1)])
async def test_only_a_full_save_settles_what_is_owed(rig, button, quick):
    site = await add(rig, enable=[button])
    await site.set("brightness", 10)
    await site.call("button.press", button)
    await site.settle(60)
    assert (site.panel.saves, site.panel.quick_saves) == (1, quick)


async def test_an_unanswered_write_shuts_out_only_its_display(rig):
    site = await add(rig, (1, 2))
    lose_once(site, "AE0010000A")
    await asyncio.gather(site.set("brightness", 10, 1), site.set("brightness", 20, 2))
    assert 31 <= following(site, "AE0010000A")[0] < 32.5
    assert 2 <= times(site, "BE00100014")[0] - times(site, "AE0010000A")[0] < 2.7
    assert site.state("brightness", 1).state == "10"


@pytest.mark.parametrize(
    ("form", "key", "message", "probe"),
    [
        ({}, "brightness", "AC0010", READ_POWER),
        ({"command_set": "basic"}, "picture_mode", "vM", "vP"),
    ],
)
async def test_an_unanswered_read_is_followed_by_a_power_read(
    rig, form, key, message, probe
):
    site = await add(rig, form=form)
    since = rig.clock.now
    lose_once(site, message)
    await read(site, key)
    await site.call("media_player.select_source", source="BNC")
    wait, next_message = following(site, message, since)
    assert (round(wait, 1), next_message) == (8, probe)


async def test_a_reply_to_a_write_is_accepted_for_31_seconds(rig):
    site = await add(rig)
    site.bus.faults.delay = 30.9
    intercept(
        site,
        "AE0010000A",
        lambda own: site.bus.faults.queued.append(Fault.DELAYED) or own,
    )
    await site.set("brightness", 10)
    (sent,) = times(site, "AE0010000A")
    assert rig.clock.now - sent == pytest.approx(30.9, abs=0.05)


async def test_a_closed_connection_ends_the_wait(rig):
    site = await add(rig)
    faults = iter([[Fault.CLOSED]])
    intercept(
        site,
        "AE0010000A",
        lambda own: site.bus.faults.queued.extend(next(faults, [])) or own,
    )
    await site.set("brightness", 10)
    first, second = times(site, "AE0010000A")
    assert second - first < 3


async def test_a_sensor_is_read_straight_after_its_selection(rig):
    keys = "temperature_1", "temperature_2"
    site = await add(rig, enable=keys, temperatures=[11, 22])
    since = rig.clock.now
    states = await asyncio.gather(
        *(read(site, key) for key in keys), site.set("brightness", 10)
    )
    assert [state.state for state in states[:2]] == ["11", "22"]
    heard = [message for _, message in timeline(site, since)]
    before = [heard[at - 1] for at, message in enumerate(heard) if message == "AC0279"]
    assert sorted(before) == ["AE02780001", "AE02780002"]
