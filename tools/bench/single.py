"""Measurements of one display."""

import asyncio
from collections.abc import AsyncIterator, Mapping
from statistics import median
import time

from .figure import Figure
from .kinds import GAP, SET_BRIGHTNESS
from .site import SWEEP, Site
from .stage import Stage


async def idle_link(stage: Stage) -> AsyncIterator[Figure]:
    """Time from sending an action to Home Assistant's API until its frame arrives."""
    if stage.kind.write is None:
        raise LookupError("tools/bench/kinds.py names no write for this kind")
    key, mark = stage.kind.write
    site = await stage.add()
    await site.settle()
    await site.enable(key)
    await stage.begin()
    entity_id, delays = site.entity(key), []
    options = (await site.api.state(entity_id))["attributes"].get("options")
    for turn in range(stage.size(41, 3)):
        started = await stage.pause(2 * GAP + 0.05, 0.3)
        # A lone NEC's polls fill nearly half of its link.
        while (
            stage.kind.pace and started - (await site.link.heard())[-1][0] < GAP + 0.05
        ):
            started = await stage.pause(0.1, 0.1)
        started = time.monotonic()
        if options:
            await site.api.call(
                "select.select_option", entity_id=entity_id, option=options[turn % 2]
            )
        else:
            await site.set_brightness((40, 60)[turn % 2])
        delays += await site.times_of(mark, started)
    yield Figure(
        f"Action to wire, idle link, {stage.kind.name}: median",
        median(delays) * 1000,
        "ms",
        5,
        samples=len(delays),
    )


async def busy_link(stage: Stage) -> AsyncIterator[Figure]:
    """Time the same while the first sweep of every entity fills the link."""
    site = await stage.add()
    await site.settle()
    await site.enable()
    await stage.begin()
    delays = []
    for _ in range(stage.size(3, 1)):
        await site.reload()
        # Until the display has given its power, model and serial number, a command
        # has to read those first.
        await asyncio.sleep(4 * GAP)
        for value in range(stage.size(20, 4)):
            started = await stage.pause(0.01, 2 * GAP)
            await site.set_brightness(value)
            delays += await site.times_of(SET_BRIGHTNESS, started)
    yield Figure(
        f"Action to wire, {stage.kind.name} polled flat out: worst",
        max(delays) * 1000,
        "ms",
        GAP * 1000 + 50,
        "One gap",
        samples=len(delays),
    )


async def slider(stage: Stage) -> AsyncIterator[Figure]:
    """Drag through fifty values in two seconds."""
    site = await stage.add()
    await stage.begin()
    await site.settle()
    counts, delays = [], []
    for _ in range(stage.size(10, 2)):
        started, calls = await stage.pause(1, 2), []
        for value in range(1, 51):
            await asyncio.sleep(started + (value - 1) * 2 / 49 - time.monotonic())
            released = time.monotonic()
            calls.append(asyncio.create_task(site.set_brightness(value)))
        await asyncio.gather(*calls)
        counts.append(len(await site.times_of(SET_BRIGHTNESS, started)))
        (delay,) = await site.times_of(SET_BRIGHTNESS + b"0032", released)
        delays.append(delay)
    work, drags = (
        f"Slider dragged through 50 values in 2 s, {stage.kind.name}",
        len(counts),
    )
    yield Figure(
        f"{work}: most writes", max(counts), "writes", 6, "One a gap", samples=drags
    )
    yield Figure(
        "Its last value after release: worst",
        max(delays),
        "s",
        0.7,
        "One gap",
        samples=drags,
    )


async def scene(stage: Stage) -> AsyncIterator[Figure]:
    """Time power, source, volume and brightness, until all are confirmed."""
    site, pace, times = await stage.connect(stage.kind), stage.kind.paced, []
    await stage.begin()
    await site.settle()
    for turn in range(stage.size(6, 1)):
        await site.player("turn_off")
        await stage.pause(pace.power + 1, 5)
        times.append(await _apply_scene(site, pace.sources, turn))
    limit = pace.power + pace.source + (1 + pace.read_backs) * GAP
    yield Figure(
        f"Scene from standby, {stage.kind.name}: worst",
        max(times),
        "s",
        1.1 * limit,
        f"{limit:g} s",
        samples=len(times),
    )


async def slow_start(stage: Stage) -> AsyncIterator[Figure]:
    """Time that scene on a display that starts slowly, and on one that needs waking."""
    kind, start = stage.kind, stage.kind.start
    assert start is not None
    port = await stage.move_wake_port()
    staying, leaving = await asyncio.gather(
        stage.connect(kind, wake_port=port),
        stage.connect(kind, wake_port=port, settings={"network_standby": 0}),
    )
    await stage.begin()

    async def measure(site: Site, how: str) -> Figure:
        await site.settle()
        times = []
        for turn in range(stage.size(4, 1)):
            await site.player("turn_off")
            if site is leaving:
                await site.leaves_network()
            await stage.pause(start.seconds, 5)
            times.append(await _apply_scene(site, start.sources, turn))
        return Figure(
            f"Scene from standby{how}, {kind.name}: worst",
            max(times),
            "s",
            start.scene,
            f"{start.seconds:g} s to start",
            samples=len(times),
        )

    for figure in await asyncio.gather(
        measure(staying, ""), measure(leaving, " by Wake-on-LAN")
    ):
        yield figure


async def _apply_scene(site: Site, sources: Mapping[str, int], turn: int) -> float:
    """Apply a scene that differs from the last turn's, and return how long it took."""
    source, code = list(sources.items())[turn % 2]
    level = 20 + turn
    entities = {
        site.entity(): {"state": "on", "source": source, "volume_level": level / 100},
        site.entity("brightness"): str(level),
    }
    started = time.monotonic()
    await site.api.call("scene.apply", entities=entities)
    taken = time.monotonic() - started
    wanted = {"power": True, "source": code, "volume": level, "brightness": level}
    if not wanted.items() <= (await site.link.values()).items():
        raise RuntimeError("The scene was not applied")
    return taken


async def front_panel(stage: Stage) -> AsyncIterator[Figure]:
    """Time from a press of the power button until the state is written."""
    site, pace, delays = await stage.add(), stage.kind.pace, []
    await stage.begin()
    await site.read_through()
    for turn in range(stage.size(10, 2)):
        await stage.pause(SWEEP, 5)
        delays.append(await site.press_power(bool(turn % 2)))
    work = f"Power button to state, {stage.kind.name}"
    start = stage.kind.start
    if silence := start.seconds if start else stage.kind.silence:
        # Until it has started, such a display says that it is off, or says nothing.
        delays, starts = delays[::2], delays[1::2]
        limit = f"Silent for {silence:g} s"
        yield Figure(
            f"{work}, on: worst",
            max(starts),
            "s",
            silence + 6,
            limit,
            samples=len(starts),
        )
        work += ", off"
    yield Figure(
        f"{work}: worst",
        max(delays),
        "s",
        None if pace else 6,
        f"May not answer for {pace.power:g} s" if pace else "Polled every 5 s",
        samples=len(delays),
    )


async def profile(stage: Stage) -> AsyncIterator[Figure]:
    """Time from opening the config flow until a display is of use, and is known."""
    await stage.begin()
    started = time.monotonic()
    used, watched = await asyncio.gather(
        *(stage.connect_unique(stage.kind) for _ in range(2))
    )
    await used.has("brightness")
    await used.shows(lambda state: state["state"].isdecimal(), key="brightness")
    await used.shows(lambda state: "source" in state["attributes"])
    await used.set_brightness(37)
    yield Figure(
        f"Adding a display until its everyday controls work, {stage.kind.name}",
        time.monotonic() - started,
        "s",
        30,
    )
    asked = await watched.read_through()
    gaps = len(asked) - 1
    yield Figure(
        "The same until its profile is learned",
        max(asked.values()) - started,
        "s",
        None,
        f"{gaps} gaps: {gaps * GAP:.0f} s"
        if stage.kind.pace
        else f"{len(asked)} exchanges",
    )
