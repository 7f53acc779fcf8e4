"""Sources that a display reports, though its family's table lacks them."""

from collections.abc import Iterable

from ..controls import Choice
from ..driver import Fact

# The list in a profile of the codes that the display has reported as its source.
REPORTED = "reported_sources"


def named(table: Choice, codes: Iterable[Fact]) -> Choice:
    """Return some codes under the table's names, and any others as `Source 1F`."""
    return Choice(
        {
            table.decode(code) or f"Source {code:02X}": code
            for code in codes
            if isinstance(code, int)
        }
    )
