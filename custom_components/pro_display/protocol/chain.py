"""What concerns several displays on one link: scans, broadcasts and IDs."""

import asyncio
from collections.abc import Callable, Collection, Coroutine, Iterable, Mapping, Sequence
from contextlib import suppress
from typing import Any

from .controls import POWER, Value
from .display import Display
from .driver import AnyDriver, Setup
from .errors import (
    DisplayError,
    IdTaken,
    NoReply,
    OutcomeUnknown,
    OutOfRange,
    Silence,
    WrongAddress,
)
from .job import broadcast
from .link import Link
from .state import Identity, real_serial

type Failures = dict[Display, DisplayError]


async def find(
    link: Link, driver: type[AnyDriver], setup: Setup, address: int
) -> Identity | None:
    """Return the identity of the display at an ID, or None if nothing answers."""
    try:
        return await Display(link, driver(address, setup)).identify()
    except Silence, WrongAddress:
        return None


async def scan(
    link: Link,
    driver: type[AnyDriver],
    setup: Setup,
    addresses: Collection[int],
    on_progress: Callable[[float], None] = lambda _: None,
) -> dict[int, Identity]:
    """Ask at each ID, overlapping the waits for those that do not answer."""
    found: dict[int, Identity | None] = {}
    # More would not be quicker, and would keep the link's other displays unpolled.
    timing = link.timing
    room = asyncio.Semaphore(max(1, round(timing.read_wait / timing.reply)))

    async def ask(address: int) -> None:
        async with room:
            found[address] = await find(link, driver, setup, address)
        on_progress(len(found) / len(addresses))

    try:
        async with asyncio.TaskGroup() as group:
            for address in addresses:
                group.create_task(ask(address))
    except* DisplayError as errors:
        raise errors.exceptions[0] from None
    return {address: who for address in addresses if (who := found[address])}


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


async def set_all(displays: Sequence[Display], key: str, value: Value) -> Failures:
    """Set something on a whole link with one frame, then check each display."""
    first = displays[0]
    value = first.check(key, value)
    if key != POWER:
        # Those in standby would not hear it, unless all are, which is an error.
        displays = [d for d in displays if not d.monitor.in_standby] or displays
    if (request := first.driver.broadcast_request(key, value)) is None:
        return await on_each(displays, lambda display: display.write({key: value}))
    await first.link.run(broadcast([request]))
    if key == POWER:
        for display in displays:
            display.link.pacing.stations[display.address].announced = bool(value)
    return await on_each(displays, lambda display: display.confirm(key, value))


async def change_id(display: Display, new_id: int) -> None:
    """Give a display an ID that nothing answers at, and check that it took."""
    display.operation("set_display_id", {"new_id": new_id})
    if await _find_beside(display, new_id):
        raise IdTaken(id=new_id)
    with suppress(OutcomeUnknown):
        await display.perform("set_display_id", new_id=new_id)
    if not await _find_beside(display, new_id, tries=2):
        raise NoReply


async def assign_ids(
    via: Display, serials: Mapping[Display, str | None], first_id: int
) -> tuple[dict[Display, int], list[Display]]:
    """Renumber a chain in cable order. Returns each one's ID, and those not found.

    Displays are told apart by serial number; those without a distinct one are taken to
    have kept their order. One that is not found again gets an ID that no other has.
    """
    allowed = via.driver.ids
    via.operation("assign_display_ids", {"first_id": first_id})
    if first_id > (highest := allowed.stop - len(serials)):
        raise OutOfRange(
            value=first_id, minimum=allowed[0], maximum=highest, field="first_id"
        )
    await via.perform("assign_display_ids", first_id=first_id)
    found: dict[int, str | None] = {}
    for address in range(first_id, allowed.stop):
        # The numbering has no holes, so the first silent ID is the end of the chain.
        if (identity := await _find_beside(via, address, tries=2)) is None:
            break
        found[address] = real_serial(identity.serial)

    ids: dict[Display, int] = {}
    displays = sorted(serials, key=lambda display: display.address)
    for display in sorted(displays, key=lambda d: real_serial(serials[d]) is None):
        serial = real_serial(serials[display])
        free = (
            n for n, own in found.items() if own == serial and n not in ids.values()
        )
        if (new_id := next(free, None)) is not None:
            ids[display] = new_id
            display.save_later()
    lost = [display for display in displays if display not in ids]
    for display in lost:
        taken = {*ids.values(), *found}
        spare = (n for n in (display.address, *reversed(allowed)) if n not in taken)
        ids[display] = next(spare, display.address)
    return ids, lost


async def _find_beside(
    display: Display, address: int, tries: int = 1
) -> Identity | None:
    """Look for a display at another ID on the same link."""
    driver = display.driver
    for _ in range(tries):
        if identity := await find(display.link, type(driver), driver.setup, address):
            return identity
    return None
