"""The rules of the link: order, merging, matching, reconnection and failure."""

import asyncio
from itertools import pairwise

import pytest

from homeassistant.const import EVENT_HOMEASSISTANT_STOP
from homeassistant.exceptions import HomeAssistantError
from simulator.faults import Fault

from ..mitsubishi.helpers import answer, intercept
from ..rig import CHAINED, KINDS, WITH_POWER, WITH_VOLUME
from .helpers import POWER_READS, timed, until

pytestmark = pytest.mark.usefixtures("learned")

SET_BRIGHTNESS = b"E0A\x020010"


def causes(results):
    return [getattr(result, "translation_key", result) for result in results]


async def test_not_now_leaves_a_write_its_retries(rig):
    site = await rig.add("mitsubishi")
    # The manual's NULL message, twice; then no reply; then the display's own.
    replies = iter([answer("B", "BE"), answer("B", "BE"), None])
    intercept(site, "AE00100007", lambda own: next(replies, own))
    await site.set("brightness", 7)
    assert site.panel.settings["brightness"] == 7
    assert list(replies) == []


async def test_a_hold_off_belongs_to_one_display(rig):
    site = await rig.add("mitsubishi", ids=(1, 2))
    await site.call("media_player.select_source", source="BNC", display_id=1)
    held, other = await asyncio.gather(
        timed(site.set("brightness", 1, display_id=1)),
        timed(site.set("brightness", 2, display_id=2)),
    )
    assert other < 0.7
    assert 5 < held < 5.7


async def test_a_hold_off_outlasts_a_reload(rig):
    site = await rig.add("mitsubishi", power=False)
    await site.call("media_player.turn_on")
    since = rig.clock.now
    await site.reload(settle=6.9)
    assert site.heard(since) == []
    await site.settle(1)
    assert site.state().state == "on"


async def test_a_command_goes_before_any_poll(rig):
    site = await rig.add("mitsubishi")
    await site.enable(settle=0)
    for value in range(1, 20):
        await site.settle(0.83)
        since = rig.clock.now + 0.001
        assert await timed(site.set("brightness", value)) < 0.65
        assert all(SET_BRIGHTNESS in frame for frame in site.heard(since))


@pytest.mark.parametrize("name", ["mitsubishi", "nec"])
@pytest.mark.parametrize("phase", [0, 0.2, 0.4])
async def test_a_dragged_slider_is_a_few_writes(hass, rig, name, phase):
    site = await rig.add(name)
    await site.settle(phase)
    calls = []
    for value in range(1, 51):
        await asyncio.sleep(0.04)
        calls.append(asyncio.create_task(site.set("brightness", value)))
    # One gap, and the 0.15 s that an NEC takes to reply.
    await asyncio.sleep(0.78 if name == "nec" else 0.65)
    assert site.panel.settings["brightness"] == 50
    assert await timed(asyncio.gather(*calls)) < (1 if name == "nec" else 0.05)
    assert site.state("brightness").state == "50"
    assert sum(SET_BRIGHTNESS in frame for frame in site.heard()) <= 5


@pytest.mark.parametrize("name", WITH_VOLUME)
async def test_steps_add_up(rig, name):
    site = await rig.add(name)
    step, ten = (1, 10 / 30) if name == "qbtm" else (5, 0.1)
    await asyncio.gather(
        site.call("media_player.volume_set", volume_level=ten),
        *(site.call("media_player.volume_up") for _ in range(4)),
    )
    assert site.panel.settings["volume"] == 10 + 4 * step


async def test_a_write_is_not_replaced_across_a_command_that_depends_on_it(rig):
    site = await rig.add("sony_serial")
    calls = []
    for call in (
        site.set("brightness", 1),
        site.set("contrast", 10),
        site.call("pro_display.save_memory", slot=1),
        site.set("contrast", 20),
    ):
        calls.append(asyncio.create_task(call))
        await asyncio.sleep(0.001)
    await asyncio.gather(*calls)
    assert site.panel.memories[1]["contrast"] == 10
    assert site.panel.settings["contrast"] == 20


@pytest.mark.parametrize("name", ["mitsubishi", "planar"])
async def test_a_step_whose_reply_is_lost_is_made_once(rig, name):
    site = await rig.add(name)
    await site.call("media_player.volume_set", volume_level=0.1)
    # Planar reads the group first.
    site.bus.faults.queued.extend([Fault.SPLIT] * (name == "planar") + [Fault.DROPPED])
    await site.call("media_player.volume_up")
    assert site.panel.settings["volume"] == 15


@pytest.mark.parametrize("fault", [Fault.DROPPED, Fault.CLOSED, Fault.CORRUPTED])
async def test_a_key_is_not_resent_after_an_unknown_outcome(rig, fault):
    site = await rig.add("sony_sdcp")
    site.bus.faults.queued.append(fault)
    with pytest.raises(HomeAssistantError, match="may already have been carried out"):
        await site.call("remote.send_command", "keys", command="menu")
    await site.settle(60)
    assert site.panel.keys == ["menu"]


@pytest.mark.parametrize("name", KINDS)
@pytest.mark.parametrize("fault", Fault)
async def test_a_write_survives_any_one_fault(rig, complaints, name, fault):
    site = await rig.add(name)
    for before in range(2):
        site.bus.faults.queued.extend([Fault.SPLIT] * before + [fault])
        await site.set("brightness", 10 + before)
        await site.set("contrast", 20 + before)
        assert site.panel.settings["brightness"] == 10 + before
        assert site.state("brightness").state == str(10 + before)
        assert site.state("contrast").state == str(20 + before)
    assert complaints() == []


@pytest.mark.parametrize("fault", Fault)
async def test_the_basic_set_survives_any_one_fault(rig, complaints, fault):
    site = await (await rig.start("mitsubishi")).connect(command_set="basic")
    for source, code in site.kind.sources.items():
        site.bus.faults.queued.append(fault)
        await site.call("media_player.select_source", source=source)
        assert site.panel.settings["source"] == code
        site.bus.faults.queued.append(fault)
        await site.settle(60)
        assert site.state().attributes["source"] == source
    assert complaints() == []


@pytest.mark.parametrize(
    ("name", "command", "longest"),
    [
        ("mitsubishi", "A " + "00" * 41, 80),
        ("planar", "00" * 38, 37),
        ("sony_serial", "00" * 63, 62),
        ("sony_sdcp", "X" * 500, 499),
        ("qbtm", "00" * 3, 2),
    ],
)
async def test_a_raw_command_has_a_bound(rig, name, command, longest):
    site = await rig.add(name)
    with pytest.raises(HomeAssistantError, match=f"longest is {longest} bytes"):
        await site.call("pro_display.send_raw", command=command)


@pytest.mark.parametrize("name", ["planar", "sony_serial", "sony_sdcp"])
@pytest.mark.parametrize("fault", [Fault.DELAYED, Fault.DOUBLED])
async def test_a_spare_acknowledgement_does_not_confirm_the_next_write(
    rig, name, fault
):
    site = await rig.add(name)
    key, value = ("zoom", "real") if name == "planar" else ("aspect", "16_9")
    site.panel.refused.add("color_temperature")
    site.bus.faults.delay = 4.5
    site.bus.faults.queued.append(fault)
    results = await asyncio.gather(
        site.set(key, value),
        site.set("color_temperature", "3000k" if name == "planar" else "low_2"),
        return_exceptions=True,
    )
    assert causes(results) == [
        None,
        "not_applicable" if name == "sony_sdcp" else "refused",
    ]


@pytest.mark.parametrize("late_replies", [1, 2, 3])
async def test_the_gap_runs_from_the_real_reply_after_late_ones(rig, late_replies):
    site = await rig.add("nec")
    since = rig.clock.now
    is_on = b"\x0100AB12\x020200D60000040001\x03\x74\r"
    site.port.overheard = [(0.02 * n, is_on) for n in range(1, late_replies + 1)]
    await until(lambda: POWER_READS["nec"] in site.heard(since))
    site.port.overheard = []
    await site.set("brightness", 7)
    assert (site.panel.settings["brightness"], site.bus.breaches) == (7, [])


async def test_a_slow_reply_is_accepted_while_the_chain_carries_on(rig):
    site = await rig.add("mitsubishi", ids=(1, 2))
    await site.set("brightness", 5, display_id=1)
    site.bus.faults.delay = 25
    site.bus.faults.queued.append(Fault.DELAYED)
    since = rig.clock.now
    slow, other = await asyncio.gather(
        timed(site.set("brightness", 1, display_id=1)),
        timed(site.set("brightness", 2, display_id=2)),
    )
    assert other < 3 < 25 < slow < 26
    assert sum(frame[2:3] == b"A" for frame in site.heard(since)) == 1


@pytest.mark.parametrize("name", KINDS)
async def test_the_first_command_on_a_half_open_connection_works(rig, name):
    site = await rig.add(name)
    site.port.go_half_open()
    await site.set("brightness", 12)
    assert site.panel.settings["brightness"] == 12


async def test_a_closed_port_is_tried_once_a_poll_and_at_once_for_a_command(hass, rig):
    site = await rig.add("mitsubishi")
    await site.port.stop()
    await site.settle(600)
    counters = site.entry.runtime_data.link.trace.counters
    assert 115 <= counters["failed_connections"] <= 125

    await site.port.start()
    await site.call("pro_display.set_clock")
    assert site.state().state == "on"


@pytest.mark.parametrize("name", KINDS)
@pytest.mark.parametrize(
    ("how", "cause"), [("mains", "no_reply"), ("port", "cannot_connect")]
)
async def test_nothing_waits_to_fire_when_a_display_returns(rig, name, how, cause):
    site = await rig.add(name)
    before = dict(site.panel.settings)
    if how == "mains":
        site.panel.deaf_until = rig.clock.now + 60
    else:
        await site.port.stop()
    calls = asyncio.gather(
        site.set("brightness", 1),
        site.set("contrast", 2),
        site.call("media_player.select_source", source=next(iter(site.kind.sources))),
        return_exceptions=True,
    )
    assert await timed(calls) < 50
    assert causes(calls.result()) == [cause] * 3
    await site.port.start()
    await site.settle(300)
    assert site.panel.settings == before


@pytest.mark.parametrize("name", KINDS)
async def test_a_cancelled_command_is_not_sent(rig, name):
    site = await rig.add(name)
    await site.set("brightness", 1)
    call = asyncio.create_task(site.set("contrast", 2))
    await asyncio.sleep(0.005)
    call.cancel()
    await site.settle()
    assert site.panel.settings["contrast"] != 2


async def test_the_queue_has_a_bound(rig):
    site = await rig.add("sony_sdcp")
    results = await asyncio.gather(
        *(site.call("remote.send_command", "keys", command="up") for _ in range(140)),
        return_exceptions=True,
    )
    assert causes(results) == [None] * 128 + ["queue_full"] * 12
    assert "128 commands are already waiting" in str(results[-1])
    assert len(site.panel.keys) == 128


async def test_walks_through_a_menu_have_the_same_bound(rig):
    site = await rig.add("sony_sdcp")
    results = await asyncio.gather(
        *(
            site.call("remote.send_command", "keys", command=["up"] * 2)
            for _ in range(130)
        ),
        return_exceptions=True,
    )
    assert causes(results) == [None] * 128 + ["queue_full"] * 2


@pytest.mark.parametrize("how", ["unload", "stop"])
async def test_closing_ends_the_command_in_flight_and_fails_the_rest(hass, rig, how):
    site = await rig.add("mitsubishi")
    await site.settle(1)
    site.bus.faults.delay = 1
    site.bus.faults.queued.append(Fault.DELAYED)
    calls = asyncio.gather(
        site.set("brightness", 1), site.set("contrast", 2), return_exceptions=True
    )
    await asyncio.sleep(0.7)
    if how == "unload":
        await hass.config_entries.async_unload(site.entry.entry_id)
    else:
        hass.bus.async_fire(EVENT_HOMEASSISTANT_STOP)
    assert causes(await calls) == [None, "link_closed"]


@pytest.mark.parametrize("name", WITH_POWER)
async def test_a_write_in_standby_waits_two_seconds_for_a_turn_on(rig, name):
    site = await rig.add(name, power=False)
    calls = asyncio.gather(site.set("brightness", 1), return_exceptions=True)
    assert 2 <= await timed(calls) < 3
    assert "is off" in str(calls.result()[0])

    write = asyncio.create_task(site.set("brightness", 2))
    await asyncio.sleep(1.9)
    await site.call("media_player.turn_on")
    await write
    assert site.panel.settings["brightness"] == 2


@pytest.mark.parametrize("name", WITH_POWER)
async def test_a_write_after_switching_off_by_hand_says_that_it_is_off(rig, name):
    site = await rig.add(name)
    site.panel.press_power(False)
    with pytest.raises(HomeAssistantError, match="is off"):
        await site.set("brightness", 1)


@pytest.mark.parametrize("name", CHAINED)
async def test_the_gap_can_be_raised(rig, name):
    site = await rig.add(name, ids=(1, 2))
    await site.set_options(command_gap=1500)
    since = rig.clock.now
    await asyncio.gather(*(site.set("brightness", 1, display_id=n) for n in (1, 2)))
    times = [time for time, _ in site.bus.heard if time >= since]
    assert min(b - a for a, b in pairwise(times)) >= 1.5 - 1e-6
