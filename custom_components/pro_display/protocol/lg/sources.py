"""The inputs. Most have one code for video and another for a PC, and no list."""

from collections.abc import Iterable, MutableMapping

from ..controls import Choice
from ..driver import Aliased, Fact

# The list in a profile of the codes that the display has reported as its source.
REPORTED = "reported_sources"

# What most models of the last ten years have, by the codes for video.
_USUAL = {
    "HDMI 1": 0x90,
    "HDMI 2": 0x91,
    "HDMI 3": 0x92,
    "DisplayPort": 0xC0,
    "DVI-D": 0x80,
    "OPS": 0x98,
}
# A name with a slash is a code that models give to different sockets.
_RARE = {
    "OPS/DVI-D": 0x95,
    "HDMI 3/DVI-D": 0x96,
    "HDMI 3/HDMI 2/DVI-D": 0x97,
    "HDMI 2/OPS": 0x99,
    "DisplayPort/USB-C": 0xC1,
    "HDMI 3 (C2)": 0xC2,
    "HDBaseT": 0xC3,
    "AV": 0x20,
    "Component": 0x40,
    "RGB": 0x60,
    "Media Player": 0xE0,
    "Other": 0xE1,
    "Multi-screen": 0xE2,
    "Play via URL": 0xE3,
}
_PC_CODES = {
    0x80: 0x70,
    **{video: video + 0x10 for video in bytes.fromhex("90 91 92 95 96 97 98 99")},
    **{video: video + 0x10 for video in bytes.fromhex("C0 C1 C2 C3")},
}
_VIDEO_CODES = {pc: video for video, pc in _PC_CODES.items()}
# A note of whether the last input that was read, or one input, had its PC code.
_IS_PC = "source_is_pc"

type Notes = MutableMapping[str, bool | int]


EVERY = Aliased(_USUAL | _RARE, _VIDEO_CODES)


def name_of(code: int) -> str:
    """Return a source's name, or one such as `Source E8` if the table lacks it."""
    return EVERY.decode(code) or f"Source {code:02X}"


def offered(reported: Iterable[Fact]) -> Choice:
    """Return the usual sources, and those that a display has reported."""
    codes = (_VIDEO_CODES.get(c, c) for c in reported if isinstance(c, int))
    return Aliased(_USUAL | {name_of(code): code for code in codes}, _VIDEO_CODES)


def note_kind(notes: Notes, code: int) -> None:
    """Remember which of its two codes an input was reported by."""
    if (video := _VIDEO_CODES.get(code, code)) in _PC_CODES:
        notes[_IS_PC] = notes[f"{_IS_PC}_{video:02x}"] = code != video


def preferred_code(notes: Notes, video: int) -> int:
    """Return the code that selects an input. The other may change its picture."""
    is_pc = notes.get(f"{_IS_PC}_{video:02x}", notes.get(_IS_PC))
    return _PC_CODES.get(video, video) if is_pc else video
