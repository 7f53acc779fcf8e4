"""Writes that look like reads, lose a user's settings, or cut control off."""

from .commands import NETWORK_READY
from .request import Request

# By how a frame starts, without its ID.
_DANGERS = {
    "dd ff": "largest_wall",
    "mc ff": "key_ff",
    "ka 02": "restart",
    "fk": "reset",
    "sn 52": "copy_picture",
    "sn 0c": "pm_mode",
    "fw 00": "wake_on_lan",
    "sn 82": "network",
}
_SAFE = f"sn 0c {NETWORK_READY:02x}"


def danger(request: Request) -> str | None:
    """Return the name by which a bus can allow a dangerous request."""
    if request.slot_erased is not None:
        return "erase_timer"
    if request.writes and request.text != _SAFE:
        for start, name in _DANGERS.items():
            if request.text.startswith(start):
                return name
    return None
