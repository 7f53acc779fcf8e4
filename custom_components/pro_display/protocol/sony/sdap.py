"""SDAP: the advertisement that a monitor broadcasts."""

from ..driver import printable, real_serial
from ..transport import Announcement
from .catalog import ERROR, model_named

PORT = 53862

_LENGTH = 122
_MONITOR = 0x0B
_IDS = range(1, 100)


def parse(data: bytes, sender: str) -> Announcement | None:
    """Read an advertisement. Its address field is the controller's, so is ignored."""
    if len(data) < _LENGTH or data[:2] != b"DA" or data[3] != _MONITOR:
        return None
    name = printable(data[8:20].partition(b"\0")[0])
    model = model_named(name)
    group, unit = data[120:122]
    return Announcement(
        host=sender,
        hardware_id=real_serial(str(int.from_bytes(data[20:24]))),
        name=model or name or "Sony LMD",
        model=model,
        display_id=unit if unit in _IDS else 0,
        group=group if group in _IDS else None,
        values={ERROR: any(data[70:72])},
    )
