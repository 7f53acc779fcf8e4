"""Tell which family's displays are behind an open port, by reading only.

One make's bytes can mean anything to another. So a port is asked by one family at a
time, each opens with a read of the power, and the first answer ends the questions.
"""

from collections.abc import Callable, Iterable, Sequence
from contextlib import AbstractAsyncContextManager, suppress
from dataclasses import dataclass, field

from .chain import Finder, Found
from .driver import Setup
from .errors import CannotConnect, DisplayError, LoginFailed
from .families import FAMILIES
from .family import Family

# How many IDs are tried on a family's own port, from the factory's upwards.
_FIRST_IDS = 4
# A chain is taken to end where this many IDs in a row are silent.
_CHAIN_GAP = 2

type Borrow = Callable[[Family], AbstractAsyncContextManager[Finder]]
"""Opens the port as a link of one family."""


@dataclass(frozen=True)
class Make:
    """The family that answered at a port, with its displays unless it wants a PIN."""

    family: Family
    displays: Found = field(default_factory=dict)


def owners(port: int) -> list[Family]:
    """Return the families whose displays listen on a port as they leave the factory."""
    return [family for family in FAMILIES.values() if port in family.ports]


def candidates(port: int) -> list[Family]:
    """Return every family, in the order in which to try them at a port."""
    # Frames that are shared come in several forms, and take longest to rule out.
    return sorted(
        FAMILIES.values(),
        key=lambda family: (port not in family.ports, family.frames is not None),
    )


def siblings(family: Family) -> list[Family]:
    """Return the other families whose displays answer a family's frames."""
    return [
        other
        for other in FAMILIES.values()
        if other.key != family.key and family.frames and other.frames == family.frames
    ]


async def identify_make(
    borrow: Borrow, port: int, families: Iterable[Family], silent: Sequence[Family] = ()
) -> Make | None:
    """Return the first family that is answered. The `silent` have been tried."""
    asked = set(map(_first_frame, silent))
    for family in families:
        if (frame := _first_frame(family)) in asked:
            continue
        asked.add(frame)
        try:
            async with borrow(family) as finder:
                found = await _find_displays(finder, family, port)
        except LoginFailed:
            return Make(family)
        except CannotConnect:
            return None
        except DisplayError:
            continue
        if found:
            return await _own_family(borrow, Make(family, found))
    return None


def _first_frame(family: Family) -> bytes:
    """Return a family's opening question, which another family may share."""
    setup = Setup(model=next(iter(family.models), None), networked=True)
    driver = family.driver(family.default_id, setup)
    return next(driver.read(driver.candidates[driver.heartbeat])).frame


async def _find_displays(finder: Finder, family: Family, port: int) -> Found:
    """Ask at the likeliest IDs, and follow a chain for as long as it answers."""
    first, ids = family.default_id, family.driver.ids
    if not family.driver.chained:
        found = await finder.ask(first)
        return await finder.search_beyond(first) if finder.misaddressed else found
    # Where the factory's ID is 0, installers often number from 1.
    last = first + _FIRST_IDS - 1 if port in family.ports else max(first, 1)
    found = await finder.scan(range(first, last + 1))
    while found and (end := min(max(found) + _CHAIN_GAP, ids[-1])) > last:
        found |= await finder.scan(range(last + 1, end + 1))
        last = end
    return found


async def _own_family(borrow: Borrow, make: Make) -> Make:
    """Ask again as the family that claims the displays, if the first does not."""
    if not _all_foreign(make.displays):
        return make
    models = [m for answer in make.displays.values() if (m := answer.identity.model)]
    for family in siblings(make.family):
        ids = [n for n in make.displays if n in family.driver.ids]
        # Some models give their name only to their own family's question.
        if not models or any(map(family.claims, models)):
            with suppress(DisplayError):
                async with borrow(family) as finder:
                    found = await finder.scan(ids)
                if not _all_foreign(found):
                    return Make(family, found)
    return make


def _all_foreign(found: Found) -> bool:
    return all(answer.identity.foreign for answer in found.values())
