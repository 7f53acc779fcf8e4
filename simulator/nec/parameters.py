"""Get parameter and set parameter, the message types C and E."""

import re

from ..external_control import Malformed
from . import dangers
from .items import Item
from .panel import RESETS, NecPanel
from .request import Breach, Reply, Request, to_hex

_RESET = 0x02CB


def danger(kind: str, message: str) -> str | None:
    """Return the name of what a get or a set puts at risk, if anything."""
    opcode, *value = _words(kind, message)
    if opcode == _RESET and value and RESETS.get(value[0]) in dangers.RESETS:
        return RESETS[value[0]]
    if not value and opcode in dangers.SAFE_TO_READ:
        return None
    return dangers.OPCODES.get(opcode)


def parse(panel: NecPanel, kind: str, message: str, breach: Breach) -> Request:
    """Understand a get or a set."""
    opcode, *values = _words(kind, message)
    item = panel.generation.items.get(opcode)
    if item is None or not panel.has(item):
        value = values[0] if values else None
        refusal = _refusal("F" if values else "D", opcode, value or 0)
        return Request(f"{opcode:04X}", lambda: refusal, value, supported=False)
    if not values:
        return Request(item.name, lambda: _get(panel, opcode, item))
    (value,) = values
    subject = RESETS.get(value, item.name) if opcode == _RESET else item.name
    return Request(subject, lambda: _set(panel, opcode, item, value, breach), value)


def _words(kind: str, message: str) -> list[int]:
    if len(message) != (4 if kind == "C" else 8):
        raise Malformed("bad length for its message type")
    if not re.fullmatch("[0-9A-F]+", message):
        raise Malformed("message not in hex")
    return [int(word, 16) for word in re.findall("....", message)]


def _get(panel: NecPanel, opcode: int, item: Item) -> Reply:
    when_off = item.name == "power" or (
        item.name == "source" and panel.answers_when_off
    )
    if item.name in panel.refused or not (panel.power or when_off):
        return _refusal("D", opcode, 0)
    value = max(panel.read(item.name) - item.offset, 0)
    return Reply("D", _answer(panel, opcode, item, value))


def _set(panel: NecPanel, opcode: int, item: Item, value: int, breach: Breach) -> Reply:
    in_range = panel.accepts(item, value)
    # Without a manual, nothing tells a client which of the lower codes exist.
    excused = not panel.generation.documented and value <= panel.maximum(item)
    if not item.values:
        breach(f"{item.name} cannot be set")
    elif not (in_range or excused):
        breach(f"{item.name} {value} is out of range for display {panel.id}")
    switchable = item.name == "source" and panel.saving_power and panel.answers_when_off
    if item.name in panel.refused or not ((panel.power or switchable) and item.values):
        return _refusal("F", opcode, value)
    if in_range and item.name not in panel.ignored:
        panel.write(item, value)
    return Reply("F", _answer(panel, opcode, item, value))


def _answer(panel: NecPanel, opcode: int, item: Item, value: int) -> str:
    kind = item.momentary if panel.type_field is None else panel.type_field
    return f"00{opcode:04X}{kind:02X}" + to_hex(panel.maximum(item), value, digits=4)


def _refusal(kind: str, opcode: int, value: int) -> Reply:
    return Reply(kind, f"01{opcode:04X}000000{value:04X}", done=False)
