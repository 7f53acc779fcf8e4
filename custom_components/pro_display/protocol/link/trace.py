"""A link's recent history, kept for diagnostics."""

from collections import Counter, deque
from collections.abc import Iterable, Iterator
from datetime import UTC, datetime
from enum import StrEnum, auto
from itertools import count
from statistics import median
import time
from typing import Any, NamedTuple

from ..driver import Framing

KEPT = 200
_LONGEST_NOISE = 64
# Fewer bytes of a serial number than this say nothing, and occur by chance.
_SHORTEST_MATCH = 3


class Traffic(StrEnum):
    """What a run of bytes was."""

    SENT = auto()
    RECEIVED = auto()
    STRAY = auto()
    """A valid frame that answered no open request."""
    NOISE = auto()
    UNANSWERED = auto()
    """A request once more, when the wait for its reply ended."""


class _Entry(NamedTuple):
    number: int
    time: float
    traffic: Traffic
    data: bytes


class Trace:
    """Counters, reply times and the latest frames.

    Commands, faults and polls are kept apart, so that none pushes another out.
    """

    def __init__(self, framing: Framing) -> None:
        self._framing = framing
        self._numbers = count()
        self._kept: dict[str, deque[_Entry]] = {
            kind: deque(maxlen=KEPT) for kind in ("command", "fault", "poll")
        }
        self.counters: Counter[str] = Counter()
        self.latencies: deque[float] = deque(maxlen=KEPT)

    def record(self, traffic: Traffic, data: bytes, *, routine: bool = False) -> None:
        """Note bytes that crossed the link."""
        self.counters[traffic.value] += 1
        number, when = next(self._numbers), time.time()
        if traffic in (Traffic.SENT, Traffic.RECEIVED):
            kept = self._kept["poll" if routine else "command"]
        else:
            kept = self._kept["fault"]
        if traffic is Traffic.NOISE:
            # A serial port delivers a damaged frame in pieces too short to recognise.
            if kept and (kept[-1].number, kept[-1].traffic) == (number - 1, traffic):
                _, when, _, earlier = kept.pop()
                data = earlier + data
            data = data[:_LONGEST_NOISE]
        kept.append(_Entry(number, when, traffic, data))

    def report(self, secrets: Iterable[str]) -> dict[str, Any]:
        """Return the history, with `**` for bytes that identify a display."""
        spellings = {
            spelling.encode()
            for secret in secrets
            for hexed in [secret.encode().hex()]
            for spelling in (secret, hexed, hexed.upper())
        }
        entries = [(e, kind) for kind, kept in self._kept.items() for e in kept]
        return {
            "counters": dict(self.counters),
            "reply_ms": {
                name: round(pick(self.latencies) * 1000, 1)
                for name, pick in (("min", min), ("median", median), ("max", max))
                if self.latencies
            },
            "frames": [
                {
                    "time": datetime.fromtimestamp(when, UTC).isoformat(),
                    "kind": kind,
                    "direction": traffic.value,
                    "bytes": self._redact(traffic, data, spellings),
                }
                for (_, when, traffic, data), kind in sorted(entries)
            ],
        }

    def _redact(self, traffic: Traffic, data: bytes, spellings: set[bytes]) -> str:
        hidden: set[int] = set()
        if traffic is Traffic.NOISE:
            hidden.update(self._private_in_noise(data, spellings))
        elif private := self._framing.private(data):
            hidden.update(range(len(data))[private])
        return " ".join(
            "**" if at in hidden else f"{byte:02X}" for at, byte in enumerate(data)
        )

    def _private_in_noise(self, data: bytes, spellings: set[bytes]) -> Iterator[int]:
        """Find what may be a damaged private reply, or a piece of a known one."""
        framing = self._framing
        lead = b"" if framing.start is None else bytes((framing.start,))
        for at in range(len(data) - _SHORTEST_MATCH + 1):
            if any(data[at : at + _SHORTEST_MATCH] in secret for secret in spellings):
                yield from range(at, at + _SHORTEST_MATCH)
            # A frame may begin anywhere, and may have lost its first byte.
            frame = (lead + data[at:]).ljust(framing.longest, b"\0")
            if private := framing.private(frame):
                first = at - len(lead)
                yield from range(first, first + len(frame))[private]
