"""MDC's frames.

    request  AA code ID length data sum
    reply    AA FF ID length A-or-N code data sum

A message is a code followed by its data. The sum covers all but the first byte.
"""

from typing import NamedTuple

from ..driver import NOT_A_FRAME, Framing

BROADCAST_ID = 0xFE
LONGEST_DATA = 0xFF
# The first byte of these codes' data is a sub-command.
SUB_COMMANDS = frozenset(bytes.fromhex("1A 1B 1C 21 50 C0 C6 C7 C8 CA D0 FE"))

_START = 0xAA
_REPLY = 0xFF
_ACK, _NAK = b"AN"
_HEADER = 4
# The serial number, the network's settings, MagicInfo's server, the ticker's text, the
# device's name and the launcher's URL.
_PRIVATE = frozenset({0x0B, 0x1B, 0x1C, 0x63, 0x67, 0xC7})


class Reply(NamedTuple):
    """An acknowledgement with its values, or a refusal with an error's number."""

    address: int
    accepted: bool
    message: bytes


def encode(address: int, message: bytes) -> bytes:
    """Frame a request."""
    body = bytes((message[0], address, len(message) - 1)) + message[1:]
    return bytes((_START, *body, _checksum(body)))


def decode_request(frame: bytes) -> bytes:
    """Return a request's message."""
    return frame[1:2] + frame[_HEADER:-1]


def decode_reply(frame: bytes) -> Reply:
    """Take a valid reply apart."""
    return Reply(frame[2], frame[_HEADER] == _ACK, frame[_HEADER + 1 : -1])


def command_of(message: bytes) -> bytes:
    """Return a message's code, with its sub-command if the code has those."""
    return message[: 2 if message[0] in SUB_COMMANDS else 1]


def _checksum(body: bytes) -> int:
    return sum(body) & 0xFF


def _measure(head: bytes) -> int | None:
    if len(head) > 1 and head[1] != _REPLY:
        return NOT_A_FRAME
    if len(head) <= _HEADER:
        return None
    if head[3] < 2 or head[_HEADER] not in (_ACK, _NAK):
        return NOT_A_FRAME
    if len(head) <= (end := _HEADER + head[3]):
        return None
    return end + 1 if head[end] == _checksum(head[1:end]) else NOT_A_FRAME


def _private(frame: bytes) -> slice | None:
    if len(frame) <= _HEADER + 1 or frame[0] != _START:
        return None
    is_reply = frame[1] == _REPLY
    code, data_at = (frame[5], _HEADER + 2) if is_reply else (frame[1], _HEADER)
    data_at += code in SUB_COMMANDS
    is_refusal = is_reply and frame[_HEADER] == _NAK
    if code not in _PRIVATE or is_refusal or len(frame) <= data_at + 1:
        return None
    return slice(data_at, None)


FRAMING = Framing(
    start=_START, longest=_HEADER + LONGEST_DATA + 1, measure=_measure, private=_private
)
