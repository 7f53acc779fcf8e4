"""What the opcode tables are made of. Every default is ours, as is a figure for MAX."""

from collections.abc import Sequence
from typing import NamedTuple

IDS = range(1, 101)

VGA, RGB_HV, DVI, VIDEO, VIDEO_2, S_VIDEO = 1, 2, 3, 5, 6, 7
DVI_2 = SET_ONLY_HDMI = 4
TUNER, TV, COMPONENT, OPTION, COMPONENT_2 = 0x09, 0x0A, 0x0C, 0x0D, 0x0E
DISPLAYPORT, DISPLAYPORT_2, HDMI, HDMI_2 = 0x0F, 0x10, 0x11, 0x12
HDMI_3, HDMI_4, MEDIA_PLAYER, COMPUTE_MODULE = 0x82, 0x83, 0x87, 0x88
PRESETS = (0x84, 0x85, 0x86)
MUTED, UNMUTED = 1, 2


class Item(NamedTuple):
    """One row of a table. Rows with one name are ways to one setting."""

    name: str
    values: Sequence[int]
    """What a set may ask for; nothing for a reading."""
    default: int | None = None
    """None for what is not kept among the settings."""
    maximum: int | None = None
    """What a reply gives as the maximum, where that is not the highest value."""
    offset: int = 0
    """What is added to this opcode's value to give the setting's."""
    momentary: bool = False


type Table = dict[int, Item]


def span(low: int, high: int) -> range:
    """Return the values from one to another, both included."""
    return range(low, high + 1)


def level(name: str, high: int, default: int | None = None) -> Item:
    """Return a setting that runs from 0, and starts half way unless told."""
    return Item(name, span(0, high), high // 2 if default is None else default)


def choice(name: str, *values: int) -> Item:
    """Return a setting that starts at the first of its values, or else is 1 or 2."""
    values = values or (1, 2)
    return Item(name, values, values[0])


def reading(name: str, maximum: int = 0xFFFF, default: int | None = None) -> Item:
    """Return what cannot be set."""
    return Item(name, (), default, maximum)


def action(name: str, *values: int) -> Item:
    """Return a momentary operation."""
    return Item(name, values or (1,), momentary=True)


def numbered(name: str, opcodes: Sequence[int], *values: int) -> Table:
    """Return like choices, named from `name_1` on."""
    return {
        opcode: choice(f"{name}_{number}", *values)
        for number, opcode in enumerate(opcodes, 1)
    }
