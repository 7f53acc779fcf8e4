"""The three forms of an SICP frame."""

from enum import StrEnum, auto
from functools import reduce
from operator import xor
from typing import NamedTuple

A6_START = 0xA6
A6_HEADER_SIZE = 6
A6_LENGTHS = range(3, 40)
PLAIN_SIZES = range(4, 41)
BROADCAST = 0

_A6_REPLY = 0x21


class Form(StrEnum):
    """How a frame wraps its command."""

    A6 = auto()
    PLAIN = auto()
    NO_GROUP = auto()


class Request(NamedTuple):
    """A frame from the client, taken apart."""

    form: Form
    display_id: int
    group: int
    code: int
    data: bytes

    @property
    def answered(self) -> bool:
        """Whether its address asks for a reply."""
        return self.display_id != BROADCAST and not self.group


def sealed(message: bytes) -> bytes:
    """Add the checksum."""
    return message + bytes([reduce(xor, message)])


def parse(frame: bytes, form: Form) -> Request:
    """Take a whole frame apart."""
    start = {Form.A6: 7, Form.PLAIN: 3, Form.NO_GROUP: 2}[form]
    group = frame[2] if form is Form.PLAIN else 0
    return Request(form, frame[1], group, frame[start], frame[start + 1 : -1])


def find_damage(frame: bytes) -> str | None:
    """Return the rule of framing that a whole frame breaks."""
    if frame != sealed(frame[:-1]):
        return "wrong checksum"
    if frame[0] == A6_START and (any(frame[2:5]) or frame[6] != 0x01):
        return "framing: wrong fixed bytes"
    return None


def wrap(form: Form, display_id: int, group: int, body: bytes) -> bytes:
    """Return a reply's frame."""
    match form:
        case Form.A6:
            header = [_A6_REPLY, display_id, 0x00, 0x00, len(body) + 2, 0x01]
        case Form.PLAIN:
            header = [len(body) + 4, display_id, group]
        case Form.NO_GROUP:
            header = [len(body) + 3, display_id]
    return sealed(bytes(header) + body)
