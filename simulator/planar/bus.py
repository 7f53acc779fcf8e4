"""A chain of Planar VM panels: frames, and the rules that a client must keep."""

from collections.abc import Iterable
from functools import reduce
import math
from operator import xor
from typing import NamedTuple, override

from ..bus import Heard
from ..panel import now
from ..wake import WakeableBus
from . import commands as c
from .panel import ACK, NAK, NAV, STANDBY_COMMANDS, PlanarPanel

LATENCY = 0.01
RETRY_AFTER = 0.5

_REQUEST = 0xA6
_REPLY = 0x21
_BROADCAST = 0
_HEADER_SIZE = 6
_LENGTHS = range(3, 40)
_ROUNDING = 1e-6
# The first copy of a doubled reply is whole this long before the second.
_FIRST_COPY = 0.001
_MODEL_GET = bytes([c.INFO_GET, 0x00])
_HARMLESS = (_MODEL_GET, bytes([c.POWER_GET]))


class _Answer(NamedTuple):
    """A reply that reaches the client."""

    time: float
    display_id: int
    code: int


class _Flaw(NamedTuple):
    """What is wrong with a frame, and the status that it earns."""

    rule: str
    status: bytes


def _sealed(message: bytes) -> bytes:
    return message + bytes([reduce(xor, message)])


def _find_flaw(frame: bytes) -> _Flaw | None:
    """Check what holds for every panel, whatever its state."""
    code, data = frame[7], frame[8:-1]
    if frame != _sealed(frame[:-1]):
        return _Flaw("wrong checksum", NAV)
    if any(frame[2:5]) or frame[6] != 0x01:
        return _Flaw("framing: wrong fixed bytes", NAV)
    if (arguments := c.ARGUMENTS.get(code)) is None:
        return _Flaw("unknown command", NAK)
    if len(data) not in (len(arguments), c.SHORT_FORMS.get(code)):
        return _Flaw("wrong length for the command", NAV)
    if any(byte not in legal for byte, legal in zip(data, arguments, strict=False)):
        return _Flaw("value out of range", NAK)
    return None


def _length_excused(panel: PlanarPanel, code: int, length: int) -> bool:
    """Whether the client had reason to try a length that the panel lacks."""
    if length == len(c.ARGUMENTS[code]):
        return not (code == c.VIDEO_SET and panel.video_length_known)
    return code == c.VOLUME_SET and panel.volume_set_refused


class PlanarBus(WakeableBus[PlanarPanel]):
    """Planar panels on one cable."""

    def __init__(self, panels: Iterable[PlanarPanel], *, lan: bool = False) -> None:
        super().__init__(panels)
        self.lan = lan
        """Frames arrive at the first panel's LAN port, which does not pass them on."""
        self._buffer = bytearray()
        self._last_byte_at = -math.inf
        self._previous: Heard | None = None
        self._answers: list[_Answer] = []

    @override
    def detach(self) -> None:
        super().detach()
        self._buffer.clear()
        self._previous = None
        self._answers.clear()
        for panel in self.panels:
            panel.standby_known_at = math.inf
            panel.video_length_known = False

    @override
    def receive(self, data: bytes) -> None:
        if self._buffer and now() - self._last_byte_at >= RETRY_AFTER - _ROUNDING:
            self._discard(len(self._buffer), "wrong length: unfinished frame")
        self._last_byte_at = now()
        self._buffer += data
        while frame := self._cut():
            self._take(frame)

    @override
    def corrupt(self, reply: bytes) -> bytes:
        return reply[:-1] + bytes([reply[-1] ^ 0xFF])

    @override
    def readdress(self, reply: bytes) -> bytes:
        free = set(range(1, 256)) - {panel.id for panel in self.panels}
        return _sealed(bytes([_REPLY, max(free)]) + reply[2:-1]) if free else b""

    def _cut(self) -> bytes | None:
        buffer = self._buffer
        while buffer:
            if buffer[0] != _REQUEST:
                self._discard_to_header("framing: bytes outside a frame")
            elif len(buffer) < _HEADER_SIZE:
                break
            elif buffer[5] not in _LENGTHS:
                self._discard_to_header("wrong length byte")
            elif len(buffer) < (size := _HEADER_SIZE + buffer[5]):
                break
            else:
                frame = bytes(buffer[:size])
                del buffer[:size]
                return frame
        return None

    def _discard_to_header(self, rule: str) -> None:
        header = self._buffer.find(_REQUEST, 1)
        self._discard(header if header > 0 else len(self._buffer), rule)

    def _discard(self, size: int, rule: str) -> None:
        self.breach(f"{rule}: {self._buffer[:size].hex(' ')}")
        del self._buffer[:size]

    def _take(self, frame: bytes) -> None:
        self.hear(frame)
        self._check_turn(frame)
        if flaw := _find_flaw(frame):
            self.breach(f"{flaw.rule}: {frame.hex(' ')}")
        for panel in self._addressed(frame[1]):
            if frame[7:9] == bytes([c.POWER_SET, c.ON]):
                # Heard or not, the client can no longer be sure of standby.
                panel.standby_known_at = math.inf
            if not panel.listening:
                continue
            if (
                panel.model_refusal_known
                and not panel.vouched_for
                and frame[7:-1] not in _HARMLESS
            ):
                self.breach(f"sent to a panel that gave no model: {frame.hex(' ')}")
            if frame[1] == _BROADCAST:
                if not flaw:
                    panel.execute(frame[7], frame[8:-1])
            elif flaw:
                self._send(panel, flaw.status)
            else:
                self._check_against(panel, frame)
                self._serve(panel, frame[7], frame[8:-1])

    def _addressed(self, display_id: int) -> list[PlanarPanel]:
        panels = self.panels
        if self.lan:
            panels = panels[:1] if self.on_network else []
        return [panel for panel in panels if display_id in (panel.id, _BROADCAST)]

    def _check_turn(self, frame: bytes) -> None:
        previous, self._previous = self._previous, Heard(now(), frame)
        if previous and now() + self.slack + _ROUNDING < self._settled_at(previous):
            self.breach(f"sent while the last frame was unanswered: {frame.hex(' ')}")
        self._answers = [a for a in self._answers if a.time > now() + _ROUNDING]

    def _settled_at(self, request: Heard) -> float:
        """Return when a request stops holding the line.

        A late or doubled reply counts, if the client cannot tell it from the answer.
        """
        display_id, code = request.frame[1], request.frame[7]
        if display_id == _BROADCAST:
            return request.time
        answered = (
            answer.time - _FIRST_COPY
            for answer in self._answers
            if answer.display_id == display_id and answer.code in (code, ACK[0])
        )
        return min([request.time + RETRY_AFTER, *answered])

    def _check_against(self, panel: PlanarPanel, frame: bytes) -> None:
        code, length = frame[7], len(frame[8:-1])
        told = now() + _ROUNDING >= panel.standby_known_at + self.slack
        if told and not panel.power and code not in STANDBY_COMMANDS:
            self.breach(f"sent to a panel known to be in standby: {frame.hex(' ')}")
        if not (
            panel.takes_length(code, length) or _length_excused(panel, code, length)
        ):
            self.breach(f"group written at the wrong length: {frame.hex(' ')}")

    def _serve(self, panel: PlanarPanel, code: int, data: bytes) -> None:
        body = panel.execute(code, data)
        if panel.ack_before_report and body[0] == code:
            self._send(panel, ACK)
        arrival = self._send(panel, body)
        if code == c.VOLUME_SET and len(data) == 2 and body in (NAK, NAV):
            panel.volume_set_refused = True
        if body == bytes([c.POWER_GET, c.ON]):
            panel.standby_known_at = math.inf
        # A client that gave up waiting has learnt nothing from the reply.
        if arrival is None or arrival > now() + RETRY_AFTER:
            return
        if body[0] == c.VIDEO_GET:
            panel.video_length_known = True
        if panel.refuses_model and bytes([code]) + data == _MODEL_GET:
            panel.model_refusal_known = True
        refusal = body in (NAK, NAV)
        if code in (c.POWER_GET, c.POWER_SET) and not refusal and not panel.power:
            panel.standby_known_at = min(panel.standby_known_at, arrival)

    def _send(self, panel: PlanarPanel, body: bytes) -> float | None:
        header = bytes([_REPLY, panel.id, 0x00, 0x00, len(body) + 2, 0x01])
        arrival = self.reply(panel, _sealed(header + body), LATENCY)
        if arrival is not None:
            self._answers.append(_Answer(arrival, panel.id, body[0]))
        return arrival
