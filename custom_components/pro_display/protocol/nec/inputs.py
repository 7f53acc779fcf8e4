"""The inputs: their codes, and their names on each generation's panel."""

from collections.abc import Collection, Iterable

from ..controls import Choice
from .models import M1, M7, SPX, UHD, E, Generation

SELECT = 0x0060
HDMI = 0x11

_SELECT_ON_UHD = 0x1106
_SET_ONLY_HDMI = 0x04
_FIRST_HIGH_CODE = 0x80

# The names for a model that no manual covers. No name depends on which other inputs the
# display has, so that no name changes when more is learned.
_NAMES = {
    0x11: "HDMI 1",
    0x12: "HDMI 2",
    0x82: "HDMI 3",
    0x13: "HDMI 3",
    0x83: "HDMI 4",
    0x0F: "DisplayPort",
    0x10: "DisplayPort 2",
    0x80: "DisplayPort 3",
    0x89: "USB-C",
    0x03: "DVI",
    0x04: "DVI 2",
    0x01: "VGA",
    0x02: "RGB/HV",
    0x0C: "DVD/HD 1",
    0x0E: "DVD/HD 2",
    0x05: "Video 1",
    0x06: "Video 2",
    0x07: "S-Video",
    0x09: "Tuner",
    0x0A: "TV",
    0x14: "USB",
    0x87: "Media player",
    0x0D: "Option",
    0x88: "Compute module",
    0x84: "Preset 1",
    0x85: "Preset 2",
    0x86: "Preset 3",
}
_RENAMED = {SPX: {0x11: "HDMI"}, UHD: {0x03: "DVI 1"}, M7: {0x0F: "DisplayPort 1"}}
_DOCUMENTED = {
    SPX: (0x01, 0x02, 0x03, 0x05, 0x06, 0x07, 0x0A, 0x0C, 0x0D, 0x0E, 0x0F, 0x11),
    UHD: (0x03, 0x04, 0x0D, 0x0F, 0x10, 0x11, 0x12, 0x82, 0x83, 0x84, 0x85, 0x86),
    M1: (0x0D, 0x0F, 0x11, 0x12, 0x87, 0x88),
    M7: (0x0D, 0x0F, 0x10, 0x11, 0x12, 0x88),
    E: (0x01, 0x05, 0x09, 0x0C, 0x11, 0x12, 0x82, 0x87),
}
# The tuner, HDMI 3 and USB of the E series before the Exx8.
_OLDER_E = (0x09, 0x13, 0x14)
USUAL = (0x01, 0x03, 0x05, 0x0C, 0x0D, 0x0F, 0x10, 0x11, 0x12, 0x82, 0x87, 0x88, 0x89)
"""The inputs assumed for a model that no manual covers and that lists none itself."""
EVERY = Choice(
    {
        name: code
        for names in (_NAMES, *_RENAMED.values())
        for code, name in names.items()
    }
)


def usual(generation: Generation, highest: int) -> Iterable[int]:
    """Return a generation's codes, for a display that does not list its own."""
    if generation in _DOCUMENTED:
        return _DOCUMENTED[generation]
    is_older_e = _OLDER_E[1] <= highest < _FIRST_HIGH_CODE
    codes = (*USUAL, *_OLDER_E) if is_older_e else USUAL
    return (code for code in codes if code <= highest)


def named(generation: Generation, codes: Collection[int]) -> Choice:
    """Return some inputs by name, each with the code that reads back."""
    names = _NAMES | _RENAMED.get(generation, {})
    known = {name: code for code, name in names.items() if code in codes}
    unknown = {f"Input {code:02X}": code for code in sorted(codes) if code not in names}
    return Choice(known | unknown)


def name_of(generation: Generation, code: int) -> str:
    """Return one input's name, whether or not the display has listed it."""
    return next(iter(named(generation, [code]).codes))


def setting(opcode: int, code: int, generation: Generation) -> tuple[int, int]:
    """Return the opcode and value that choose an input, given those that read it."""
    if generation is SPX and code == HDMI:
        # The manual lists both HDMI codes, and a P461 takes only this one in a write.
        return opcode, _SET_ONLY_HDMI
    if generation is UHD and opcode == SELECT and code >= _FIRST_HIGH_CODE:
        return _SELECT_ON_UHD, code
    return opcode, code


def as_read(opcode: int, code: int, generation: Generation) -> tuple[int, int]:
    """Return the opcode and value that a choice of input reads back as."""
    if generation is SPX and (opcode, code) == (SELECT, _SET_ONLY_HDMI):
        return opcode, HDMI
    return SELECT if opcode == _SELECT_ON_UHD else opcode, code
