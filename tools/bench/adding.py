"""How soon a chain that has just been added is of use."""

import asyncio
from collections.abc import AsyncIterator
import time

from .figure import Figure
from .kinds import GAP
from .site import Site
from .stage import Stage


async def first_sources(stage: Stage) -> AsyncIterator[Figure]:
    """Time from the end of the config flow until every display shows its source."""
    await stage.begin()
    site = await stage.connect(stage.kind, count := stage.chain)
    added = time.monotonic()
    await site.has("player", count)
    shown = [
        await site.shows(lambda state: "source" in state["attributes"], display_id)
        for display_id in site.ids
    ]
    yield Figure(
        f"{count} {stage.kind.name}s, from the end of the flow: every source shown",
        max(shown) - added,
        "s",
        100,
        f"{2 * count} gaps, with power: {2 * count * GAP:g} s",
    )


async def chain_profile(stage: Stage) -> AsyncIterator[Figure]:
    """Time from opening the config flow until a chain of one model is learned."""
    await stage.begin()
    count, started = stage.size(9, 2), time.monotonic()
    # The lone display shows what there is to learn, and is no peer of the others.
    lone, site = await asyncio.gather(
        stage.connect_unique(stage.kind), stage.connect(stage.kind, count)
    )
    shown = []
    for display_id in site.ids:
        await site.has("brightness", display_id)
        known = site.shows(lambda s: s["state"].isdecimal(), display_id, "brightness")
        shown.append(await known)
    yield Figure(
        f"{count} {stage.kind.name}s of one model, from the flow: brightness on all",
        max(shown) - started,
        "s",
        90,
        f"{5 * count} gaps, with identity and power: {5 * count * GAP:g} s",
    )
    gaps = len(await lone.read_through()) + 4 * count
    await lone.list_entities()
    yield Figure(
        "The same: every function on all",
        (await _has_all(site, [key for _, key in lone.rows]) - started) / 60,
        "min",
        7,
        f"{gaps} gaps: {gaps * GAP / 60:.1f} min",
    )


async def _has_all(site: Site, keys: list[str]) -> float:
    """Wait until every display has some entities, and return when the last came."""
    wanted = [(display_id, key) for display_id in site.ids for key in keys]
    for display_id, key in wanted:
        await site.has(key, display_id)
    last: float = max(site.rows[row]["created_at"] for row in wanted)
    return last - time.time() + time.monotonic()
