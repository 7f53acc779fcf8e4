"""Measurements of one display."""

import asyncio
from collections.abc import AsyncIterator
from statistics import median
import time

from ..hass import Json
from .stage import GAP, NETWORKED, Figure, Site, Stage

SET_BRIGHTNESS = b"E0A\x020010"
# A write that is a single frame in each family, and bytes that only that frame has.
_WRITES: dict[str, tuple[str, tuple[int | str, ...], bytes]] = {
    "mitsubishi": ("brightness", (40, 60), SET_BRIGHTNESS),
    "planar": ("zoom", ("real", "full"), b"\x04\x01\x3a"),
    "sony-sdcp": ("brightness", (40, 60), b"BRIGHTNESS"),
    "qbtm": ("brightness", (40, 60), b"\xf5\x8a"),
}
_SWEEP = 12


async def idle_link(stage: Stage) -> AsyncIterator[Figure]:
    """Time from sending an action to Home Assistant's API until its frame arrives."""
    for kind, (key, values, mark) in _WRITES.items():
        site = await stage.add(kind)
        await asyncio.sleep(_SWEEP)
        delays = []
        for turn in range(41):
            value, entity_id = values[turn % 2], site.entity(key)
            started = await stage.pause(GAP + 0.05, 0.3)
            if isinstance(value, str):
                await site.api.call(
                    "select.select_option", entity_id=entity_id, option=value
                )
            else:
                await site.set_brightness(value)
            delays += await site.times_of(mark, started)
        yield Figure(
            f"Action to wire, idle link, {kind}: median", median(delays) * 1000, "ms", 5
        )


async def busy_link(stage: Stage) -> AsyncIterator[Figure]:
    """Time the same while the first sweep of every entity fills the link."""
    site = await stage.add("mitsubishi")
    for row in site.displays[0].values():
        await site.api.command(
            "config/entity_registry/update",
            entity_id=row["entity_id"],
            disabled_by=None,
        )
    # Home Assistant reloads the entry 30 s later.
    await asyncio.sleep(35)
    delays = []
    for _ in range(3):
        await site.reload()
        # Until the display has answered, a command has to read its power first.
        await asyncio.sleep(2 * GAP)
        for value in range(20):
            started = await stage.pause(0.01, 2 * GAP)
            await site.set_brightness(value)
            delays += await site.times_of(SET_BRIGHTNESS, started)
    yield Figure(
        "Action to wire, Mitsubishi polled flat out: worst",
        max(delays) * 1000,
        "ms",
        GAP * 1000 + 50,
        "600 ms",
    )


async def slider(stage: Stage) -> AsyncIterator[Figure]:
    """Drag through fifty values in two seconds."""
    site = await stage.add("mitsubishi")
    await asyncio.sleep(_SWEEP)
    counts, delays = [], []
    for _ in range(10):
        started, calls = await stage.pause(1, 2), []
        for value in range(1, 51):
            await asyncio.sleep(started + (value - 1) * 2 / 49 - time.monotonic())
            released = time.monotonic()
            calls.append(asyncio.create_task(site.set_brightness(value)))
        await asyncio.gather(*calls)
        counts.append(len(await site.times_of(SET_BRIGHTNESS, started)))
        (delay,) = await site.times_of(SET_BRIGHTNESS + b"0032", released)
        delays.append(delay)
    yield Figure(
        "Dragged slider, Mitsubishi: most writes", max(counts), "writes", 6, "one a gap"
    )
    yield Figure(
        "Dragged slider: last value after release, worst",
        max(delays),
        "s",
        0.7,
        "0.6 s",
    )


async def scene(stage: Stage) -> AsyncIterator[Figure]:
    """Time power, source, volume and brightness, until all are confirmed."""
    site = await stage.add("mitsubishi", panel={"power": False})
    required, times = 7 + 5 + GAP, []
    for turn in range(6):
        source, code = (("BNC", 2), ("DVI-D", 4))[turn % 2]
        level = 20 + turn
        entities = {
            site.entity(): {
                "state": "on",
                "source": source,
                "volume_level": level / 100,
            },
            site.entity("brightness"): str(level),
        }
        started = await stage.pause(8, 5)
        await site.api.call("scene.apply", entities=entities)
        times.append(time.monotonic() - started)
        wanted = {"power": True, "source": code, "volume": level, "brightness": level}
        if not wanted.items() <= (await site.link.values()).items():
            raise RuntimeError("The scene was not applied")
        await site.api.call("media_player.turn_off", entity_id=site.entity())
    yield Figure(
        "Scene from standby, Mitsubishi: worst",
        max(times),
        "s",
        1.1 * required,
        f"{required} s",
    )


async def front_panel(stage: Stage) -> AsyncIterator[Figure]:
    """Time from a press of the power button until the state is announced."""

    async def worst(site: Site) -> float:
        changed = asyncio.Event()

        def note(event: Json) -> None:
            state = event["data"]["new_state"]
            if state and (state["entity_id"], state["state"]) == (
                site.entity(),
                wanted,
            ):
                changed.set()

        wanted, delays = "", []
        await site.api.subscribe("state_changed", note)
        for turn in range(10):
            await stage.pause(_SWEEP, 5)
            wanted = "on" if turn % 2 else "off"
            changed.clear()
            pressed = await site.link.press_power(wanted == "on")
            await changed.wait()
            delays.append(time.monotonic() - pressed)
        return max(delays)

    sites = [await stage.add(kind) for kind in NETWORKED]
    for kind, delay in zip(
        NETWORKED, await asyncio.gather(*map(worst, sites)), strict=True
    ):
        work = f"Front-panel power change to state, {kind}: worst"
        if kind == "mitsubishi":
            yield Figure(work, delay, "s", None, "answers nothing for 7 s")
        else:
            yield Figure(work, delay, "s", 6, "polled every 5 s")
