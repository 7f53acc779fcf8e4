"""Requests, each with its hold-off and the reply that answers it."""

from collections.abc import Collection, Mapping
from contextlib import suppress
from dataclasses import dataclass
import re
from typing import NamedTuple

from ..driver import Conversation, ConversationFactory, Effect, Request, unless_refused
from ..errors import BadReply, Busy, Refused
from . import frames
from .frames import Type

_TRIES = 3


class Parameter(NamedTuple):
    """A parameter as the display reports it."""

    maximum: int
    value: int


@dataclass(frozen=True)
class Client:
    """Builds the requests for one display, or with the address None for all.

    An `echo` is a pattern for the start of the reply's body. The result code comes
    before the echoed command in some replies and after it in others, so a group in the
    pattern marks the result code.
    """

    address: int | None
    hold_offs: Mapping[str, float]
    """By type and start of the body, so that raw commands get their hold-offs too."""

    def request(
        self,
        type_: Type,
        body: str,
        effect: Effect,
        echo: str = "",
        also_from: Collection[int] = (),
    ) -> Request:
        """Build a request."""
        senders = {self.address, *also_from}

        def answered_by(frame: bytes) -> bool:
            reply = frames.decode(frame)
            return reply.address in senders and (
                reply.is_null
                or (reply.type == type_.reply and _match(echo, reply.body) is not None)
            )

        message = type_ + body
        waits = (s for start, s in self.hold_offs.items() if message.startswith(start))
        return Request(
            frames.encode(self.address, type_, body),
            None if self.address is None else answered_by,
            effect,
            next(waits, 0.0),
            is_unnamed_refusal=_is_null,
        )

    def ask(self, body: str, echo: str) -> Conversation[str]:
        """Send a command that reads, and return its reply after the echo."""
        return self._exchange(Type.COMMAND, body, Effect.READ, echo)

    def tell(
        self, body: str, echo: str, effect: Effect = Effect.WRITE
    ) -> Conversation[str]:
        """Send a command that changes something."""
        return self._exchange(Type.COMMAND, body, effect, echo)

    def get(self, opcode: int) -> Conversation[Parameter]:
        """Read a parameter."""
        code = f"{opcode:04X}"
        rest = yield from self._exchange(Type.GET, code, Effect.READ, f"(..){code}")
        return parameter(rest)

    def set(
        self,
        opcode: int,
        value: int,
        effect: Effect = Effect.WRITE,
        also_from: Collection[int] = (),
    ) -> Conversation[Parameter]:
        """Write a parameter. The reply repeats the value that was asked for."""
        code = f"{opcode:04X}"
        rest = yield from self._exchange(
            Type.SET, f"{code}{value:04X}", effect, f"(..){code}", also_from
        )
        return parameter(rest)

    def select(self, opcode: int, number: int) -> Conversation[None]:
        """Select a sensor for the next read, unless it is selected already.

        The selection is read each time, since a power cut or another controller may
        have changed it unnoticed.
        """
        selected = yield from unless_refused(self.get(opcode))
        if selected is None or selected.value != number:
            yield from self.set(opcode, number)

    def _exchange(
        self,
        type_: Type,
        body: str,
        effect: Effect,
        echo: str,
        also_from: Collection[int] = (),
    ) -> Conversation[str]:
        reply = frames.decode(
            (yield self.request(type_, body, effect, echo, also_from))
        )
        if reply.is_null:
            raise Busy
        rest = after_echo(echo, reply.body)
        assert rest is not None
        return rest


def after_echo(echo: str, body: str) -> str | None:
    """Return the body after an echo, or None if the echo is absent. Raises Refused."""
    if (match := _match(echo, body)) is None:
        return None
    if match.lastindex and match[match.lastindex] != "00":
        raise Refused
    return body[match.end() :]


def parameter(text: str) -> Parameter:
    """Parse a parameter's reply: a type, which is ignored, a maximum and a value."""
    data = unhex(text, 5)
    return Parameter(int.from_bytes(data[1:3]), int.from_bytes(data[3:]))


def signed(code: int) -> int:
    """Return a parameter's value as the two's complement that a temperature is."""
    return int.from_bytes(code.to_bytes(2), signed=True)


def retry_if_busy[T](read: ConversationFactory[T]) -> Conversation[T]:
    """Retry one read after NULL, without restarting the whole conversation."""
    for _ in range(_TRIES - 1):
        with suppress(Busy):
            return (yield from read())
    return (yield from read())


def unhex(text: str, length: int | None = None) -> bytes:
    """Return the bytes that a reply gives in hex. Raises BadReply."""
    try:
        data = bytes.fromhex(text)
    except ValueError:
        raise BadReply from None
    if length is not None and len(data) != length:
        raise BadReply
    return data


def to_hex(data: bytes) -> str:
    """Return bytes in hex. A display that is on takes only upper case."""
    return data.hex().upper()


def _match(echo: str, body: str) -> re.Match[str] | None:
    return re.match(echo, body, re.IGNORECASE | re.DOTALL)


def _is_null(frame: bytes) -> bool:
    return frames.decode(frame).is_null
