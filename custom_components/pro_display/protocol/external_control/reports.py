"""The commands that read, and how their replies are laid out."""

from collections.abc import Callable, Mapping
from typing import NamedTuple

from ..controls import POWER, Faults, Values
from ..driver import printable
from ..errors import BadReply
from . import clock
from .messages import parameter, unhex

POLARITIES = ("negative", "positive")
POWER_MODE = 0x00D6
SET_POWER = "C203D6"


class Report(NamedTuple):
    """A command that reads, the start of its reply, and what the rest says."""

    command: str
    echo: str
    decode: Callable[[str], Values]


def power(modes: Mapping[int, bool]) -> Report:
    """Return the power read, given which of a family's modes are on and off."""
    return Report(
        "01D6", "02(..)D6", lambda rest: {POWER: modes.get(parameter(rest).value)}
    )


def faults(kind: Faults, codes: bytes) -> tuple[str, ...]:
    """Name the self-tests that failed."""
    names = {code: name for name, code in kind.codes.items()}
    return tuple(names.get(code, f"code_{code:02x}") for code in codes if code)


def text(data: bytes) -> str:
    """Return a display's text, which ends where its padding starts."""
    return printable(data.partition(b"\0")[0])


def hex_text(rest: str) -> str | None:
    """Return a text that has two hex digits a character, or None if it is plain."""
    try:
        return text(unhex(rest))
    except BadReply:
        return None


def plain_text(rest: str) -> str:
    """Return a text that is sent as it is."""
    return text(rest.encode("latin-1"))


def _model(rest: str) -> Values:
    name = hex_text(rest)
    return {"model": plain_text(rest) if name is None else name}


def _timing(rest: str) -> Values:
    data = unhex(rest, 5)
    return {
        "signal_out_of_range": bool(data[0] & 0x80),
        "signal_unstable": bool(data[0] & 0x40),
        "horizontal_sync": POLARITIES[data[0] >> 1 & 1],
        "vertical_sync": POLARITIES[data[0] & 1],
        "horizontal_frequency": int.from_bytes(data[1:3]) / 100,
        "vertical_frequency": int.from_bytes(data[3:]) / 100,
    }


MODEL = Report("C217", "C317", _model)
TIMING = Report("07", "4E", _timing)
CLOCK = Report("C211", "C311", lambda rest: {"clock": clock.decode(unhex(rest, 7))})
