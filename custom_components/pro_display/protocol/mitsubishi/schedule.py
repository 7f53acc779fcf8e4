"""The display's own on and off timers (section 10)."""

from typing import Any

from ..controls import Choice
from ..external_control import timers

SLOTS = 7
# These are not the codes of the input parameter.
SCHEDULE_SOURCES = Choice(
    {
        "HDMI": 0,
        "DVI-D": 1,
        "DisplayPort": 9,
        "D-SUB": 2,
        "BNC": 3,
        "CAT5": 8,
        "DVD/HD": 4,
        "Video": 5,
        "S-Video": 6,
    }
)

_LAST_SOURCE = 7


def encode(slot: int, source: str | None = None, **fields: Any) -> bytes:
    """Return a schedule's eight bytes. With no source, the last source is used."""
    code = _LAST_SOURCE if source is None else SCHEDULE_SOURCES.encode(source)
    return timers.encode_pair(slot, code, **fields)


def decode(data: bytes) -> dict[str, Any]:
    """Return a schedule in the terms in which it is set."""
    return timers.decode_pair(data, SCHEDULE_SOURCES.decode)
