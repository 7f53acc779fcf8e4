"""A wall's size, which is one byte, and a panel's place in it."""

from dataclasses import dataclass

from ..controls import (
    TILING,
    TILING_COLUMNS,
    TILING_FRAME,
    TILING_POSITION,
    TILING_ROWS,
    Values,
)
from ..errors import OutOfRange

KEEP_FRAME = 2
KEEP = 0


@dataclass(frozen=True)
class Wall:
    """The largest wall that a panel supports. A size counts in rows of this width."""

    columns: int
    rows: int

    def decode(self, data: bytes | bytearray) -> Values:
        """Return the size in a report, which is unknown if it is "don't care"."""
        if not 0 < data[3] <= self.columns * self.rows:
            return {TILING_ROWS: None, TILING_COLUMNS: None}
        rows, columns = divmod(data[3] - 1, self.columns)
        return {TILING_ROWS: rows + 1, TILING_COLUMNS: columns + 1}

    def encode(self, present: Values, changes: Values) -> tuple[bytes, Values]:
        """Return the data that makes some changes, and the values that result."""
        wanted = present | changes
        rows, columns, position = (
            number if isinstance(number := wanted[key], int) else 1
            for key in (TILING_ROWS, TILING_COLUMNS, TILING_POSITION)
        )
        sent = [int(bool(wanted[TILING])), KEEP_FRAME, KEEP, KEEP]
        if TILING_FRAME in changes:
            sent[1] = int(bool(changes[TILING_FRAME]))
        if TILING_ROWS in changes or TILING_COLUMNS in changes:
            sent[3] = (rows - 1) * self.columns + columns
            wanted |= {TILING_ROWS: rows, TILING_COLUMNS: columns}
        # While the wall's size is unknown, only the largest wall bounds the position.
        last = rows * columns if wanted[TILING_ROWS] else self.columns * self.rows
        if TILING_POSITION in changes:
            if position > last:
                raise OutOfRange(value=position, minimum=1, maximum=last)
            sent[2] = position
        elif sent[3] and position > last:
            # A wall that shrinks must still hold its panel.
            sent[2] = wanted[TILING_POSITION] = last
        return bytes(sent), wanted
