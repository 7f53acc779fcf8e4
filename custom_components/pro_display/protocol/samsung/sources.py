"""The inputs. No command lists those that a display has."""

from collections.abc import Iterable

from ..controls import Choice
from ..driver import Aliased, Fact

# The list in a profile of the codes that the display has reported as its source.
REPORTED = "reported_sources"

# What most models of the last ten years have.
_USUAL = {
    "HDMI 1": 0x21,
    "HDMI 2": 0x23,
    "HDMI 3": 0x31,
    "DisplayPort": 0x25,
    "DVI": 0x18,
    "PC": 0x14,
    "MagicInfo S": 0x60,
    "URL Launcher": 0x63,
    "Screen Mirroring": 0x61,
}
_RARE = {
    "HDMI 4": 0x33,
    "DisplayPort 2": 0x26,
    "DisplayPort 3": 0x27,
    "HDBaseT": 0x55,
    "Plug-in Module": 0x50,
    "BNC": 0x1E,
    "Component": 0x08,
    "S-Video": 0x04,
    "AV": 0x0C,
    "AV 2": 0x0D,
    "SCART": 0x0E,
    "TV": 0x30,
    "DTV": 0x40,
    "MagicInfo": 0x20,
    "Internal/USB": 0x62,
    "Whiteboard": 0x64,
    # These two are not in the manual. Owners' displays and a library have them.
    "Web Browser": 0x65,
    "Workspace": 0x66,
}
# These are reported and never set: HDMI with a computer on it, and DVI with video.
_ALIASES = {0x22: 0x21, 0x24: 0x23, 0x32: 0x31, 0x34: 0x33, 0x1F: 0x18}

EVERY = Aliased(_USUAL | _RARE, _ALIASES)


def name_of(code: int) -> str:
    """Return a source's name, or one such as `Source 67` if the table lacks it."""
    return EVERY.decode(code) or f"Source {code:02X}"


def offered(reported: Iterable[Fact]) -> Choice:
    """Return the usual sources, and those that a display has reported."""
    codes = (_ALIASES.get(code, code) for code in reported if isinstance(code, int))
    return Aliased(_USUAL | {name_of(code): code for code in codes}, _ALIASES)


def as_options(**others: int) -> Choice:
    """Return every source as the option of a select, after some other options."""
    return Aliased(others | dict(EVERY.as_options().codes), _ALIASES)
