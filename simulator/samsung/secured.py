"""Secured Protocol: a greeting, TLS on the same socket, and then the PIN.

The manual has none of this; the texts are those that python-samsung-mdc expects. TLS
runs in memory, so it needs no timer and works on any clock.
"""

from collections.abc import Callable
from contextlib import suppress
from enum import Enum
import ssl

from ..bus import Peer

GREETING = b"MDCSTART<<TLS>>"


class Verdict(Enum):
    """A display's answer to a PIN."""

    PASS = b"MDCAUTH<<PASS>>"
    WRONG = b"MDCAUTH<<FAIL:0x01>>"
    BLOCKED = b"MDCAUTH<<FAIL:0x02>>"


class SecuredConnection:
    """Stands between a bus and one connection that has been greeted."""

    def __init__(self, peer: Peer, check_pin: Callable[[str], Verdict]) -> None:
        # Imported here, so that the other simulators need nothing but Python.
        from .certificate import server_context  # noqa: PLC0415

        self._peer = peer
        self._check_pin = check_pin
        self._incoming, self._outgoing = ssl.MemoryBIO(), ssl.MemoryBIO()
        self._tls = server_context().wrap_bio(
            self._incoming, self._outgoing, server_side=True
        )
        self._admitted = False

    def write(self, data: bytes) -> None:
        """Deliver bytes to the client, encrypted."""
        self._tls.write(data)
        self._flush()

    def close(self) -> None:
        """Drop the connection."""
        self._peer.close()

    def feed(self, data: bytes) -> bytes:
        """Take bytes from the network, and return those that are for the displays."""
        self._incoming.write(data)
        try:
            plain = self._decrypt()
        except ssl.SSLError:
            # No breach: a client may send a plain frame before it sees the greeting.
            self.close()
            return b""
        self._flush()
        if self._admitted or not plain:
            return plain
        verdict = self._check_pin(plain.decode("latin-1"))
        self._admitted = verdict is Verdict.PASS
        self.write(verdict.value)
        if not self._admitted:
            self.close()
        return b""

    def _decrypt(self) -> bytes:
        plain = b""
        with suppress(ssl.SSLWantReadError):
            while piece := self._tls.read():
                plain += piece
            if not plain:
                raise ssl.SSLZeroReturnError
        return plain

    def _flush(self) -> None:
        if data := self._outgoing.read():
            self._peer.write(data)
