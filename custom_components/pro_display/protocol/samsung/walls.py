"""A wall's size, which is one byte called the divider, and a panel's place in it.

The manual's table has the columns in the divider's high half, and the rows in its low.
"""

from ..controls import TILING_COLUMNS, TILING_POSITION, TILING_ROWS, Values
from ..errors import OutOfRange

LAYOUT = "tiling_layout"
LENGTH = 2
LONGEST_SIDE = 15

_KEYS = (TILING_COLUMNS, TILING_ROWS, TILING_POSITION)


def decode(data: bytes) -> Values:
    """Return a layout's values. A display that was never in a wall reports zeros."""
    numbers = (*divmod(data[0], 16), data[1])
    return {key: number or None for key, number in zip(_KEYS, numbers, strict=True)}


def encode(present: Values, changes: Values) -> bytes:
    """Return the layout that makes some changes. It has no zero, which ends a wall."""
    wanted = present | changes
    columns, rows, position = (
        number if isinstance(number := wanted[key], int) else 1 for key in _KEYS
    )
    last = columns * rows
    if TILING_POSITION in changes and position > last:
        raise OutOfRange(value=position, minimum=1, maximum=last)
    # A wall that shrinks must still hold its panel.
    return bytes((columns << 4 | rows, min(position, last)))
