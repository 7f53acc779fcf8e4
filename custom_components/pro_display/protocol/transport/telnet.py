"""What a bridge in telnet mode (RFC 854) may do to bytes, without I/O."""

from collections.abc import Collection
from enum import Enum, auto
import re
from typing import NamedTuple

from ..driver import Decoder, Framing

IAC = b"\xff"
"""Starts a telnet command. Doubled, it stands for a data byte of FF."""
WILL_BINARY = b"\xff\xfb\x00"
DO_BINARY = b"\xff\xfd\x00"

_ANSWERS = {WILL_BINARY: DO_BINARY, DO_BINARY: WILL_BINARY}
# WILL, WONT, DO or DONT, and an option that has been assigned.
_OFFERS = re.compile(rb"(?:\xff[\xfb-\xfe][\x00-\x31])*")
_UNFINISHED_OFFER = re.compile(rb"(?:\xff[\xfb-\xfe]?)?")
_COMMAND = re.compile(rb"(?s)\xff(?:(\xff)|[\xf1-\xf9]|[\xfb-\xfe].)")
_BARE_CR = re.compile(rb"\r(?![\0\n])")
# A bridge in text mode drops the NUL or LF that follows a CR.
_CR_AT_RISK = re.compile(rb"\r(?=[\0\n])")


class Dialect(Enum):
    """How a bridge that has greeted in telnet carries bytes."""

    RAW = auto()
    """Unchanged, despite the greeting."""
    BINARY = auto()
    """With FF doubled."""
    TEXT = auto()
    """With FF doubled, and NUL after a CR."""

    def read(self, data: bytes) -> bytes:
        """Return what the display sent."""
        if self is Dialect.RAW:
            return data
        data = _COMMAND.sub(rb"\1", data)
        return data.replace(b"\r\0", b"\r") if self is Dialect.TEXT else data

    def could_send(self, data: bytes) -> bool:
        """Return whether bytes follow this dialect's rules and hold no command.

        Noise on a serial cable often looks like a command.
        """
        if self is Dialect.TEXT and _BARE_CR.search(data):
            return False
        return self is Dialect.RAW or IAC not in data.replace(IAC * 2, b"")


class Greeting(NamedTuple):
    """The offers with which a connection began."""

    offers: tuple[bytes, ...]

    @property
    def expects_answer(self) -> bool:
        """Whether the bridge awaits an answer, which shows that it reads commands."""
        return any(offer[1] >= DO_BINARY[1] for offer in self.offers)

    @property
    def answers(self) -> list[bytes]:
        """The answers that accept the offers of binary mode, if answering is safe."""
        taken = [_ANSWERS[offer] for offer in self.offers if offer in _ANSWERS]
        return taken if self.expects_answer else []


def split_greeting(data: bytes) -> tuple[Greeting, bytes]:
    """Return a connection's greeting so far, and what follows it.

    Nothing follows while the greeting may still go on.
    """
    match = _OFFERS.match(data)
    assert match is not None
    offers = tuple(data[at : at + 3] for at in range(0, match.end(), 3))
    rest = data[match.end() :]
    return Greeting(offers), b"" if _UNFINISHED_OFFER.fullmatch(rest) else rest


def escape(frame: bytes) -> bytes:
    """Keep a frame's FF bytes from being taken for commands."""
    return frame.replace(IAC, IAC * 2)


def pad(frame: bytes) -> bytes:
    """Keep what follows a frame's CR bytes from being taken for part of a line end."""
    return _CR_AT_RISK.sub(b"\r\0", frame)


def fitting(data: bytes, framing: Framing) -> set[Dialect]:
    """Return the dialects in which some bytes are valid frames and nothing else."""
    return {
        dialect
        for dialect in Dialect
        if dialect.could_send(data)
        and _framed_length(read := dialect.read(data), framing) == len(read)
    }


def best_decoding(
    data: bytes, framing: Framing, dialects: Collection[Dialect]
) -> bytes:
    """Return the decoding with most bytes in valid frames, and on a tie the rawest."""
    decodings = [dialect.read(data) for dialect in Dialect if dialect in dialects]
    return max(decodings, key=lambda decoding: _framed_length(decoding, framing))


def _framed_length(data: bytes, framing: Framing) -> int:
    decoder = Decoder(framing)
    return sum(map(len, decoder.feed(data) + decoder.salvage()))
