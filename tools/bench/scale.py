"""What displays cost Home Assistant."""

import asyncio
from asyncio.subprocess import PIPE
from collections.abc import AsyncIterator
from itertools import batched, cycle, islice
import json
from statistics import median
import sys
import time
from typing import Any

from ..process import ROOT
from .figure import Figure
from .site import Site
from .stage import Stage

_WINDOW = 60
# Until the first sweeps are over and the registries have been written.
_SETTLE = 45
_HANDOVER = 1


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

    async def load_code() -> None:
        await grow_to(len(stage.kinds))
        while sites:
            await sites.pop().remove()

    # A process that has had to compile its code stays 30 MB larger.
    await load_code()
    await stage.restart()
    # The baseline has the code loaded, and no display.
    await load_code()
    await asyncio.sleep(settle)
    idle = await stage.probe("load", seconds=window)

    few, some, many = stage.size(25, 8), stage.size(100, 12), stage.size(250, 16)
    cost_of_few = None
    await grow_to(few)
    await stage.begin()
    for count in (few, some, many):
        await grow_to(count)
        await asyncio.gather(*(s.read_through() for s in sites[-len(stage.kinds) :]))
        load = await weigh(window)
        ended = time.monotonic()
        if await stage.loaded_entries() != count:
            raise RuntimeError("Some entries are not loaded")
        work, full = f"{count} displays", count == many
        cost = (load["core"] - idle["core"]) / count * 1e6
        memory = (load["bytes"] - idle["bytes"]) / count / 1e6
        core = load["core"] * 100
        yield Figure(f"{work}: processor time", core, "% of a core", None)
        target = cost_of_few if full else None
        yield Figure(f"{work}: processor time for each", cost, "µs/s", target)
        yield Figure(f"{work}: memory for each", memory, "MB", None)
        cost_of_few = cost_of_few or cost
        if full:
            lag = (await stage.probe("lag", seconds=window))["p99"] * 1000
            yield Figure(f"{work}: event-loop lag, p99", lag, "ms", 20)
        if count > few:
            bare, rate = await _bare_streams(stage, sites, ended - window, window)
            yield Figure(
                f"{work}: processor time over that of bare streams",
                load["core"] / bare,
                "times",
                1.5,
                f"{rate:.0f} exchanges a second: {bare * 100:.2f}% of a core",
            )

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
        (load["trimmed"] - registered["trimmed"]) / len(disabled) / 1e6,
        "MB",
        0.3,
    )
    yield Figure(
        "The same with the freed memory that the allocator has kept",
        (load["bytes"] - registered["bytes"]) / len(disabled) / 1e6,
        "MB",
        None,
    )


async def _bare_streams(
    stage: Stage, sites: list[Site], since: float, window: float
) -> tuple[float, float]:
    """Repeat a window's exchanges without Home Assistant.

    Returns the share of a core that they took, and how many there were each second.
    """
    await stage.hass.stop()
    links = []
    for site in sites:
        heard = await site.link.heard(since)
        if frames := [frame.hex() for when, frame in heard if when < since + window]:
            links.append({"address": site.link.address, "frames": frames})
    # The simulators hold the next client to the waits that the last one began.
    await asyncio.sleep(_HANDOVER)
    process = await asyncio.create_subprocess_exec(
        sys.executable, "-m", "tools.bench.bare", cwd=ROOT, stdin=PIPE, stdout=PIPE
    )
    work = json.dumps({"window": window, "links": links})
    answer, _ = await process.communicate(work.encode())
    await stage.hass.start()
    return float(answer), sum(len(link["frames"]) for link in links) / window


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
