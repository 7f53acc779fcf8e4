"""What displays cost Home Assistant."""

import asyncio
from collections.abc import AsyncIterator
from itertools import batched, cycle, islice
from statistics import median
from typing import Any

from .figure import Figure
from .site import Site
from .stage import Stage

_WINDOW = 60
# Until the first sweeps are over and the registries have been written.
_SETTLE = 45


async def many_displays(stage: Stage) -> AsyncIterator[Figure]:
    """Weigh displays of every family in turn, each on its own link."""
    window, settle = stage.size(_WINDOW, 3), stage.size(_SETTLE, 3)
    sites: list[Site] = []

    async def grow_to(count: int) -> None:
        missing = islice(cycle(stage.kinds), len(sites), count)
        for kinds in batched(missing, 25, strict=False):
            sites.extend(await asyncio.gather(*map(stage.connect, kinds)))

    async def weigh(seconds: int) -> Any:
        # Adding displays swells the heap.
        await stage.restart()
        await asyncio.sleep(settle)
        return await stage.probe("load", seconds=seconds)

    # The baseline has the code loaded, and no display.
    await grow_to(len(stage.kinds))
    while sites:
        await sites.pop().remove()
    await asyncio.sleep(settle)
    idle = await stage.probe("load", seconds=window)

    few, many, cost_of_few = stage.size(25, 8), stage.size(250, 16), None
    await grow_to(few)
    await stage.begin()
    for count in (few, many):
        await grow_to(count)
        await asyncio.gather(*(s.read_through() for s in sites[-len(stage.kinds) :]))
        load = await weigh(window)
        lag = (await stage.probe("lag", seconds=window))["p99"] * 1000
        if await stage.loaded_entries() != count:
            raise RuntimeError("Some entries are not loaded")
        work, full = f"{count} displays", count == many
        cost = (load["core"] - idle["core"]) / count * 1e6
        memory = (load["bytes"] - idle["bytes"]) / count / 1e6
        yield Figure(
            f"{work}: processor time, all of Home Assistant",
            load["core"] * 100,
            "% of a core",
            4 if full else None,
        )
        yield Figure(f"{work}: processor time for each", cost, "µs/s", cost_of_few)
        yield Figure(f"{work}: event-loop lag, p99", lag, "ms", 20 if full else None)
        yield Figure(f"{work}: memory for each", memory, "MB", None)
        cost_of_few = cost

    # Home Assistant keeps a copy of each registry entry as JSON once it has saved it.
    player = next(e for e in await stage.api.states() if e.startswith("media_player."))
    await stage.api.command(
        "config/entity_registry/update", entity_id=player, name="Renamed"
    )
    await asyncio.sleep(settle)
    saved = await stage.probe("load", seconds=1)
    yield Figure(
        "The same once the entity registry has been saved",
        (saved["bytes"] - idle["bytes"]) / many / 1e6,
        "MB",
        None,
    )

    # A disabled entry keeps its place in the registries. The rest keep the code loaded.
    disabled = sites[len(stage.kinds) :]
    for site in disabled:
        await stage.api.command(
            "config_entries/disable", entry_id=site.entry_id, disabled_by="user"
        )
    registered = await weigh(1)
    yield Figure(
        f"{many} displays: memory for each, beyond the registries",
        (load["bytes"] - registered["bytes"]) / len(disabled) / 1e6,
        "MB",
        0.3,
    )


async def unreachable(stage: Stage) -> AsyncIterator[Figure]:
    """Time the set-up of an entry whose cable is unplugged."""
    links = {f"one {kind.name}": (kind, 1) for kind in stage.kinds} | {
        f"{stage.chain} {kind.name}s": (kind, stage.chain)
        for kind in stage.kinds
        if kind.pace
    }
    sites = await asyncio.gather(*(stage.connect(*link) for link in links.values()))
    await stage.begin()
    for site in sites:
        await site.link.plug(False)
    for name, site in zip(links, sites, strict=True):
        runs = [await stage.probe("set_up", entry_id=site.entry_id) for _ in range(11)]
        if not all(run["loaded"] for run in runs):
            raise RuntimeError("The entry did not load")
        yield Figure(
            f"Set-up of an unreachable entry, {name}: median",
            median(run["seconds"] for run in runs) * 1000,
            "ms",
            100,
            samples=len(runs),
        )
