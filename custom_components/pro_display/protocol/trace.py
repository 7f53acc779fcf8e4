"""A link's recent history, kept for diagnostics."""

from collections import Counter, deque
from collections.abc import Iterable, Iterator
from datetime import UTC, datetime
from enum import StrEnum, auto
from statistics import median
import time
from typing import Any

from .framing import Framing

KEPT = 200
_LONGEST_NOISE = 64
# Fewer bytes of a serial number than this say nothing, and occur by chance.
_TELLING = 3


class Traffic(StrEnum):
    """What a run of bytes was."""

    SENT = auto()
    RECEIVED = auto()
    STRAY = auto()
    """A sound frame that answered no open request."""
    NOISE = auto()


class Trace:
    """Counters, reply times and the latest frames."""

    def __init__(self, framing: Framing) -> None:
        self._framing = framing
        self._frames: deque[tuple[float, Traffic, bytes]] = deque(maxlen=KEPT)
        self.counters: Counter[str] = Counter()
        self.latencies: deque[float] = deque(maxlen=KEPT)

    def record(self, traffic: Traffic, data: bytes) -> None:
        """Note bytes that crossed the link."""
        self.counters[traffic.value] += 1
        when = time.time()
        if traffic is Traffic.NOISE:
            # A serial port delivers a damaged frame in pieces too short to recognise.
            if self._frames and self._frames[-1][1] is Traffic.NOISE:
                when, _, earlier = self._frames.pop()
                data = earlier + data
            data = data[:_LONGEST_NOISE]
        self._frames.append((when, traffic, data))

    def report(self, secrets: Iterable[str]) -> dict[str, Any]:
        """Return the history, with `**` for bytes that identify a display."""
        spellings = {
            spelling.encode()
            for secret in secrets
            for hexed in [secret.encode().hex()]
            for spelling in (secret, hexed, hexed.upper())
        }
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
                    "direction": traffic.value,
                    "bytes": self._redact(traffic, data, spellings),
                }
                for when, traffic, data in self._frames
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
        for at in range(len(data) - _TELLING + 1):
            if any(data[at : at + _TELLING] in secret for secret in spellings):
                yield from range(at, at + _TELLING)
            # A frame may begin anywhere, and may have lost its first byte.
            frame = (lead + data[at:]).ljust(framing.longest, b"\0")
            if private := framing.private(frame):
                first = at - len(lead)
                yield from range(first, first + len(frame))[private]
