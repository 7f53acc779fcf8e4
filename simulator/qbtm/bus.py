"""QBTM monitors behind one network board: frames, and the rules a client must keep."""

from collections.abc import Iterable
from functools import partial
import math
from typing import override

from ..bus import Message
from ..panel import now
from ..wake import WakeableBus
from .panel import QbtmPanel
from .parameters import KEYS, PARAMETERS, WRITE_ONLY

LATENCY = 0.01
GAP = 0.05

_WRITE = b"QBTM\xf5\x8a"
_READ = b"QBTM\xf4\x8b"
_KEY = b"QBTM\xf4\x8a"
_REPLY = b"QBTM\xf3"
_PARAMETER = 0xFE
_IDS = range(255)
_START_AT = 4
_ROUNDING = 1e-6


def _could_start_frame(data: bytearray) -> bool:
    start = data[: len(_WRITE)]
    return any(head.startswith(start) for head in (_WRITE, _READ, _KEY))


def _find_flaw(frame: bytes) -> str | None:
    """Check what holds for every monitor, whatever its state."""
    display_id, kind, code = frame[6:9]
    reading = frame.startswith(_READ)
    if display_id not in _IDS:
        return "ID out of range"
    if frame.startswith(_KEY):
        if kind == _PARAMETER:
            return "framing: a write without a value"
        return None if code in KEYS else "unknown key"
    if kind != _PARAMETER:
        return "framing: a read or a write without FE"
    if (parameter := PARAMETERS.get(code)) is None:
        return "unknown parameter"
    if reading:
        return "read of an action" if parameter.name in WRITE_ONLY else None
    if not parameter.values:
        return "write of a parameter whose encoding is unknown"
    return None if frame[9] in parameter.values else "value out of range"


def _message(frame: bytes) -> Message:
    subject = PARAMETERS[frame[8]].name if frame[7] == _PARAMETER else "key"
    return Message(subject, not frame.startswith(_READ))


def _padded(text: str, size: int) -> bytes:
    return text.encode()[:size].ljust(size, b"\0")


class QbtmBus(WakeableBus[QbtmPanel]):
    """QBTM monitors at one address."""

    acknowledges = False

    def __init__(self, panels: Iterable[QbtmPanel]) -> None:
        super().__init__(panels)
        self._buffer = bytearray()
        self._previous_at = -math.inf

    @override
    def detach(self) -> None:
        super().detach()
        self._buffer.clear()
        self._previous_at = -math.inf

    @override
    def receive(self, data: bytes) -> None:
        self._buffer += data
        while frame := self._cut():
            self._take(frame)

    @override
    def corrupt(self, reply: bytes) -> bytes:
        return bytes([reply[0] ^ 0xFF]) + reply[1:]

    @override
    def readdress(self, reply: bytes) -> bytes:
        free = set(_IDS) - {panel.id for panel in self.panels}
        return _REPLY + bytes([max(free)]) + reply[-2:] if free else b""

    def search_reply(self, datagram: bytes) -> bytes | None:
        """Return the first monitor's answer to a UDP search, if it gives one."""
        if datagram != b"wQBM" or not self.panels:
            return None
        panel = self.panels[0]
        if not (panel.mains and self.reachable):
            return None
        return (
            b"QBox"
            + _padded(panel.net_id, 8)
            + panel.mac_bytes
            + bytes([panel.dhcp, 0])
            + _padded(panel.board_name, 10)
        )

    def _cut(self) -> bytes | None:
        buffer = self._buffer
        stray = bytearray()
        while not _could_start_frame(buffer):
            stray.append(buffer.pop(0))
        if stray:
            self.breach(f"framing: bytes outside a frame: {stray.hex(' ')}")
        if len(buffer) <= _START_AT:
            return None
        # The start byte's low nibble counts the bytes after it.
        if len(buffer) < (size := _START_AT + 1 + (buffer[_START_AT] & 0x0F)):
            return None
        frame = bytes(buffer[:size])
        del buffer[:size]
        return frame

    def _take(self, frame: bytes) -> None:
        self.hear(frame)
        if self._is_before(self._previous_at + GAP):
            self.breach(f"sent under 50 ms after the last frame: {frame.hex(' ')}")
        self._previous_at = now()
        if flaw := _find_flaw(frame):
            self.breach(f"{flaw}: {frame.hex(' ')}")
            return
        if not self.on_network:
            return
        for panel in self.panels:
            if panel.id != frame[6] or not panel.mains:
                continue
            if self._is_before(panel.booted_at):
                if panel.booted_by_client:
                    self.breach(f"sent under 2 s after power-on: {frame.hex(' ')}")
            elif panel.listening:
                self.serve(panel, _message(frame), partial(self._serve, panel, frame))

    def _is_before(self, time: float) -> bool:
        return now() + self.slack + _ROUNDING < time

    def _serve(self, panel: QbtmPanel, frame: bytes) -> None:
        display_id, kind, code = frame[6:9]
        if kind != _PARAMETER:
            # The manual's key byte is illegible, so another is no breach.
            if kind == panel.key_byte:
                panel.press(KEYS[code])
            return
        name = PARAMETERS[code].name
        if frame.startswith(_READ):
            value = panel.read(name)
        else:
            taken = panel.write(name, frame[9])
            value = frame[9] if taken and panel.echo_writes else None
        if value is not None:
            self.reply(panel, _REPLY + bytes([display_id, code, value]), LATENCY)
