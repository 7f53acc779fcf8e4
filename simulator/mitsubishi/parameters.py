"""Get parameter and set parameter, the extended set's types C and E."""

import re

from .frames import Malformed, wrap
from .opcodes import ITEMS, Item
from .panel import MitsubishiPanel
from .request import Access, Breach, Request


def parse_get(message: str, breach: Breach) -> Request:
    """Understand a get parameter message."""
    (opcode,) = _words(message, 1)
    if (item := ITEMS.get(opcode)) is None:
        return _unlisted(opcode, Access.READ, breach)

    def run(panel: MitsubishiPanel) -> bytes:
        done = item.name not in panel.refused
        value = panel.read(item.name) if done else 0
        return wrap(panel.id, "D", _answer(panel, opcode, item, value, done))

    return Request(item.name, Access.READ, run)


def parse_set(message: str, breach: Breach) -> Request:
    """Understand a set parameter message."""
    opcode, value = _words(message, 2)
    if (item := ITEMS.get(opcode)) is None:
        return _unlisted(opcode, Access.WRITE, breach)

    def run(panel: MitsubishiPanel) -> bytes:
        addressed_as = panel.id
        if not (in_range := panel.accepts(item, value)):
            breach(f"{item.name} {value} is out of range for display {panel.id}")
        done = in_range and panel.write(item, value)
        return wrap(addressed_as, "F", _answer(panel, opcode, item, value, done))

    return Request(item.name, Access.WRITE, run)


def _words(message: str, count: int) -> list[int]:
    if len(message) != 4 * count:
        raise Malformed("bad length for its message type")
    if not re.fullmatch("[0-9A-F]+", message):
        raise Malformed("message not in upper-case hex")
    return [int(word, 16) for word in re.findall("....", message)]


def _answer(
    panel: MitsubishiPanel, opcode: int, item: Item, value: int, done: bool
) -> str:
    maximum = panel.maximum(item)
    return f"{not done:02X}{opcode:04X}{item.momentary:02X}{maximum:04X}{value:04X}"


def _unlisted(opcode: int, access: Access, breach: Breach) -> Request:
    breach(f"opcode {opcode:04X} is not in Appendix A")
    kind = "D" if access is Access.READ else "F"
    answer = f"01{opcode:04X}0000000000"
    return Request("unlisted", access, lambda panel: wrap(panel.id, kind, answer))
