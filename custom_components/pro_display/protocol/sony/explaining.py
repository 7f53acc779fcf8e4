"""Recorded frames in words."""

from collections.abc import Iterable, Mapping

from ..controls import (
    KEYS,
    Choice,
    Control,
    Kind,
    Range,
    Toggle,
    Trigger,
    Value,
    Values,
)
from ..driver import format_values, printable
from . import frames, paired, sdcp
from .catalog import Vmc
from .frames import Field

_BLOCKS = {
    b"\x22\x03": "reset inputs",
    b"\x24\x80": "reset screen",
    b"\x25\x40": "reset picture",
    b"\x60\x41": "read status",
    b"\x61\x04": "read white balance",
    b"\x6e": "read remote_control",
}
# By command, and the top two bits of the memory's number.
_MEMORY_VERBS = {
    (0x25, 1): "load",
    (0x25, 2): "save",
    (0x26, 0): "rename",
    (0x43, 2): "set",
    (0x65, 3): "read",
}
_NAKS = {b"\x01": "command error, or adjusting", b"\x04": "checksum error"}
_NGS = {
    0x0180: "asleep or not applicable",
    0x0201: "wrong community",
    0x1020: "another controller",
    0x1021: "wrong unit or group",
    0xF010: "checksum error",
    0xF050: "communication error",
}


def serial_request(controls: Mapping[str, Control[Field]], frame: bytes) -> str | None:
    """Say what an RS-232C request asks."""
    if frames.encode(block := frames.decode(frame)) != frame or not block:
        return None
    return f"ID 1: {_BLOCKS.get(block) or _block(controls.values(), block)}"


def serial_reply(block: bytes, values: Values | None) -> str:
    """Say what an RS-232C reply means, given the values that it holds, if any."""
    if values:
        return f"ID 1: {format_values(values)}"
    if block[0] == frames.NAK:
        return f"ID 1: refused (NAK, {_NAKS.get(block[1:], block[1:].hex().upper())})"
    return "ID 1: accepted" if block[0] == frames.ACK else f"ID 1: {_in_hex(block)}"


def vmc_request(controls: Mapping[str, Control[Vmc]], frame: bytes) -> str | None:
    """Say what an SDCP request asks."""
    if (request := sdcp.decode_request(frame)) is None:
        return None
    unit, text = request
    category, _, words = text.partition(" ")
    if category == "STATget":
        return f"ID {unit}: read {words.lower()}"
    for key, control in controls.items():
        if category != ("INFObutton" if key == KEYS else "STATset"):
            continue
        wire = control.wire
        if isinstance(wire, str):
            wire = {value: wire.format(value) for value in _values(control.kind)}
        for value, own in wire.items():
            if own == words:
                return f"ID {unit}: {_command({key: value})}"
    return f"ID {unit}: {text}"


def vmc_reply(frame: bytes) -> str:
    """Say what an SDCP reply means."""
    reply = sdcp.decode(frame)
    if not reply.ok:
        code = int.from_bytes(reply.data)
        return f"ID {reply.unit}: refused (NG, {_NGS.get(code, f'{code:04X}H')})"
    match printable(reply.data).split(" ", 2):
        case ["STATret", name, value]:
            return f"ID {reply.unit}: {name.lower()} = {value}"
    return f"ID {reply.unit}: {'no status' if reply.data else 'accepted'}"


def _block(controls: Iterable[Control[Field]], block: bytes) -> str:
    if block[1:] and (verb := _MEMORY_VERBS.get((block[0], block[1] >> 6))):
        return f"{verb} memory {block[1] & 0x3F}"
    if block[0] == 0x42:
        return "copy white balance"
    values = {
        control.key: value
        for control in controls
        # A switch is turned off by the command after its own.
        if block[0] - control.wire.command in (0, 1)
        for value in _values(control.kind)
        if control.wire.block(control.kind.encode(value))
        == paired.isolate(control.wire, block)
    }
    return _command(values) if values else _in_hex(block)


def _command(values: Values) -> str:
    if KEYS in values:
        return f"press {values[KEYS]}"
    if settings := {key: value for key, value in values.items() if value is not None}:
        return f"set {format_values(settings)}"
    return f"start {', '.join(values)}"


def _values(kind: Kind) -> Iterable[Value]:
    match kind:
        case Range():
            return range(kind.minimum, kind.maximum + 1)
        case Choice():
            return kind.codes
        case Toggle():
            return (True, False)
    return (None,) if isinstance(kind, Trigger) else ()


def _in_hex(block: bytes) -> str:
    return f"command {block[0]:02X}H = {block[1:].hex(' ').upper()}".removesuffix(" = ")
