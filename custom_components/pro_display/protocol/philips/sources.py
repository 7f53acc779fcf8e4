"""The sources, in each of their numberings."""

from collections.abc import Mapping
from enum import StrEnum, auto

from ..controls import Choice, Value
from ..errors import UnknownOption


class Numbering(StrEnum):
    """How a display numbers its sources. The same code differs between them."""

    CODES = auto()
    """From SICP 1.88: one code, set and reported."""
    PAIRS_187 = auto()
    """A type and a number are set, and a code of another list is reported."""
    PAIRS_16 = auto()
    """Likewise, with other pairs and codes."""


# What comes before the code in an old report.
INPUT = 0xFD
TUNER = 0x22
# What follows a source that is set: show its label, and a reserved byte.
STYLE = b"\x01\x00"
_NO_PLAYLIST = 0x00
# The manuals up to 2.01 lack the code for no playlist, and have this byte in every
# example.
_RESERVED = 0x09
_LAST_RESERVED = 201

CODES = Choice(
    {
        "HDMI 1": 0x0D,
        "HDMI 2": 0x06,
        "HDMI 3": 0x0F,
        "HDMI 4": 0x19,
        "DisplayPort": 0x0A,
        "DisplayPort 2": 0x07,
        "USB-C": 0x1F,
        "USB-C 2": 0x25,
        "DVI-D": 0x0E,
        "VGA": 0x05,
        "VGA 2": 0x1A,
        "VGA 3": 0x1B,
        "Video": 0x01,
        "S-Video": 0x02,
        "Component": 0x03,
        "Tuner": TUNER,
        "OPS": 0x0B,
        "DVI Card": 0x09,
        "USB 1": 0x0C,
        "USB 2": 0x08,
        "Browser": 0x10,
        "CMS": 0x11,
        "CMND&Play Web": 0x1D,
        "Media Server": 0x12,
        "Internal Storage": 0x13,
        "Media Player": 0x16,
        "PDF Player": 0x17,
        "Custom": 0x18,
        "Whiteboard": 0x1C,
        "Home": 0x1E,
        "Kiosk": 0x20,
        "Smart Info": 0x21,
        "Google Cast": 0x23,
        "Interact": 0x24,
    }
)
# The highest source code, by the first version that has it.
_HIGHEST = {210: 0x25, 209: 0x24, 207: 0x23, 206: 0x1F, 204: 0x1D, 199: 0x1C, 0: 0x18}

# The code that is reported, and the pair that is set.
_OLD: Mapping[Numbering, Mapping[str, tuple[int, bytes]]] = {
    Numbering.PAIRS_187: {
        "HDMI 1": (0x0A, b"\x09\x00"),
        "HDMI 2": (0x09, b"\x05\x01"),
        "DisplayPort": (0x0D, b"\x07\x01"),
        "DisplayPort 2": (0x11, b"\x06\x01"),
        "DVI-D": (0x0B, b"\x09\x01"),
        "VGA": (0x08, b"\x05\x00"),
        "Video": (0x01, b"\x01\x00"),
        "S-Video": (0x02, b"\x01\x01"),
        "Component": (0x06, b"\x03\x00"),
        "OPS": (0x0E, b"\x08\x00"),
        "DVI Card": (0x0C, b"\x07\x00"),
        "USB 1": (0x0F, b"\x08\x01"),
        "USB 2": (0x10, b"\x06\x00"),
    },
    Numbering.PAIRS_16: {
        "HDMI 1": (0x02, b"\x06\x02"),
        "HDMI 2": (0x03, b"\x06\x03"),
        "DisplayPort": (0x04, b"\x09\x04"),
        "DisplayPort 2": (0x05, b"\x09\x05"),
        "DVI-D": (0x01, b"\x07\x01"),
        "VGA": (0x00, b"\x05\x00"),
    },
}

FAILOVER = Choice.of(
    (
        *("HDMI 1", "Component", "Video", "DisplayPort", "DVI-D", "VGA", "OPS"),
        *("USB 1", "Browser", "CMS", "Internal Storage", "Media Server", "HDMI 2"),
        *("HDMI 3", "USB Playlist", "USB Autoplay", "Media Player", "PDF Player"),
        *("Custom", "HDMI 4", "VGA 2", "VGA 3", "Whiteboard", "CMND&Play Web", "Home"),
        *("USB-C", "Kiosk", "Smart Info", "Tuner", "Google Cast", "Interact"),
        "USB-C 2",
    )
)
# Picture-in-picture has no HDMI 4 and no home screen. The codes above Home's are one
# lower.
_PIP_CODES = Choice(
    {
        name: code - (code > CODES.codes["Home"])
        for name, code in CODES.without("HDMI 4", "Home").codes.items()
    }
)


def table(numbering: Numbering) -> Choice:
    """Return all the sources of a numbering, by the codes that are reported."""
    if numbering is Numbering.CODES:
        return CODES
    return Choice({name: code for name, (code, _) in _OLD[numbering].items()})


def documented(numbering: Numbering, version: int) -> list[int]:
    """Return the codes that a version's manual has."""
    highest = next(code for since, code in _HIGHEST.items() if version >= since)
    return [code for code in table(numbering).codes.values() if code <= highest]


def for_pip(numbering: Numbering) -> Choice:
    """Return the sources of a second window."""
    if numbering is Numbering.PAIRS_187:
        return Choice({**table(numbering).codes, "S-Video": 0x03})
    return _PIP_CODES if numbering is Numbering.CODES else table(numbering)


def pairs(numbering: Numbering) -> dict[str, bytes]:
    """Return what selects each source of an old numbering."""
    return {name: pair for name, (_, pair) in _OLD[numbering].items()}


def selector(numbering: Numbering, version: int, own: Choice, name: Value) -> bytes:
    """Return the two bytes that select a source."""
    if numbering is Numbering.CODES:
        second = _NO_PLAYLIST if version > _LAST_RESERVED else _RESERVED
        return bytes((own.encode(name), second))
    # No pair is known for a source that the manual lacks.
    if name not in (known := pairs(numbering)):
        raise UnknownOption(value=name, options=", ".join(known))
    return known[str(name)]


def is_old(report: bytes | bytearray) -> bool:
    """Return whether a report of the source has the shape of those before 1.88."""
    return report[0] == INPUT and len(report) == 2


def numbering_in(report: bytes | bytearray) -> Numbering | None:
    """Return the only old numbering that a report can be in."""
    fitting = [old for old in _OLD if is_old(report) and table(old).decode(report[1])]
    return fitting[0] if len(fitting) == 1 else None


def code_in(numbering: Numbering, report: bytes | bytearray) -> int | None:
    """Return the source's code. The examples up to 2.01 still have the old prefix."""
    if report[0] == INPUT:
        return report[1] if report[1:] else None
    return report[0] or None if numbering is Numbering.CODES else None
