"""The RS-232C commands, each judged whole before any of it is obeyed."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import partial

from . import fields, memory
from .fields import sized
from .models import GEOMETRY, OPERATION, WHITE_BALANCE, Breach, Settings
from .panel import MEMORIES, SonyPanel

_CONTROLS = dict(enumerate(("chroma", "phase", "brightness", "aperture", "contrast")))
_WHITE_BALANCE = dict(zip((0, 1, 2, 4, 5, 6), WHITE_BALANCE, strict=True))
_RESET = 0x80
_LOAD, _SAVE, _SEND = 0x40, 0x80, 0xC0
_INPUT_CONFIGURATION, _SELECTED_OFFSET = 0x01, 0x40


@dataclass(frozen=True)
class Write:
    """A sound command that is yet to be obeyed."""

    refused: bool
    obey: Callable[[], None]
    needs_remote: bool = True
    subject: str = "setting"


@dataclass(frozen=True)
class Sense:
    """A sound question, and the command block that answers it."""

    refused: bool
    reply: bytes
    needs_remote: bool = True


def interpret(panel: SonyPanel, command: int, data: bytes) -> Write | Sense:
    """Return what a command asks of a monitor, or raise the rule that it breaks."""
    if command in panel.abilities.lacks_commands:
        raise Breach(f"this model lacks command {command:02X}H")
    if command in fields.LAYOUTS:
        return _laid_out(panel, command, data)
    if command not in _COMMANDS:
        raise Breach(f"undefined command {command:02X}H")
    return _COMMANDS[command](panel, data)


def _change(panel: SonyPanel, changes: Settings) -> Write:
    return Write(
        panel.refuses(changes),
        partial(panel.apply, changes),
        needs_remote="remote" not in changes,
        subject="source" if "source" in changes else "setting",
    )


def _laid_out(panel: SonyPanel, command: int, data: bytes) -> Write:
    layout = fields.LAYOUTS[command]
    sized(data, len(layout))
    if command == 0x2F and all(data):
        raise Breach("both bytes of 2FH are set")
    changes: Settings = {}
    for byte, its_fields in zip(data, layout, strict=True):
        for field in its_fields:
            changes |= field.changes(panel.abilities, byte)
    return _change(panel, changes)


def _input_config(panel: SonyPanel, data: bytes) -> Write:
    mask, values = sized(data, 2)
    changes: Settings = {}
    for bit, field in ((0x80, fields.SOURCE), (0x04, fields.TEMPERATURE)):
        if mask & bit:
            changes |= field.changes(panel.abilities, values)
    return _change(panel, changes)


def _input_select(panel: SonyPanel, data: bytes) -> Write:
    (byte,) = sized(data, 1)
    source = str(fields.SOURCE.value(panel.abilities, byte))
    actions: dict[int, Callable[[], None]] = {
        1: partial(panel.skip, source),
        2: partial(panel.skipped_inputs.discard, source),
        3: panel.skipped_inputs.clear,
    }
    if byte & 3 not in actions:
        raise Breach("undefined code 0H in bits 1-0")
    return Write("input_skip" in panel.refused, actions[byte & 3])


def _masked(data: bytes, items: Mapping[int, str], width: int) -> list[str]:
    """Return the items that the first byte names, given that their values follow."""
    names = [name for bit, name in items.items() if data and data[0] >> bit & 1]
    sized(data, 1 + width * len(names))
    if not names:
        raise Breach("the mask names nothing")
    return names


def _adjustments(panel: SonyPanel, data: bytes, items: Mapping[int, str]) -> Settings:
    return {
        name: fields.decode_signed(panel.abilities, name, byte)
        for name, byte in zip(_masked(data, items, 1), data[1:], strict=True)
    }


def _control_data(panel: SonyPanel, data: bytes) -> Write:
    return _change(panel, _adjustments(panel, data, _CONTROLS))


def _display_data(panel: SonyPanel, data: bytes) -> Write:
    changes: Settings = {}
    if data != bytes([_RESET]):
        changes = _adjustments(panel, data, dict(enumerate(GEOMETRY)))
    if data[0] & _RESET:
        changes = {OPERATION: "reset"}
    return _change(panel, changes)


def _white_balance(panel: SonyPanel, data: bytes) -> Write:
    names = _masked(data, _WHITE_BALANCE, 2)
    return _change(panel, fields.decode_white_balance(panel.abilities, names, data[1:]))


def _white_balance_copy(panel: SonyPanel, data: bytes) -> Write:
    (byte,) = sized(data, 1)
    source = str(fields.COPY_SOURCE.value(panel.abilities, byte))
    destination = str(fields.COPY_DESTINATION.value(panel.abilities, byte))
    return Write(
        not panel.refused.isdisjoint(WHITE_BALANCE),
        partial(panel.copy_white_balance, source, destination),
    )


def _memory_number(data: bytes, control: int) -> int:
    number = sized(data, 1)[0] - control
    if number not in MEMORIES:
        raise Breach(f"undefined memory {data[0]:02X}H")
    return number


def _on_memory(panel: SonyPanel, obey: Callable[[], None]) -> Write:
    return Write("user_memory" in panel.refused, obey)


def _user_memory(panel: SonyPanel, data: bytes) -> Write:
    (byte,) = sized(data, 1)
    if byte & _SAVE:
        return _on_memory(
            panel, partial(panel.save_memory, _memory_number(data, _SAVE))
        )
    number = 0 if byte == _LOAD else _memory_number(data, _LOAD)
    return _on_memory(panel, partial(panel.load_memory, number))


def _memory_name(panel: SonyPanel, data: bytes) -> Write:
    stored = panel.memories[_memory_number(data[:1], 0)]
    name = memory.decode_name(data[1:])
    return _on_memory(panel, lambda: stored.update(name=name))


def _memory_data(panel: SonyPanel, data: bytes) -> Write:
    stored = panel.memories[_memory_number(data[:1], _SAVE)]
    contents = memory.decode(panel.abilities, data[1:])
    return _on_memory(panel, lambda: stored.update(contents))


def _status_sense(panel: SonyPanel, data: bytes) -> Sense:
    mask = sized(data, 1)[0] & (_INPUT_CONFIGURATION | _SELECTED_OFFSET)
    if not mask:
        raise Breach("the mask names nothing")
    reply = bytes([0x70, mask])
    read: dict[str, fields.Field] = {}
    if mask & _INPUT_CONFIGURATION:
        read |= {"source": fields.SOURCE, "color_temperature": fields.TEMPERATURE}
        reply += _packed(panel, read).ljust(panel.input_configuration_bytes, b"\0")
    if mask & _SELECTED_OFFSET:
        offset = {
            "component_level": fields.COMPONENT_LEVEL,
            "ntsc_setup": fields.NTSC_SETUP,
        }
        read |= offset
        reply += _packed(panel, offset)
    return Sense(not panel.refused.isdisjoint(read), reply)


def _packed(panel: SonyPanel, layout: Mapping[str, fields.Field]) -> bytes:
    return bytes(
        [sum(field.bits(panel.settings[name]) for name, field in layout.items())]
    )


def _white_balance_sense(panel: SonyPanel, data: bytes) -> Sense:
    if not sized(data, 1)[0] & 0x04:
        raise Breach("the mask names nothing")
    return Sense(
        not panel.refused.isdisjoint(WHITE_BALANCE),
        b"\x71\x04" + fields.encode_white_balance(panel.settings),
    )


def _memory_sense(panel: SonyPanel, data: bytes) -> Sense:
    stored = panel.memories[_memory_number(data, _SEND)]
    return Sense("user_memory" in panel.refused, b"\x75" + data + memory.encode(stored))


def _remote_sense(panel: SonyPanel, data: bytes) -> Sense:
    sized(data, 0)
    state = 0x12 if panel.settings["remote"] == "on" else 0x22
    return Sense("remote" in panel.refused, bytes([0x7E, state]), needs_remote=False)


_COMMANDS: dict[int, Callable[[SonyPanel, bytes], Write | Sense]] = {
    0x21: _input_config,
    0x22: _input_select,
    0x23: _control_data,
    0x24: _display_data,
    0x25: _user_memory,
    0x26: _memory_name,
    0x40: _white_balance,
    0x42: _white_balance_copy,
    0x43: _memory_data,
    0x60: _status_sense,
    0x61: _white_balance_sense,
    0x65: _memory_sense,
    0x6E: _remote_sense,
}
