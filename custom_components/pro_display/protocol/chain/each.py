"""Give several displays a command, so that one's failure stops no other."""

import asyncio
from collections.abc import Callable, Collection, Coroutine, Iterable
from typing import Any

from ..controls import POWER, VOLUME
from ..display import Call, Display
from ..errors import DisplayError, DisplayOff

type Failures = dict[Display, DisplayError]


async def on_each(
    displays: Iterable[Display],
    command: Callable[[Display], Coroutine[Any, Any, object]],
) -> Failures:
    """Give every display a command at once, and return those on which it failed."""
    failures: Failures = {}

    async def attempt(display: Display) -> None:
        try:
            await command(display)
        except DisplayError as err:
            failures[display] = err

    await asyncio.gather(*map(attempt, displays))
    return failures


async def wait_for_batch(displays: Iterable[Display]) -> None:
    """Return once an action has reached all its targets on some displays' links."""
    links = {display.link for display in displays}
    await asyncio.gather(*(link.wait_for_batch() for link in links))


async def step_volume(displays: Collection[Display], up: bool, call: Call) -> Failures:
    """Step each display that the same action is not stepping by another way."""

    async def step(display: Display) -> None:
        # Nothing is awaited between the two, or two walls could both find it free.
        if not display.is_being_set(VOLUME, call):
            await display.step_volume(up, call=call)

    await wait_for_batch(displays)
    return await on_each(displays, step)


async def any_is_on(displays: Iterable[Display], call: Call) -> bool:
    """Return whether a fresh read finds any of some displays on."""
    there = [display for display in displays if not display.presence.is_missing]
    unread = await on_each(there, lambda display: display.read_power(call))
    return any(display.is_on for display in there if display not in unread)


async def roll_call(displays: Iterable[Display], call: Call) -> Failures:
    """Return the displays that would miss a broadcast just now, and why."""

    async def ask(display: Display) -> None:
        await display.read(POWER, call=call)
        if display.presence.is_off:
            raise DisplayOff

    return await on_each(displays, ask)
