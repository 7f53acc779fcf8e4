"""How soon commands reach the displays of one chain."""

import asyncio
from collections.abc import AsyncIterator
from contextlib import suppress
from statistics import median
import time

from ..hass import ApiError
from .figure import Figure
from .kinds import GAP, POWER_OFF, POWER_ON, SET_BRIGHTNESS
from .site import Site
from .stage import Stage

# Every display's first sweep, at full rate.
_SWEEPS = 300


async def all_on(stage: Stage) -> AsyncIterator[Figure]:
    """Time from the call until the last display hears its power-on."""
    site = await stage.add(count := stage.chain, power=False)
    await stage.begin()
    players = [site.entity("player", display_id) for display_id in site.ids]
    started = await stage.pause(20, 2)
    await site.api.call("media_player.turn_on", entity_id=players)
    times = await site.times_of(POWER_ON, started)
    await _check_lit(site)
    yield Figure(
        f"{count} {stage.kind.name}s on one chain, all on",
        times[-1],
        "s",
        1.05 * count * GAP,
        f"{(count - 1) * GAP:g} s",
    )

    await site.api.call("media_player.turn_off", entity_id=players)
    await site.offer_all_displays()
    started = await stage.pause(20, 2)
    await site.player("turn_on", 0)
    frames = len(await site.times_of(POWER_ON, started))
    await _check_lit(site)
    yield Figure('The same with "All displays"', frames, "frame", 1, "1 frame")


async def one_dead(stage: Stage) -> AsyncIterator[Figure]:
    """Time actions on two chains at once, one of which has a display without mains."""
    whole, broken = await asyncio.gather(*(stage.add(stage.chain) for _ in range(2)))
    await asyncio.gather(stage.begin(), asyncio.sleep(stage.size(_SWEEPS, 30)))
    targets = whole.ids[: stage.size(5, 2)]

    async def delays(site: Site) -> list[float]:
        found = []
        for turn in range(stage.size(301, 11)):
            started = await stage.pause(GAP + 0.05, 1.5)
            await site.set_brightness(turn % 100, targets[turn % len(targets)])
            found += await site.times_of(SET_BRIGHTNESS, started)
        return found

    for display_id in targets:
        await whole.has("brightness", display_id)
        await broken.has("brightness", display_id)
    await broken.link.change((stage.chain + 1) // 2, mains=False)
    alive, dead = await asyncio.gather(delays(whole), delays(broken))
    yield Figure(
        f"Action to wire on {stage.chain} {stage.kind.name}s: median",
        median(alive) * 1000,
        "ms",
        None,
        samples=len(alive),
    )
    # Commands meet polls, so the median moves by chance by part of a gap.
    unchanged = (median(alive) + GAP / 4) * 1000
    work, count = "The same with one display dead", len(dead)
    yield Figure(f"{work}: median", median(dead) * 1000, "ms", unchanged, samples=count)
    yield Figure(f"{work}: worst", max(dead), "s", 3, "2 s for a reply", samples=count)


async def off_after_on(stage: Stage) -> AsyncIterator[Figure]:
    """Turn "All displays" off as soon as its power-on is on the wire."""
    site, hold_off = await stage.add(8, power=False), stage.kind.paced.power
    await site.offer_all_displays()
    await stage.begin()
    dead, delays = (3, 6), []
    living = [display_id for display_id in site.ids if display_id not in dead]
    for display_id in dead:
        await site.link.change(display_id, mains=False)

    async def switch(action: str) -> None:
        # It reports the dead displays.
        with suppress(ApiError):
            await site.player(action, 0)

    for _ in range(stage.size(5, 1)):
        await stage.pause(hold_off + 30, 10)
        if await site.lit(living):
            raise RuntimeError("A display came on again")
        async with asyncio.TaskGroup() as calls:
            calls.create_task(switch("turn_on"))
            await site.next_frame(POWER_ON)
            if await site.lit(living) != living:
                raise RuntimeError("The displays did not all come on")
            started = time.monotonic()
            calls.create_task(switch("turn_off"))
            async with asyncio.timeout(120):
                while await site.lit(living):  # noqa: ASYNC110 - in another process
                    await asyncio.sleep(0.1)
            delays.append((await site.times_of(POWER_OFF, started))[-1])
        if await site.lit(living):
            raise RuntimeError("A display came on again")
    yield Figure(
        f'8 {stage.kind.name}s, 2 dead: dark after "All displays" on and off, worst',
        max(delays),
        "s",
        hold_off + 2 * GAP,
        f"The hold-off: {hold_off:g} s",
        samples=len(delays),
    )


async def _check_lit(site: Site) -> None:
    if off := set(site.ids) - set(await site.lit(site.ids)):
        raise RuntimeError(f"Displays {sorted(off)} are still off")
