"""One display's requests, and which replies answer them."""

from dataclasses import dataclass

from ..driver import Conversation, Effect, Request
from ..errors import BadReply, Refused
from . import frames
from .timing import HOLD_OFFS

# A holiday is read by its index.
_GET_HOLIDAY = 0xA9
# The manual's refusals of these codes have the sub-command before the error's number.
_REFUSED_BY_SUB_COMMAND = (0xC0, 0xCA)


def is_read(message: bytes) -> bool:
    """Return whether a message only asks."""
    by_index = message[0] == _GET_HOLIDAY
    return by_index or message == frames.command_of(message)


def broadcast(message: bytes) -> Request:
    """Frame a message for every display on the link. None of them replies."""
    frame = frames.encode(frames.BROADCAST_ID, message)
    return Request(frame, None, Effect.WRITE, HOLD_OFFS.get(message, 0.0))


def _has_sub_command(reply: frames.Reply) -> bool:
    """Return whether a reply repeats any sub-command. A refusal may leave it out."""
    code, *data = reply.message
    return reply.accepted or (code in _REFUSED_BY_SUB_COMMAND and len(data) > 1)


@dataclass(frozen=True)
class Client:
    """Builds the requests for one display."""

    address: int

    def ask(self, command: bytes, shortest: int = 1) -> Conversation[bytes]:
        """Return the values of a code, or of a code and its sub-command."""
        data = yield from self.tell(command, Effect.READ)
        if len(data) < shortest:
            raise BadReply
        return data

    def tell(
        self, message: bytes, effect: Effect = Effect.WRITE, *, busy_for: float = 0.0
    ) -> Conversation[bytes]:
        """Send a code with its data, and return the values that the reply repeats."""
        reply = frames.decode_reply((yield self.request(message, effect, busy_for)))
        if not reply.accepted:
            raise Refused
        return reply.message[len(frames.command_of(message)) :]

    def request(self, message: bytes, effect: Effect, busy_for: float = 0.0) -> Request:
        """Frame a message."""
        command = frames.command_of(message)

        def answered_by(frame: bytes) -> bool:
            reply = frames.decode_reply(frame)
            repeated = command if _has_sub_command(reply) else command[:1]
            return reply.address == self.address and reply.message.startswith(repeated)

        return Request(
            frames.encode(self.address, message),
            answered_by,
            effect,
            HOLD_OFFS.get(message, 0.0),
            busy_for=busy_for,
        )
