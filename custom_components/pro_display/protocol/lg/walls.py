"""A wall's size, and a panel's place in it.

`dd` takes a digit of columns and one of rows, and so switches the wall on; 00 and a
size of 1 by 1 switch it off. `dd` cannot be read. `dz` reports the switch and the size,
which a display keeps while its wall is off. It refuses the place meanwhile.
"""

from ..controls import (
    TILING,
    TILING_COLUMNS,
    TILING_FRAME,
    TILING_POSITION,
    TILING_ROWS,
    Values,
)
from ..driver import Conversation, DisplayState, Profile
from ..errors import BadReply, Declined, NoReply, OutOfRange, Refused
from .messages import Client

SIZE, REPORT, POSITION, FRAME = "dd", "dz", "di", "dj"
LONGEST_SIDE = 15
# A fact in a profile. LG's manuals disagree on whether `dz` has the rows first.
ROWS_FIRST = "reports_rows_first"

_OFF = 0x00
_SINGLE = (1, 1)
# A note that 1 by 1 was asked for, and whether the wall was on. A change from 2 by 1
# to 1 by 2 passes through that size, which a display does not keep.
_WAS_ON = "tiling_before_single"


def decode(data: str, *, rows_first: bool = False) -> Values:
    """Return a report's values. A display that was never in a wall reports zeros."""
    on, columns, rows = _numbers(data)
    if rows_first:
        columns, rows = rows, columns
    return {TILING: bool(on), TILING_COLUMNS: columns or 1, TILING_ROWS: rows or 1}


def decode_size(code: int) -> Values:
    """Return what a byte of `dd` asks for."""
    columns, rows = divmod(code, 16)
    if columns * rows <= 1:
        return {TILING: False}
    return {TILING: True, TILING_COLUMNS: columns, TILING_ROWS: rows}


def _numbers(data: str) -> tuple[int, int, int]:
    try:
        on, first, second = bytes.fromhex(data)
    except ValueError:
        raise BadReply from None
    if on > 1 or max(first, second) > LONGEST_SIDE:
        raise BadReply
    return on, first, second


def _size(values: Values) -> tuple[int, int]:
    columns, rows = values[TILING_COLUMNS], values[TILING_ROWS]
    assert isinstance(columns, int)
    assert isinstance(rows, int)
    return columns, rows


class Tiling:
    """Reads and writes one display's part in a wall."""

    def __init__(self, client: Client, profile: Profile, state: DisplayState) -> None:
        self._client = client
        self._profile = profile
        self._state = state

    def read(self) -> Conversation[Values]:
        """Read the switch and the size."""
        return self._decode((yield from self._client.ask(REPORT)))

    def write(self, changes: Values) -> Conversation[Values]:
        """Change any of the tiling's settings, and leave the others as they are."""
        notes = self._state.notes
        if changes == {TILING: False}:
            yield from self._client.tell(SIZE, _OFF)
            if _WAS_ON in notes:
                notes[_WAS_ON] = False
            return changes
        report = yield from self._client.ask(REPORT)
        present = self._decode(report)
        on = bool(changes.get(TILING, notes.get(_WAS_ON, present[TILING])))
        try:
            wanted = yield from self._lay_out(report, changes, on=on)
        except Declined, NoReply, OutOfRange:
            if not present[TILING]:
                yield from self._client.tell(SIZE, _OFF)
            raise
        if not on:
            # A display takes a size only by switching its wall on.
            yield from self._client.tell(SIZE, _OFF)
        return wanted | {TILING: on and _size(wanted) != _SINGLE}

    def _decode(self, report: str) -> Values:
        values = decode(report, rows_first=bool(self._profile.fact(ROWS_FIRST)))
        if values[TILING]:
            self._state.notes.pop(_WAS_ON, None)
        elif _WAS_ON in self._state.notes:
            values |= {TILING_COLUMNS: 1, TILING_ROWS: 1}
        return values

    def _lay_out(
        self, report: str, changes: Values, *, on: bool
    ) -> Conversation[Values]:
        present = self._decode(report)
        keeps_a_side = not {TILING_COLUMNS, TILING_ROWS} <= changes.keys()
        if keeps_a_side and self._shows_order(_size(present)):
            # Which side is which is not known yet, and sending the size back tells.
            sent = _size(present)
            yield from self._resize(sent)
            present = self._decode(report) | {TILING: True}
            if _size(present) != sent:
                # That swapped the sides, and the change may yet be turned down.
                yield from self._resize(_size(present))
        wanted = present | changes
        columns, rows = size = _size(wanted)
        position = changes.get(TILING_POSITION)
        if isinstance(position, int) and position > columns * rows:
            raise OutOfRange(value=position, minimum=1, maximum=columns * rows)
        if size == _SINGLE:
            if changes.keys().isdisjoint((TILING_COLUMNS, TILING_ROWS)):
                # One panel is no wall, and has nothing to switch on or place.
                raise Refused
            yield from self._client.tell(SIZE, _OFF)
            self._state.notes[_WAS_ON] = on
            return wanted
        if not present[TILING] or size != _size(present) or self._shows_order(size):
            yield from self._resize(size)
        self._state.notes.pop(_WAS_ON, None)
        self._state.doubt([TILING_POSITION])
        for key, command in ((TILING_POSITION, POSITION), (TILING_FRAME, FRAME)):
            if isinstance(code := changes.get(key), int):
                yield from self._client.tell(command, code)
        return wanted

    def _shows_order(self, size: tuple[int, int]) -> bool:
        return size[0] != size[1] and self._profile.fact(ROWS_FIRST) is None

    def _resize(self, size: tuple[int, int]) -> Conversation[None]:
        columns, rows = size
        yield from self._client.tell(SIZE, columns << 4 | rows)
        if self._shows_order(size):
            reported = _numbers((yield from self._client.ask(REPORT)))[1:]
            if sorted(reported) == sorted(size):
                self._profile.note(ROWS_FIRST, reported != size)
