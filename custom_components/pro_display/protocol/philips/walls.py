"""Whether a display counts a wall's size in rows of 5 (narrow) or of 15 (wide).

A display does not report which, and each kind takes the other's size byte for a
different wall.
"""

from ..controls import TILING, TILING_COLUMNS, TILING_ROWS
from ..driver import Conversation, unless_refused
from ..sicp.driver import SicpDriver
from ..sicp.tiling import KEEP, KEEP_FRAME
from .edition import WIDE_WALL

SIZE = (TILING_COLUMNS, TILING_ROWS)

_ONE_ROW_OF_FIVE = 5
_MAX_NARROW_SIZE = 25
# A 5 by 5 wall in the wide count. It holds any position of a narrow wall.
_TEST_SIZE = 0x41


def proves_wide_wall(report: bytes | bytearray) -> bool:
    """Return whether a report has a position or a size that no narrow wall has."""
    return max(report[2:4]) > _MAX_NARROW_SIZE


def is_ambiguous(report: bytes | bytearray) -> bool:
    """Return whether a report's size means different walls in the two counts."""
    return report[3] > _ONE_ROW_OF_FIVE and not proves_wide_wall(report)


def detect_wide_wall(driver: SicpDriver) -> Conversation[None]:
    """Note whether the display accepts a size that only wide walls have; undo that."""
    control = driver.controls[TILING]
    before = yield from driver.ask_report(control)
    wide = proves_wide_wall(before)
    if not wide:
        command = control.wire.set + bytes((before[0], KEEP_FRAME))
        # The test size's refusal counts only if the display accepts tiling just now, so
        # a write that changes nothing goes first.
        yield from driver.tell(command + bytes((KEEP, KEEP)) + before[4:])
        trial = command + bytes((KEEP, _TEST_SIZE)) + before[4:]
        yield from unless_refused(driver.tell(trial))
        if (after := (yield from driver.ask_report(control))) != before:
            wide = after[3] == _TEST_SIZE
            yield from driver.tell(command + before[2:])
    driver.profile.note(WIDE_WALL, wide)
