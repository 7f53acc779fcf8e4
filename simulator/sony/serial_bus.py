"""The RS-232C port: frames, addresses, ACK and NAK."""

import re
from typing import override

from ..bus import Message
from ..panel import now
from .bus import SonyBus
from .commands import Sense, interpret
from .models import Breach

_STX = 0x02
_MONITOR = 0x01
_CONTROLLERS = range(0x41, 0x80)
_FRAME_START = re.compile(rb"\x02(?:[\x03-\xff]|\Z)|\Z")
_ACK = b"\x04"
_COMMAND_ERROR = b"\x05\x01"
_CHECKSUM_ERROR = b"\x05\x04"


class SonySerialBus(SonyBus):
    """An LMD monitor at 38400 8E1."""

    baudrate = 38400
    parity = "E"
    readable = ("source",)
    shortest_reply = 6

    @override
    def corrupt(self, reply: bytes) -> bytes:
        return reply[:-1] + bytes([reply[-1] ^ 0x55])

    @override
    def readdress(self, reply: bytes) -> bytes:
        # Every monitor is 01H, so the address tells none from another.
        return b""

    @override
    def _frame_size(self, buffer: bytearray) -> int:
        if start := next(_FRAME_START.finditer(bytes(buffer))).start():
            self.breach(f"bad framing: {buffer[:start].hex(' ')}")
            del buffer[:start]
        size = buffer[1] + 3 if len(buffer) > 1 else 0
        return size if len(buffer) >= size else 0

    @override
    def _message(self, frame: bytes) -> Message:
        try:
            order = interpret(self.monitor, frame[4], frame[5:-1])
        except Breach:
            return Message("malformed", writes=False)
        if isinstance(order, Sense):
            return Message("status", writes=False)
        return Message(order.subject, writes=True)

    @override
    def _answer(self, frame: bytes) -> bytes:
        destination, source, command = frame[2:5]
        if sum(frame[1:]) & 0xFF:
            self.breach(f"bad checksum in {frame.hex(' ')}")
            return _framed(source, _CHECKSUM_ERROR)
        if destination != _MONITOR:
            self.breach(f"bad destination address in {frame.hex(' ')}")
            return b""
        try:
            if source not in _CONTROLLERS:
                raise Breach("bad source address")
            return _framed(source, self._obey(command, frame[5:-1]))
        except Breach as rule:
            self.breach(f"{rule}, in {frame.hex(' ')}")
            return _framed(source, _COMMAND_ERROR)

    def _obey(self, command: int, data: bytes) -> bytes:
        monitor = self.monitor
        order = interpret(monitor, command, data)
        locked = order.needs_remote and monitor.settings["remote"] == "off"
        if order.refused or locked or now() < monitor.adjusting_until:
            return _COMMAND_ERROR
        if isinstance(order, Sense):
            return order.reply
        if not monitor.listening or (order.needs_remote and not monitor.power):
            return _COMMAND_ERROR
        order.obey()
        return _ACK


def _framed(destination: int, block: bytes) -> bytes:
    body = bytes([len(block) + 2, destination, _MONITOR]) + block
    return bytes([_STX, *body, -sum(body) & 0xFF])
