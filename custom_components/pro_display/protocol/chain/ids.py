"""Change the IDs of a link's displays, and check that they took."""

from collections.abc import Mapping
from contextlib import suppress

from ..display import Call, Display
from ..driver import Identity, real_serial
from ..errors import (
    CannotConnect,
    ConnectionLost,
    IdTaken,
    LinkClosed,
    NoReply,
    OutcomeUnknown,
    OutOfRange,
)
from .finding import Finder


async def change_id(display: Display, new_id: int, call: Call) -> None:
    """Give a display an ID that nothing answers at, and check that it took."""
    if await _find_beside(display, new_id):
        raise IdTaken(id=new_id)
    try:
        await display.perform("set_display_id", call=call, new_id=new_id)
    except OutcomeUnknown:
        if not await _find_beside(display, new_id):
            raise
        display.note_unsaved()
        return
    # It has acknowledged the new ID, which only an answer at the old one disproves.
    with suppress(CannotConnect, LinkClosed):
        moved = await _find_beside(display, new_id)
        if not moved and await _find_beside(display, display.address):
            raise NoReply


def check_assignment(via: Display, count: int, first_id: int) -> None:
    """Raise unless a chain of so many displays can be renumbered from an ID."""
    via.operation("assign_display_ids", {})
    lowest, highest = via.driver.ids[0], via.driver.ids[-count]
    if not lowest <= first_id <= highest:
        raise OutOfRange(
            value=first_id, minimum=lowest, maximum=highest, field="first_id"
        )


async def assign_ids(
    via: Display, serials: Mapping[Display, str | None], first_id: int, call: Call
) -> tuple[dict[Display, int], list[Display]]:
    """Renumber a chain in cable order. Returns each one's ID, and those not found.

    Displays are told apart by serial number; those without a distinct one are taken to
    be in the order given. One that is not found again gets an ID that no other has.
    """
    allowed = via.driver.ids
    await via.perform("assign_display_ids", call=call, first_id=first_id)
    ids: dict[Display, int] = {}
    taken: set[int] = set()
    lost = list(serials)
    # The IDs have changed, so whatever is known of them must reach the caller.
    with suppress(CannotConnect, LinkClosed):
        for address in range(first_id, allowed.stop):
            # The numbering has no holes, so the first silent ID ends the chain.
            if not lost or not (identity := await _find_beside(via, address)):
                break
            taken.add(address)
            serial = real_serial(identity.serial)
            if same := [d for d in lost if real_serial(serials[d]) == serial]:
                ids[same[0]] = address
                lost.remove(same[0])
    for display in ids:
        display.note_unsaved()
    for display in lost:
        spare = (n for n in (display.address, *reversed(allowed)) if n not in taken)
        ids[display] = next(spare, display.address)
        taken.add(ids[display])
    return ids, lost


async def _find_beside(display: Display, address: int) -> Identity | None:
    """Look for a display on the same link, twice, since one reply may be lost."""
    finder = Finder(display.link, type(display.driver), display.driver.setup)
    for _ in range(2):
        with suppress(ConnectionLost):
            if answer := await finder.ask_once(address):
                return answer.identity
    return None
