"""What displays cost Home Assistant. These need the machine to themselves."""

import asyncio
from collections.abc import AsyncIterator
from itertools import batched, cycle, islice
from statistics import median

from .chain import IDS
from .stage import NETWORKED, Figure, Site, Stage

_WINDOW = 60
# Until the first sweeps are over and the registries have been written.
_SETTLE = 45


async def many_displays(stage: Stage) -> AsyncIterator[Figure]:
    """Weigh displays of the four families in turn, each on its own link."""
    for site in [await stage.add(kind) for kind in NETWORKED]:
        # The baseline has the code loaded, and no display.
        await site.remove()
    await asyncio.sleep(_SETTLE)
    idle = await stage.probe("load", seconds=_WINDOW)

    sites: list[Site] = []
    cost_at_25 = None
    for count in (25, 250):
        missing = islice(cycle(NETWORKED), count - len(sites))
        for kinds in batched(missing, 8, strict=False):
            sites += await asyncio.gather(*map(stage.add, kinds))
        await asyncio.sleep(_SETTLE)
        # Adding them lists the entity registry each time, which swells the heap.
        await stage.restart()
        await asyncio.sleep(_SETTLE)
        load = await stage.probe("load", seconds=_WINDOW)
        lag = await stage.probe("lag", seconds=_WINDOW)
        if await stage.unloaded_entries():
            raise RuntimeError("Some entries are not loaded")
        full = count == 250
        cost = (load["core"] - idle["core"]) / count * 1e6
        memory = (load["bytes"] - idle["bytes"]) / count / 1e6
        work = f"{count} displays"
        yield Figure(
            f"{work}: all of Home Assistant",
            load["core"] * 100,
            "% of a core",
            5 if full else None,
        )
        yield Figure(f"{work}: processor time for each", cost, "µs/s", cost_at_25)
        yield Figure(
            f"{work}: event-loop lag, p99",
            lag["p99"] * 1000,
            "ms",
            20 if full else None,
        )
        yield Figure(f"{work}: memory for each", memory, "MB", 0.5 if full else None)
        cost_at_25 = cost

    # Home Assistant keeps a copy of each registry entry as JSON once it has saved it.
    await stage.api.command(
        "config/entity_registry/update", entity_id=sites[0].entity(), name="Renamed"
    )
    await asyncio.sleep(_SETTLE)
    saved = await stage.probe("load", seconds=1)
    yield Figure(
        "The same once Home Assistant has saved its entity registry",
        (saved["bytes"] - idle["bytes"]) / len(sites) / 1e6,
        "MB",
        0.5,
    )


async def unreachable(stage: Stage) -> AsyncIterator[Figure]:
    """Time the set-up of an entry whose cable is unplugged."""
    entries = {f"one {kind}": await stage.add(kind) for kind in NETWORKED}
    entries["26 Mitsubishis"] = await stage.add("mitsubishi", IDS)
    for name, site in entries.items():
        await site.link.plug(False)
        runs = [await stage.probe("set_up", entry_id=site.entry_id) for _ in range(11)]
        if not all(run["loaded"] for run in runs):
            raise RuntimeError("The entry did not load")
        seconds = median(run["seconds"] for run in runs)
        yield Figure(
            f"Set-up of an unreachable entry, {name}: median", seconds * 1000, "ms", 100
        )
