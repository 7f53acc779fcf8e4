"""Measurements of 26 Mitsubishis on one chain."""

import asyncio
from collections.abc import AsyncIterator
from statistics import median

from .single import SET_BRIGHTNESS
from .stage import GAP, Figure, Site, Stage

IDS = range(1, 27)
_POWER_ON = b"C203D60001"
# Every display's first sweep, at full rate.
_SWEEPS = 450


async def all_on(stage: Stage) -> AsyncIterator[Figure]:
    """Time from the call until the last display hears its power-on."""
    site = await stage.add("mitsubishi", IDS, panel={"power": False})
    players = [site.entity(index=index) for index in range(len(IDS))]
    started = await stage.pause(20, 2)
    await site.api.call("media_player.turn_on", entity_id=players)
    times = await site.times_of(_POWER_ON, started)
    await _check_power(site)
    yield Figure(
        "26 Mitsubishis, all on", times[-1], "s", 1.05 * 26 * GAP, f"{25 * GAP:g} s"
    )

    await site.api.call("media_player.turn_off", entity_id=players)
    await site.set_options(all_displays=True)
    started = await stage.pause(20, 2)
    (everyone,) = (
        row["entity_id"]
        for row in await site.api.registry("entity")
        if row["config_entry_id"] == site.entry_id and not row["config_subentry_id"]
    )
    await site.api.call("media_player.turn_on", entity_id=everyone)
    frames = len(await site.times_of(_POWER_ON, started))
    await _check_power(site)
    yield Figure('The same with "All displays"', frames, "frame", 1, "1 frame")


async def one_dead(stage: Stage) -> AsyncIterator[Figure]:
    """Time actions to the others, before and after one loses its mains."""
    site = await stage.add("mitsubishi", IDS)
    await asyncio.sleep(_SWEEPS)

    async def delays() -> list[float]:
        found = []
        for turn in range(301):
            started = await stage.pause(GAP + 0.05, 1.5)
            await site.set_brightness(turn % 100, index=turn % 5)
            found += await site.times_of(SET_BRIGHTNESS, started)
        return found

    before = await delays()
    await site.link.change(13, mains=False)
    after = await delays()
    yield Figure(
        "Action to wire on that chain, all alive: median",
        median(before) * 1000,
        "ms",
        None,
    )
    # Half of the commands meet a poll, so the median moves by chance by part of a gap.
    unchanged = (median(before) + GAP / 4) * 1000
    yield Figure(
        "The same with one dead: median", median(after) * 1000, "ms", unchanged
    )
    yield Figure("The same with one dead: worst", max(after), "s", 3, "2 s for a reply")


async def _check_power(site: Site) -> None:
    for display_id in IDS:
        if not (await site.link.panel(display_id))["power"]:
            raise RuntimeError(f"Display {display_id} is still off")
