"""How far behind its displays a full link falls.

Each change is made just after the display was asked, when it stays unseen the longest.
"""

import asyncio
from collections import Counter, defaultdict
from collections.abc import AsyncIterator
from itertools import cycle, pairwise
import time

from .figure import Figure
from .kinds import GAP, READ_POWER, READ_SOURCE, subject
from .site import Site
from .stage import Stage

# The rest are volume, mute, brightness and self-diagnosis.
_ALWAYS_POLLED = {READ_POWER, READ_SOURCE, b"0062", b"008D", b"0010", b"B1"}
# A lone display is asked for each enabled entity at least this often.
_SLOWEST_POLL = 120


async def changes_show(stage: Stage) -> AsyncIterator[Figure]:
    """Change power on one half of a chain, and source on the other, by hand."""
    site = await stage.add(count := stage.chain)
    await stage.begin()
    for display_id in site.ids:
        await site.shows(lambda state: "source" in state["attributes"], display_id)
    end = time.monotonic() + stage.size(600, 20)

    async def powers() -> list[float]:
        delays = []
        while time.monotonic() < end:
            display_id = await site.next_frame(READ_POWER, site.ids[::2])
            delays += [await site.press_power(on, display_id) for on in (False, True)]
        return delays

    async def sources() -> list[float]:
        delays = []
        while time.monotonic() < end:
            display_id = await site.next_frame(READ_SOURCE, site.ids[1::2])
            delays.append(await _change_source(site, display_id))
        return delays

    power, source = await asyncio.gather(powers(), sources())
    yield Figure(
        f"{count} {stage.kind.name}s: a change of power shows, worst",
        max(power),
        "s",
        45,
        f"{count} gaps: {count * GAP:g} s",
        samples=len(power),
    )
    yield Figure(
        "The same: a change of source shows, worst",
        max(source),
        "s",
        100,
        f"{2 * count} gaps, with power: {2 * count * GAP:g} s",
        samples=len(source),
    )


async def oldest_reading(stage: Stage) -> AsyncIterator[Figure]:
    """Find the longest that any display goes unasked for any enabled entity."""
    lone, site = await asyncio.gather(stage.add(), stage.add(stage.chain))
    # Longer than the target, so that a reading which starves misses it.
    started, seconds = time.monotonic(), stage.size(16 * 60, 150)
    await stage.begin()
    commands = asyncio.create_task(_keep_commanding(stage, site))
    await asyncio.wait([commands], timeout=started + seconds - time.monotonic())
    if not commands.cancel():
        commands.result()
    ended = time.monotonic()

    asked = Counter(subject(frame)[1] for _, frame in await lone.link.heard(started))
    often = max(3, seconds / _SLOWEST_POLL)
    polled = _ALWAYS_POLLED | {message for message, n in asked.items() if n >= often}
    times = defaultdict(list)
    for when, frame in await site.link.heard(started):
        times[subject(frame)].append(when)
    readings = [(display_id, message) for display_id in site.ids for message in polled]
    # What has yet to be learned has no entity, so its age counts from its first read.
    first = [] if stage.kind.learns else [started]
    oldest = max(
        later - earlier
        for reading in readings
        for earlier, later in pairwise([*first, *times[reading], ended])
    )
    yield Figure(
        f"{stage.chain} {stage.kind.name}s, with commands: the oldest reading",
        oldest / 60,
        "min",
        15,
        f"{len(readings)} gaps: {len(readings) * GAP / 60:.1f} min",
        samples=len(readings),
    )


async def during_backup(stage: Stage) -> AsyncIterator[Figure]:
    """Switch one display off by hand while the other three are backed up."""
    site, delays = await stage.add(4), []
    await stage.begin()
    # A backup first finishes learning a profile, which is more work for the link.
    await (site.list_entities() if stage.kind.learns else site.settle())
    players = [site.entity("player", display_id) for display_id in site.ids[:3]]

    async def back_up() -> None:
        while True:
            await site.api.call(
                "pro_display.get_settings", response=True, entity_id=players
            )

    async with asyncio.TaskGroup() as group:
        backups = group.create_task(back_up())
        for _ in range(stage.size(5, 1)):
            await stage.pause(15, 5)
            await site.next_frame(READ_POWER, [4])
            delays.append(await site.press_power(False, 4))
            await site.press_power(True, 4)
        backups.cancel()
    yield Figure(
        f"4 {stage.kind.name}s, 3 being backed up: the fourth's power-off shows, worst",
        max(delays),
        "s",
        30,
        f"May not answer for {stage.kind.paced.power:g} s",
        samples=len(delays),
    )


async def _change_source(site: Site, display_id: int) -> float:
    """Choose another source at the display; return how long that takes to show."""
    now = (await site.link.values(display_id))["source"]
    name, code = next(s for s in site.kind.paced.sources.items() if s[1] != now)
    changed = await site.link.change(display_id, settings={"source": code})
    shown = site.shows(lambda s: s["attributes"].get("source") == name, display_id)
    return await shown - changed


async def _keep_commanding(stage: Stage, site: Site) -> None:
    """Change the first display's source, and any display's volume, in turn."""
    await site.shows(lambda state: "source" in state["attributes"])
    for turn, source in enumerate(cycle(site.kind.paced.sources)):
        await stage.pause(5, 10)
        await site.player("select_source", source=source)
        await stage.pause(5, 10)
        display_id = stage.random.choice(site.ids)
        state = await site.api.state(site.entity("player", display_id))
        if "volume_level" in state["attributes"]:
            await site.player("volume_set", display_id, volume_level=turn % 50 / 100)
