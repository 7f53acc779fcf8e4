"""One display's requests, and which replies answer them."""

from collections import deque

from ..driver import Conversation, Effect, Request, unless_refused
from ..errors import Refused, Silence
from . import frames
from .timing import AFTER_BROADCAST

POWER, SOURCE = "ka", "xb"

# No display is taken to hold back more replies than this.
_MOST_OVERDUE = 6


def reading(command: str) -> str:
    """Return the message that reads a command, of those for which FF does so."""
    return f"{command} ff"


def setting(command: str, code: int) -> str:
    """Return the message that gives a command one byte."""
    return f"{command} {code:02x}"


def broadcast(message: str) -> Request:
    """Frame a message for every display on the link. No reply is awaited."""
    frame = frames.encode(frames.BROADCAST_ID, message)
    return Request(frame, None, Effect.WRITE, AFTER_BROADCAST)


class Client:
    """Builds the requests for one display, and keeps late replies from fitting them.

    The replies to `kg` and `mg` look alike, as do those to `fz` and `dz`. But replies
    keep their order, so one that is overdue cannot come after a later request's.
    """

    def __init__(self, address: int) -> None:
        self._address = address
        # The messages whose replies may still come, oldest first.
        self._overdue: deque[str] = deque(maxlen=_MOST_OVERDUE)

    def ask(self, command: str) -> Conversation[str]:
        """Return the data of a command, or of a command and its sub-command."""
        data = yield from self._accepted(self.request(reading(command), Effect.READ))
        return data[2:] if command.startswith(frames.SUB_COMMANDS) else data

    def tell(
        self, command: str, code: int, effect: Effect = Effect.WRITE
    ) -> Conversation[None]:
        """Send a command with one byte, which its acknowledgement repeats."""
        request = self.request(setting(command, code), effect, f"{code:02x}")
        yield from self._accepted(request)

    def request(self, message: str, effect: Effect, echo: str = "") -> Request:
        """Frame a message, whose acknowledgement must begin with an echo."""
        start = frames.command_of(message)[3:] + echo

        def answered_by(frame: bytes) -> bool:
            reply = frames.decode_reply(frame)
            fits = not reply.accepted or reply.data.lower().startswith(start)
            return fits and (reply.letter, reply.address) == (message[1], self._address)

        return Request(frames.encode(self._address, message), answered_by, effect)

    def exchange(self, request: Request) -> Conversation[bytes]:
        """Send a request once no overdue reply could pass for its own."""
        message = frames.decode_request(request.frame)
        assert message is not None
        # A read with another letter is answered only after the replies before it.
        other_read = SOURCE if message[1] == POWER[1] else POWER
        while self._could_be_misanswered(message):
            yield from unless_refused(self.ask(other_read))
        try:
            reply = yield request
        except Silence:
            self._overdue.append(message)
            raise
        self._answered(message)
        return reply

    def _accepted(self, request: Request) -> Conversation[str]:
        """Return the data that a request is acknowledged with."""
        reply = frames.decode_reply((yield from self.exchange(request)))
        if not reply.accepted:
            raise Refused
        return reply.data

    def _could_be_misanswered(self, message: str) -> bool:
        # The power is asked whatever is overdue, and a transition doubts its replies.
        # Only raw commands share its letter, and the date's reply is no power state.
        return not message.startswith(POWER) and any(
            other[1] == message[1] and other != message for other in self._overdue
        )

    def _answered(self, message: str) -> None:
        """Take a reply for the oldest that it could be, and forget those before."""
        while self._overdue:
            if self._overdue.popleft()[1] == message[1]:
                self._overdue.append(message)
                return
