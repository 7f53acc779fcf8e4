"""The extended set's requests, each with its hold-off and the reply that answers it."""

from collections.abc import Collection
import re
from typing import NamedTuple

from ..conversation import Conversation, Effect, Request
from ..errors import BadReply, Busy, Refused
from . import frames, timing
from .frames import Type

# By type and the start of the body, so that raw commands and broadcasts have them too.
_HOLD_OFFS = {
    "AC203D6": timing.POWER,
    "A0C": timing.SAVE,
    "A0D": timing.SAVE,
    "E0060": timing.INPUT,
    "E001E": timing.AUTO_SETUP,
    "E0004": timing.RESET,
    "E0006": timing.RESET,
}


class Parameter(NamedTuple):
    """A parameter as the display reports it."""

    maximum: int
    value: int


def request(
    address: int | None,
    type_: Type,
    body: str,
    effect: Effect,
    echo: str = "",
    also_from: Collection[int] = (),
) -> Request:
    """Build a request. `echo` is a pattern for the start of the reply's body."""
    pattern = re.compile(echo, re.IGNORECASE | re.DOTALL)

    def answered_by(frame: bytes) -> bool:
        reply = frames.decode(frame)
        return (reply.address == address or reply.address in also_from) and (
            reply.is_null
            or (reply.type == type_.reply and pattern.match(reply.body) is not None)
        )

    message = type_ + body
    return Request(
        frames.encode(address, type_, body),
        None if address is None else answered_by,
        effect,
        next((s for start, s in _HOLD_OFFS.items() if message.startswith(start)), 0.0),
    )


def exchange(
    address: int,
    type_: Type,
    body: str,
    effect: Effect,
    echo: str,
    also_from: Collection[int] = (),
) -> Conversation[str]:
    """Send a request, and return the rest of its reply after the echo.

    The result code comes before the echoed command in some replies and after it in
    others, so the pattern says where with a group.
    """
    reply = frames.decode(
        (yield request(address, type_, body, effect, echo, also_from))
    )
    if reply.is_null:
        raise Busy
    match = re.match(echo, reply.body, re.IGNORECASE | re.DOTALL)
    assert match is not None
    if match.lastindex and match[1] != "00":
        raise Refused
    return reply.body[match.end() :]


def get_parameter(address: int, opcode: int) -> Conversation[Parameter]:
    """Read a parameter."""
    code = f"{opcode:04X}"
    rest = yield from exchange(address, Type.GET, code, Effect.READ, f"(..){code}")
    return parameter(rest)


def set_parameter(
    address: int,
    opcode: int,
    value: int,
    effect: Effect = Effect.WRITE,
    also_from: Collection[int] = (),
) -> Conversation[Parameter]:
    """Write a parameter."""
    code = f"{opcode:04X}"
    rest = yield from exchange(
        address, Type.SET, f"{code}{value:04X}", effect, f"(..){code}", also_from
    )
    return parameter(rest)


def parameter(text: str) -> Parameter:
    """Read a type, which says nothing of use, a maximum and a value."""
    data = unhex(text, 5)
    return Parameter(int.from_bytes(data[1:3]), int.from_bytes(data[3:]))


def unhex(text: str, length: int | None = None) -> bytes:
    """Return the bytes that a reply spells out."""
    try:
        data = bytes.fromhex(text)
    except ValueError:
        raise BadReply from None
    if length is not None and len(data) != length:
        raise BadReply
    return data
