"""LG's frames, which are text with numbers in hex.

    request  two letters, ID, data bytes, CR        sv 01 02 ff
    reply    second letter, ID, OK or NG, data, x   v 01 OK0201x

A message is a request without its ID, such as `sv 02 ff`. A reply has no length or
checksum, and the `x` that ends it also starts the replies to `dx` and `fx`, so only
the whole pattern tells a reply from noise.
"""

import re
from typing import NamedTuple

from ..driver import NOT_A_FRAME, Framing

BROADCAST_ID = 0
# The first byte of these commands' data is a sub-command, which the reply repeats.
SUB_COMMANDS = ("sn", "sv")

_LONGEST = 160
_REQUEST = re.compile(rb"([a-z]{2}) ([0-9a-f]{2,3})((?: [0-9a-f]{2})+)\r")
_REPLY = re.compile(rb"([a-z]) ([0-9A-Fa-f]{1,4}) (OK|NG)([-.\w]*?)x")
_REPLY_SO_FAR = re.compile(
    rb"[a-z](?: (?:[0-9A-Fa-f]{1,4}(?: (?:[ON]|(?:OK|NG)[-.\w]*)?)?)?)?"
)
_WHOLE_BYTES = re.compile(rb"(?:[0-9A-Fa-f]{2})+")
# The hours, model, serial number and firmware need not be whole bytes in hex.
_FREE_FORM = b"lvyz"
# The serial number, whose letter the sound mode shares, and the network's addresses.
_PRIVATE = re.compile(rb"(?:y \w+ OK(?=\w{4})|n \w+ OK82|sn \w+ 82 (?!ff\r))")


class Reply(NamedTuple):
    """An acknowledgement with its data, or a refusal, whose data means nothing."""

    letter: str
    address: int
    accepted: bool
    data: str


def encode(address: int, message: str) -> bytes:
    """Frame a request."""
    return f"{message[:2]} {address:02x}{message[2:]}\r".encode()


def decode_request(frame: bytes) -> str | None:
    """Return a request's message, or None if the frame is not a request."""
    match = _REQUEST.fullmatch(frame)
    return (match[1] + match[3]).decode() if match else None


def decode_reply(frame: bytes) -> Reply:
    """Take a valid reply apart."""
    letter, address, rest = frame.decode().split(" ")
    return Reply(letter, int(address, 16), rest.startswith("OK"), rest[2:-1])


def command_of(message: str) -> str:
    """Return a message's letters, with its sub-command if it has one."""
    return message[: 5 if message.startswith(SUB_COMMANDS) else 2]


def _measure(head: bytes) -> int | None:
    if not (match := _REPLY.match(head)):
        return None if _REPLY_SO_FAR.fullmatch(head) else NOT_A_FRAME
    # Half a byte is a reply that was cut short, and its `x` starts the next one.
    is_whole = match[3] == b"NG" or _WHOLE_BYTES.fullmatch(match[4])
    is_text = match[1] in _FREE_FORM and match[4]
    return match.end() if is_whole or is_text else NOT_A_FRAME


def _private(frame: bytes) -> slice | None:
    match = _PRIVATE.search(frame)
    return slice(match.end(), None) if match else None


FRAMING = Framing(start=None, longest=_LONGEST, measure=_measure, private=_private)
