"""What a frame asks for, whichever command set it came in."""

from collections.abc import Callable
from dataclasses import dataclass
from enum import Enum, auto

from .frames import wrap
from .panel import POWER_BLACKOUT, MitsubishiPanel

type Breach = Callable[[str], None]

LONG_RESETS = ("factory_reset", "screen_reset")
_HOLD_OFFS = {
    "power": POWER_BLACKOUT,
    "source": 5.0,
    "save": 1.8,
    "auto_setup": 6.0,
} | dict.fromkeys(LONG_RESETS, 30.0)


class Access(Enum):
    """What a request does with its subject."""

    READ = auto()
    WRITE = auto()
    KEY = auto()  # A remote control's key: a write that also ends standby.


@dataclass(frozen=True)
class Request:
    """A frame that has been understood."""

    subject: str
    access: Access
    run: Callable[[MitsubishiPanel], bytes | None]
    """Carries it out on one display, and returns the reply if there is one."""

    @property
    def writes(self) -> bool:
        """Whether it changes anything."""
        return self.access is not Access.READ

    @property
    def hold_off(self) -> float:
        """For how long the display must then be left alone, the gap aside."""
        return _HOLD_OFFS.get(self.subject, 0.0) if self.writes else 0.0

    @property
    def works_in_standby(self) -> bool:
        """Whether a display in standby carries it out."""
        return self.subject in ("power", "model", "serial")


def null(panel: MitsubishiPanel) -> bytes:
    """Return the NULL message."""
    return wrap(panel.id, panel.null_type, "BE")
