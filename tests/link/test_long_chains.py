"""A link that cannot keep up: power first, and no reading starves."""

import asyncio
from collections import defaultdict
from itertools import cycle, pairwise

import pytest

from ..rooms.helpers import act, players

pytestmark = pytest.mark.usefixtures("automatic_backups")

POWER, SOURCE, SAVE = "01D6", "0060", b"0C"


def longest_waits(site, since):
    """Return, for each request, the longest time that any display went without it."""
    times = defaultdict(lambda: [since])
    for time, frame in site.bus.heard:
        if time >= since and frame[4:5] != b"E" and frame[8:-3] != SAVE:
            times[frame[2], frame[8:-3].decode()].append(time)
    waits = defaultdict(float)
    for (_, request), own in times.items():
        ends = pairwise([*own, site.hass.loop.time()])
        waits[request] = max(waits[request], *(b - a for a, b in ends))
    assert len(times) == len(waits) * len(site.bus.panels)
    return waits


async def test_power_goes_first_and_then_the_source(rig):
    site = await rig.add("mitsubishi", range(1, 27))
    since = rig.clock.now
    await site.settle(1000)
    waits = longest_waits(site, since)
    assert len(site.heard(since)) > 0.95 * 1000 / 0.63
    assert waits[POWER] < 45
    assert waits[SOURCE] < 100
    assert max(waits.values()) < 900


async def test_changes_of_source_starve_no_reading(rig):
    site = await rig.add("mitsubishi", range(1, 27))
    since, sources = rig.clock.now, cycle(site.kind.sources)
    for display_id in [1, 2, 1, 3] * 25:
        source = next(sources)
        await site.call(
            "media_player.select_source", source=source, display_id=display_id
        )
        await site.set("brightness", display_id, display_id=26)
        await asyncio.sleep(9)
    waits = longest_waits(site, since)
    assert "B1" in waits
    assert max(waits.values()) < 900


async def test_backups_hide_no_change_of_power_and_delay_no_command(hass, rig):
    site = await rig.add("mitsubishi", range(1, 5))
    backups = asyncio.create_task(
        act(hass, "get_settings", entity_id=players(site)[:3], response=True)
    )
    await asyncio.sleep(10)
    started = rig.clock.now
    await site.set("brightness", 1, display_id=1)
    assert rig.clock.now - started < 1.3
    site.bus.panel(4).press_power(False)
    await asyncio.sleep(30)
    assert (site.state("player", 4).state, backups.done()) == ("off", False)
    assert len(await backups) == 3


async def test_learning_slows_neither_power_nor_source_on_a_long_chain(rig):
    site = await rig.add("nec", range(1, 27), latency=0.01)
    since = rig.clock.now
    await site.settle(600)
    heard = [(time, frame) for time, frame in site.bus.heard if time >= since]
    for request, longest in ((POWER, 45), (SOURCE, 100)):
        times = [t for t, f in heard if f[2:3] == b"A" and f[8:-3] == request.encode()]
        assert max(b - a for a, b in pairwise(times)) < longest
    await site.settle(1200)
    assert all("brightness" in site.entities(n) for n in range(1, 27))


async def test_a_display_whose_source_keeps_changing_is_still_read(rig):
    site = await (await rig.start("mitsubishi", range(1, 27))).connect(settle=0)
    since, sources = rig.clock.now, cycle(site.kind.sources)
    while rig.clock.now < since + 1000:
        await asyncio.sleep(15)
        await site.call(
            "media_player.select_source", source=next(sources), display_id=1
        )
    waits = longest_waits(site, since)
    assert "B1" in waits
    assert max(waits.values()) < 900
