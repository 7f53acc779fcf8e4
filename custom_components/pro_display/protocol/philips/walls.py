"""Whether a display counts a wall's size in fives or in fifteens.

It does not say, and either kind accepts the other's byte as another wall.
"""

from ..controls import TILING, TILING_COLUMNS, TILING_ROWS
from ..driver import Conversation, unless_refused
from ..sicp.driver import SicpDriver
from ..sicp.tiling import KEEP, KEEP_FRAME
from .edition import WIDE_WALL

SIZE = (TILING_COLUMNS, TILING_ROWS)

_ONE_ROW_OF_FIVE = 5
_MAX_NARROW_SIZE = 25
# Five by five in fifteens. It holds any position that fives have.
_TEST_SIZE = 0x41


def proves_wide_wall(report: bytes | bytearray) -> bool:
    """Return whether a report has a position or a size that fives lack."""
    return max(report[2:4]) > _MAX_NARROW_SIZE


def is_ambiguous(report: bytes | bytearray) -> bool:
    """Return whether a report's size is a different wall to each kind."""
    return report[3] > _ONE_ROW_OF_FIVE and not proves_wide_wall(report)


def detect_wide_wall(driver: SicpDriver) -> Conversation[None]:
    """Note whether the display takes a size that only fifteens have, and undo that."""
    control = driver.controls[TILING]
    before = yield from driver.ask_report(control)
    wide = proves_wide_wall(before)
    if not wide:
        command = control.wire.set + bytes((before[0], KEEP_FRAME))
        # A refusal says something only if the display takes tiling just now.
        yield from driver.tell(command + bytes((KEEP, KEEP)))
        yield from unless_refused(driver.tell(command + bytes((KEEP, _TEST_SIZE))))
        if (after := (yield from driver.ask_report(control))) != before:
            wide = after[3] == _TEST_SIZE
            yield from driver.tell(command + before[2:4])
    driver.profile.note(WIDE_WALL, wide)
