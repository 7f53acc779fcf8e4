"""Finding the form of a display's frames, and finding frames that have no start."""

from functools import reduce
from itertools import pairwise
from operator import xor
from random import Random

import pytest

from custom_components.pro_display.protocol.driver import Decoder
from custom_components.pro_display.protocol.families import FAMILIES
from simulator.faults import Fault

from ..checks import fails, refresh
from ..flows.helpers import Dialog
from ..sicp.helpers import heard, script

GROUPED, BARE, HEADED = "05 01 00 19 1D", "04 01 19 1C", "A6 01 00 00 00 03 01 19 BC"
POWER_READS = {GROUPED, BARE, HEADED}
MODELS = {"55BDL4550D": GROUPED, "BDL4771V": BARE, "BDM4065UC": HEADED}
FRAMING = FAMILIES["philips"].driver.framing
IS_OFF = bytes.fromhex("06 01 01 19 01 1E")


@pytest.mark.parametrize("model", MODELS)
async def test_the_form_is_found_once(rig, model):
    site = await rig.add("philips", model=model)
    frames = heard(site)
    tried = [GROUPED, BARE, HEADED][: list(MODELS).index(model) + 1]
    assert frames[: len(tried)] == tried
    await site.reload()
    assert POWER_READS.intersection(heard(site)[len(tried) :]) == {MODELS[model]}
    assert site.state().state == "on"


async def test_a_dead_display_costs_one_wait_for_most_polls(rig):
    site = await rig.add("philips", model="BDL4771V")
    site.panel.mains, start = False, rig.clock.now
    await site.settle(600)
    frames = heard(site, start)
    assert frames.count(BARE) >= 9 * (len(frames) - frames.count(BARE)) > 0


async def test_a_form_that_was_never_found_is_sought_one_at_a_time(rig):
    site = await rig.add("philips", model="BDM4065UC")
    subentry, site.panel.mains = site.subentry(), False
    await rig.hass.config_entries.async_unload(site.entry.entry_id)
    rig.hass.config_entries.async_update_subentry(
        site.entry, subentry, data={**subentry.data, "profile": {}}
    )
    start = rig.clock.now
    await site.reload(settle=120)
    times = [time for time, _ in site.bus.heard if time >= start]
    # The first three follow each other; after that each waits for its poll.
    assert min(b - a for a, b in pairwise(times[4:])) > 4.5
    site.panel.mains = True
    await site.settle(120)
    assert site.state().state == "on"


async def test_a_change_of_form_at_the_display_is_noticed(rig):
    site = await rig.add("philips")
    site.panel.settings["group_id"] = 0xFF
    await site.settle(900)
    await site.set("brightness", 12)
    assert site.panel.settings["brightness"] == 12


async def test_a_slow_first_report_is_taken_in_its_own_form(rig):
    site = await rig.start("philips")
    site.bus.faults.delay = 5
    site.bus.faults.queued.append(Fault.DELAYED)
    await site.connect()
    assert heard(site)[:3] == [GROUPED, BARE, "06 01 00 A2 00 A5"]


@pytest.mark.parametrize("group", [0x00, 0x01, 0x19, 0xFE])
async def test_the_group_of_a_reply_is_ignored(rig, group):
    site = await rig.add("philips")
    script(site, {GROUPED: sealed(1, group, 0x19, 0x01).hex()})
    await site.settle(10)
    assert site.state().state == "off"


async def test_a_refused_power_read_is_unknown_and_not_lost(rig):
    site = await rig.add("philips")
    script(site, {GROUPED: "06 01 01 00 18 1E"})
    await site.settle(60)
    assert (await refresh(site)).state == "unknown"


@pytest.mark.parametrize("status", [0x15, 0x18])
async def test_both_refusals_get_one_more_try(rig, status):
    site = await rig.add("philips", damaged_writes=[status])
    await site.set("backlight", False)
    site.panel.damaged_writes = [status] * 2
    with fails("refused"):
        await site.set("backlight", True)
    assert site.panel.sets == ["72 01"] * 2 + ["72 00"] * 2


def sealed(*body):
    frame = bytes((len(body) + 2, *body))
    return frame + bytes((reduce(xor, frame),))


def test_five_off_reports_entered_a_byte_early_are_not_one_frame():
    stream = IS_OFF[-1:] + IS_OFF * 5
    assert (stream[0], reduce(xor, stream[:30])) == (30, 0)
    assert Decoder(FRAMING).feed(stream) == [IS_OFF] * 5


def any_reply(random):
    """Return a status, or a report of power, volume, source or video, from any ID."""
    bodies = (
        [0x00, random.choice([0x06, 0x15, 0x18])],
        [0x19, random.randint(1, 2)],
        [0x45, *random.choices(range(101), k=2)],
        [0xAD, random.randint(1, 0x25), 0, 1, 0],
        [0x33, *random.choices(range(101), k=7)],
    )
    group = random.choice([[], [0], [1]])
    return sealed(random.randint(1, 255), *group, *random.choice(bodies))


def test_the_decoder_finds_its_place_after_noise():
    """Noise can make a false frame of up to 41 bytes, but seldom costs a real one."""
    random, spoiled = Random(14), 0
    for _ in range(1000):
        frames = [any_reply(random) for _ in range(12)]
        tail = any_reply(random)[random.randint(1, 11) :]
        stream = random.randbytes(random.randint(0, 60)) + tail + b"".join(frames)
        decoder, found, size = Decoder(FRAMING), [], random.randint(1, 20)
        for at in range(0, len(stream), size):
            found += decoder.feed(stream[at : at + size])
        found += decoder.salvage()
        assert found[-3:] == frames[-3:], stream.hex(" ")
        spoiled += found[-12:] != frames
    assert spoiled < 20


def test_a_run_of_power_reports_is_found_wherever_it_is_entered():
    lost = set()
    for display_id in range(1, 256):
        for body in ((0x19, 1), (0x19, 2), (1, 0x19, 1), (1, 0x19, 2)):
            frame = sealed(display_id, *body)
            for early in range(1, len(frame)):
                decoder = Decoder(FRAMING)
                found = decoder.feed(frame[early:] + frame * 12) + decoder.salvage()
                if found[-1] != frame:
                    lost.add(frame.hex(" ").upper())
    # Entered at their last byte, these are sound frames from IDs 5 and 6.
    assert lost == {"05 18 19 01 05", "05 1B 19 02 05", "06 1A 01 19 02 06"}


async def test_a_false_frame_that_no_rule_can_tell_costs_one_reply(rig):
    """The end of one acceptance and the start of the next read as ID 14's hours."""
    site = await rig.add("philips", (15,))
    receive = site.bus.receive

    def after_a_stray_end(data):
        site.bus.receive = receive
        site.bus.reply(site.panel, bytes.fromhex("06 0E"), 0.001)
        receive(data)

    site.bus.receive = after_a_stray_end
    await site.set("backlight", False)
    assert (site.panel.sets, site.state("backlight").state) == (["72 01"] * 2, "off")


async def test_a_scan_finds_old_forms_among_silent_ids(rig):
    site = await rig.add("philips", transport="socket")
    for display_id, model in ((5, "BDM4065UC"), (8, "BDL4771V"), (11, "BDM4065UC")):
        site.bus.panels.append(type(site.panel)(id=display_id, model=model))
    dialog = await Dialog.add_display(site, "scan")
    await dialog.start(display_ids="2-14")
    assert await dialog.refresh(after=120) == "scan_result"
    assert list(dialog.choices("display_ids")) == ["5", "8", "11"]


async def test_the_last_form_is_found_within_ten_seconds(rig):
    site = await rig.start("philips", model="BDM4065UC")
    start = rig.clock.now
    await site.connect(settle=0)
    assert next(time for time, frame in site.bus.heard if b"\xa2" in frame) < start + 10
