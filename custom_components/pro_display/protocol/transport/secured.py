"""A LAN port that may ask for TLS and a PIN, on the socket that it has just accepted.

A secured display speaks first, and one that is not secured says nothing. So that the
second kind costs no wait, a connection is used at once unless a greeting is expected.
A greeting that then comes all the same ends that connection, and the next awaits it.
"""

import asyncio
from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import dataclass
from functools import cache
import ssl

from ..errors import (
    CannotConnect,
    ConnectionLost,
    LoginFailed,
    PinRequired,
    PinUnanswered,
    WrongPin,
)
from .endpoints import CONNECT_TIMEOUT, Connection, Receiver, Stream, TcpEndpoint

_GREETING_TIMEOUT = 2.0
# A display may hang up on a wrong PIN without a word, and may also just be going off.
MOST_UNANSWERED_PINS = 2


@dataclass(frozen=True, kw_only=True)
class Login:
    """What a family's displays say when they are secured."""

    greeting: bytes
    accepted: bytes
    refusals: Mapping[bytes, type[LoginFailed]]
    """By the display's whole answer."""


class SecuredEndpoint:
    """Logs in where a display asks for that. A PIN that has failed is never resent."""

    def __init__(self, tcp: TcpEndpoint, login: Login, pin: str | None) -> None:
        self._tcp = tcp
        self._login = login
        self._pin = pin
        self._refusal: type[LoginFailed] = PinRequired
        self._expects_greeting = pin is not None
        self._unanswered_pins = 0
        self.on_failure: Callable[[], None] = lambda: None
        """Is called whenever the display wants a PIN that the endpoint lacks."""

    async def open(self, receiver: Receiver) -> Connection:
        """Connect. Raises CannotConnect, of which LoginFailed is one kind."""
        inbox = _Inbox(self._login.greeting, self._greeted_late)
        stream = inbox.stream = await self._tcp.open(inbox)
        try:
            if self._expects_greeting:
                greeting = await inbox.take([self._login.greeting], _GREETING_TIMEOUT)
                if greeting is None and stream.is_closed:
                    raise CannotConnect(reason="Closed by the other end")
                self._expects_greeting = greeting is not None
            if self._expects_greeting:
                await self._log_in(stream, inbox)
        except BaseException:
            stream.reset()
            raise
        inbox.hand_over(receiver, watch=not self._expects_greeting)
        return stream

    async def _log_in(self, stream: Stream, inbox: _Inbox) -> None:
        if self._pin is None:
            raise self._failed(self._refusal)
        await stream.start_tls(_unverified_tls())
        login, verdict = self._login, None
        self._unanswered_pins += 1
        with suppress(ConnectionLost):
            await stream.send(self._pin.encode())
            answers = [login.accepted, *login.refusals]
            verdict = await inbox.take(answers, CONNECT_TIMEOUT)
        if verdict == login.accepted:
            self._unanswered_pins = 0
        elif verdict is not None:
            raise self._failed(login.refusals[verdict])
        elif self._unanswered_pins >= MOST_UNANSWERED_PINS:
            raise self._failed(WrongPin)
        else:
            raise PinUnanswered(reason="No answer to the PIN")

    def _failed(self, refusal: type[LoginFailed]) -> LoginFailed:
        self._pin, self._refusal = None, refusal
        # Later, so that the calls that wait get this error before their link closes.
        asyncio.get_running_loop().call_soon(self.on_failure)
        return refusal()

    def _greeted_late(self) -> None:
        self._expects_greeting = True


class _Inbox:
    """Keeps what arrives during a login, and then passes everything on."""

    stream: Stream

    def __init__(self, greeting: bytes, on_greeting: Callable[[], None]) -> None:
        self._greeting = greeting
        self._on_greeting = on_greeting
        self._receiver: Receiver | None = None
        self._data = b""
        self._watching = self._lost = False
        self._news = asyncio.Event()

    async def take(self, answers: list[bytes], seconds: float) -> bytes | None:
        """Wait for one of some answers. Returns None if anything else happens."""
        with suppress(TimeoutError):
            async with asyncio.timeout(seconds):
                while not self._lost and any(
                    answer.startswith(self._data) and answer != self._data
                    for answer in answers
                ):
                    self._news.clear()
                    await self._news.wait()
        found = next(filter(self._data.startswith, answers), None)
        self._data = self._data.removeprefix(found or b"")
        return found

    def hand_over(self, receiver: Receiver, *, watch: bool) -> None:
        """Pass bytes on from now, with or without a look for a late greeting."""
        self._receiver, self._watching = receiver, watch
        if self._data:
            asyncio.get_running_loop().call_soon(self.data_received, b"")

    def data_received(self, data: bytes) -> None:
        self._data += data
        self._news.set()
        if self._receiver is None:
            return
        if self._watching and self._data.startswith(self._greeting):
            self._on_greeting()
            self.stream.reset()
            self._receiver.connection_lost()
            self._receiver = None
        elif not (self._watching and self._greeting.startswith(self._data)):
            data, self._data, self._watching = self._data, b"", False
            self._receiver.data_received(data)

    def connection_lost(self) -> None:
        self._lost = True
        self._news.set()
        if self._receiver:
            self._receiver.connection_lost()


@cache
def _unverified_tls() -> ssl.SSLContext:
    """Return a context for a display's own certificate, and its old TLS library."""
    context = ssl.SSLContext(ssl.PROTOCOL_TLS_CLIENT)
    context.check_hostname, context.verify_mode = False, ssl.CERT_NONE
    context.minimum_version = ssl.TLSVersion.MINIMUM_SUPPORTED
    context.options |= ssl.OP_LEGACY_SERVER_CONNECT
    context.set_ciphers("DEFAULT:@SECLEVEL=0")
    return context
