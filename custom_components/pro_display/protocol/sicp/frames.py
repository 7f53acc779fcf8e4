"""SICP's frames, in their three forms."""

from collections.abc import Callable
from enum import Enum
from functools import partial, reduce
from operator import xor
from typing import NamedTuple

from ..driver import NOT_A_FRAME, Framing

BROADCAST_ID = 0
STATUS = 0x00
SERIAL_NUMBER = 0x15
TEXTS = frozenset({SERIAL_NUMBER, 0xA1, 0xA2})
LONGEST_DATA = 37

_REQUEST = 0xA6
_REPLY = 0x21
_CONTROL = 0x01
# Headed replies lack the function byte of requests. Their fifth byte is the length,
# which counts the control byte, the data and the checksum.
_HEADER = 5
_LENGTHS = range(3, LONGEST_DATA + 3)
# A plain frame's size counts the whole of it.
_SIZES = range(5, LONGEST_DATA + 5)
# Any other group is a multicast, which gets no reply.
_NO_GROUP = 0
_SHORTEST_PRIVATE = 10

type Plausible = Callable[[int, int], bool]
"""Given a code and a count of data bytes, returns whether a reply can have them."""


class Message(NamedTuple):
    """A command or a report, or with the code STATUS an acceptance or a refusal."""

    address: int
    code: int
    data: bytes


class Form(Enum):
    """How a message is wrapped."""

    GROUPED = "grouped"
    """Plain, with a group byte: size, ID, group, code, data, checksum."""
    BARE = "bare"
    """Plain, without a group byte: size, ID, code, data, checksum."""
    HEADED = "headed"
    """With the header A6, or in a reply 21."""

    @classmethod
    def of_request(cls, frame: bytes) -> Form:
        """Return the form of a request that is not a multicast."""
        if frame[0] == _REQUEST:
            return cls.HEADED
        return cls.GROUPED if frame[2] == _NO_GROUP else cls.BARE

    @classmethod
    def of_reply(cls, frame: bytes) -> Form:
        """Return a reply's likeliest form. Only the shortest plain ones are certain."""
        if _measure_headed(frame) == len(frame):
            return cls.HEADED
        return cls.BARE if len(frame) == _SIZES[0] else cls.GROUPED

    @property
    def accepted(self) -> bytes:
        """The status of a command that was carried out."""
        return b"\x00" if self is Form.HEADED else b"\x06"

    def encode(self, address: int, data: bytes) -> bytes:
        """Frame a command code and its data."""
        match self:
            case Form.GROUPED:
                head = [len(data) + 4, address, _NO_GROUP]
            case Form.BARE:
                head = [len(data) + 3, address]
            case Form.HEADED:
                head = [_REQUEST, address, 0, 0, 0, len(data) + 2, _CONTROL]
        frame = bytes(head) + data
        return frame + bytes((reduce(xor, frame),))

    def decode(self, frame: bytes) -> Message | None:
        """Take a valid reply apart, if it can be of this form. Its group is ignored."""
        if (Form.of_reply(frame) is Form.HEADED) != (self is Form.HEADED):
            return None
        reply = _split(frame, _CODE_AT[self])
        if reply.code == STATUS:
            return reply if len(reply.data) == 1 else None
        # Without a header, a blank text would look like a status in the other form.
        may_be_blank = self is Form.HEADED and reply.code in TEXTS
        return reply if reply.data or may_be_blank else None


_CODE_AT = {Form.GROUPED: 3, Form.BARE: 2, Form.HEADED: _HEADER + 1}
_PLAIN_CODES_AT = _CODE_AT[Form.GROUPED], _CODE_AT[Form.BARE]


def decode_request(frame: bytes) -> Message:
    """Take a request apart."""
    form = Form.of_request(frame)
    return _split(frame, _CODE_AT[form] + (form is Form.HEADED))


def _split(frame: bytes, code_at: int) -> Message:
    return Message(frame[1], frame[code_at], frame[code_at + 1 : -1])


def _measure_headed(head: bytes) -> int | None:
    if head[0] != _REPLY or any(head[2:4]):
        return NOT_A_FRAME
    if len(head) <= _HEADER:
        return None
    if head[4] not in _LENGTHS or head[_HEADER] != _CONTROL:
        return NOT_A_FRAME
    return _length_if_valid(head, _HEADER + head[4])


def _measure_any(plausible: Plausible, head: bytes) -> int | None:
    if (length := _measure_headed(head)) != NOT_A_FRAME:
        return length
    if (size := head[0]) not in _SIZES:
        return NOT_A_FRAME
    if len(head) < _SIZES[0]:
        return None
    # With no start byte, a checksum alone would let too much noise pass.
    fits = any(plausible(head[at], size - at - 2) for at in _PLAIN_CODES_AT)
    if not fits or head[1] == BROADCAST_ID:
        return NOT_A_FRAME
    length = _length_if_valid(head, size)
    return NOT_A_FRAME if length and _is_repeating(head[:length]) else length


def _is_repeating(data: bytes) -> bool:
    """Return whether bytes repeat, as a run of equal replies does from any offset."""
    periods = range(_SIZES[0], len(data) // 2 + 1)
    return any(data[period:] == data[:-period] for period in periods)


def _length_if_valid(head: bytes, length: int) -> int | None:
    if len(head) < length:
        return None
    return length if reduce(xor, head[:length]) == 0 else NOT_A_FRAME


def _private_headed(codes: frozenset[int], frame: bytes) -> slice | None:
    at = _CODE_AT[Form.HEADED]
    return slice(at + 1, None) if frame[0] == _REPLY and frame[at] in codes else None


def _private_any(codes: frozenset[int], frame: bytes) -> slice | None:
    if len(frame) < _SHORTEST_PRIVATE:
        return None
    starts = [at + 1 for at in _PLAIN_CODES_AT if frame[at] in codes]
    return slice(min(starts), None) if starts else _private_headed(codes, frame)


HEADED_FRAMING = Framing(
    start=_REPLY,
    longest=_HEADER + _LENGTHS[-1],
    measure=_measure_headed,
    private=partial(_private_headed, frozenset({SERIAL_NUMBER})),
)


def any_framing(plausible: Plausible, private: frozenset[int]) -> Framing:
    """Return the framing of a link on which replies may come in any form."""
    return Framing(
        start=None,
        longest=HEADED_FRAMING.longest,
        measure=partial(_measure_any, plausible),
        private=partial(_private_any, private),
    )
