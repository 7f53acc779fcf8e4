"""One display's requests, and which replies answer them."""

from collections.abc import Container
from dataclasses import dataclass, replace

from ..driver import Conversation, Effect, Request
from ..errors import Refused
from .frames import STATUS, Form, Message


@dataclass(frozen=True)
class Client:
    """Builds the requests for one display, in one form of frame."""

    address: int
    form: Form

    def ask(self, query: bytes) -> Conversation[bytes]:
        """Return the data of a report."""
        reply = self.form.decode((yield self.request(query, Effect.READ, query[:1])))
        if reply is None or reply.code == STATUS:
            raise Refused
        return reply.data

    def tell(
        self,
        command: bytes,
        effect: Effect,
        *,
        hold_off: float = 0.0,
        busy_for: float = 0.0,
        retry_statuses: Container[int] = (),
    ) -> Conversation[None]:
        """Send a command. A status in `retry_statuses` causes one retry."""
        request = self.request(command, effect, (STATUS,), hold_off)
        request = replace(request, busy_for=busy_for)
        # A status is the last byte before the checksum in every form.
        frame = yield request
        if frame[-2] in retry_statuses:
            frame = yield request
        if self.is_refusal(frame):
            raise Refused

    def request(
        self,
        data: bytes,
        effect: Effect,
        accepts: Container[int],
        hold_off: float = 0.0,
    ) -> Request:
        """Frame a request that is answered by one of some codes, or by a refusal."""

        def answered_by(frame: bytes) -> bool:
            # An acceptance may come before a report, and does not answer a read.
            reply = self.reply_in(frame)
            return bool(reply and reply.code in accepts) or self.is_refusal(frame)

        frame = self.form.encode(self.address, data)
        return Request(
            frame, answered_by, effect, hold_off, is_unnamed_refusal=self.is_refusal
        )

    def reply_in(self, frame: bytes) -> Message | None:
        """Return what a frame says, if this display sent it."""
        reply = self.form.decode(frame)
        return reply if reply and reply.address == self.address else None

    def is_refusal(self, frame: bytes) -> bool:
        """Return whether a frame refuses something. The manuals differ on how."""
        reply = self.reply_in(frame)
        return bool(reply and reply.code == STATUS and reply.data != self.form.accepted)
