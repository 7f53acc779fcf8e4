"""What both ports share: one monitor, and one command at a time."""

from abc import abstractmethod
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import partial
import math
from typing import ClassVar, override

from ..bus import Bus, Message, Peer
from ..panel import now
from .panel import SonyPanel

LATENCY = 0.005
PATIENCE = 1.0
"""For how long a client must wait for an answer, and the monitor for a frame's end."""
_ROUNDING = 1e-6


@dataclass
class _Tap:
    """A peer that reports how many bytes reach it."""

    peer: Peer
    delivered: Callable[[int], None]

    def write(self, data: bytes) -> None:
        self.delivered(len(data))
        self.peer.write(data)

    def close(self) -> None:
        self.peer.close()


class SonyBus(Bus[SonyPanel]):
    """One port of one monitor."""

    shortest_reply: ClassVar[int]

    def __init__(self, panels: Iterable[SonyPanel]) -> None:
        super().__init__(panels)
        if len(self.panels) != 1:
            raise ValueError("An LMD monitor has its cable to itself")
        self._buffer = bytearray()
        self._received_at = -math.inf
        self._asked_at = -math.inf
        self._owed = 0

    @property
    def monitor(self) -> SonyPanel:
        """The only panel."""
        return self.panels[0]

    @override
    def attach(self, peer: Peer) -> None:
        super().attach(_Tap(peer, self._delivered))

    @override
    def detach(self) -> None:
        super().detach()
        self._buffer.clear()
        self._owed = 0

    @override
    def receive(self, data: bytes) -> None:
        if self._buffer and now() - self._received_at > PATIENCE:
            self.breach(f"unfinished frame {self._buffer.hex(' ')}")
            self._buffer.clear()
        self._received_at = now()
        self._buffer += data
        while self._buffer and (size := self._frame_size(self._buffer)):
            frame = bytes(self._buffer[:size])
            del self._buffer[:size]
            self._take(frame)

    def too_soon(self, since: float, interval: float) -> bool:
        """Whether less than an interval has passed, allowing for the slack."""
        return now() - since < interval - self.slack - _ROUNDING

    def _take(self, frame: bytes) -> None:
        self.hear(frame)
        if self._owed > 0 and self.too_soon(self._asked_at, PATIENCE):
            self.breach(f"previous command still unanswered at {frame.hex(' ')}")
            return
        self._asked_at, self._owed = now(), self.shortest_reply
        self.serve(self.monitor, self._message(frame), partial(self._respond, frame))

    def _respond(self, frame: bytes) -> None:
        # Asked first, since the command that starts a boot is still answered.
        listening = self.monitor.listening
        if (reply := self._answer(frame)) and listening:
            self.reply(self.monitor, reply, self._latency(frame))

    def _latency(self, frame: bytes) -> float:
        return LATENCY

    def _delivered(self, size: int) -> None:
        # Any reply counts: a client cannot tell a late or doubled one from its own.
        self._owed -= size

    @abstractmethod
    def _frame_size(self, buffer: bytearray) -> int:
        """Drop what cannot start a frame; return a whole frame's size, or 0."""

    @abstractmethod
    def _message(self, frame: bytes) -> Message:
        """Return what a frame asks, without judging or obeying it."""

    @abstractmethod
    def _answer(self, frame: bytes) -> bytes:
        """Judge a frame, obey it if the monitor is listening, and return the reply."""
