"""The Planar VM's commands, and what each data byte may hold."""

from collections.abc import Container
from typing import NamedTuple

HOURS_GET = 0x0F
SERIAL_GET = 0x15
POWER_SET = 0x18
POWER_GET = 0x19
TILING_SET = 0x22
TILING_PRESET = 0x24
VIDEO_SET = 0x32
VIDEO_GET = 0x33
VOLUME_SET = 0x44
VOLUME_GET = 0x45
AUTO_ADJUST = 0x70
INFO_GET = 0xA1
SOURCE_SET = 0xAC
SOURCE_GET = 0xAD

OFF = 0x01
ON = 0x02
VGA = 0x05
INFO_ITEMS = ("model", "firmware", "build_date")
TILING_KEEP = {"frame_compensation": 2, "tiling_position": 0, "tiling_geometry": 0}

_PERCENT = range(101)
_BYTE = range(256)
_RESERVED = (0,)
_SOURCES = bytes.fromhex("05 06 0A 0B 0D 0E 0F 10 11 16 17 18 19")


class Setting(NamedTuple):
    """One byte of a group."""

    values: Container[int]
    default: int


class Group(NamedTuple):
    """Settings that are read together and written together."""

    set_code: int
    get_code: int
    settings: dict[str, Setting]


_GROUPS = (
    Group(0x1A, 0x1B, {"keypad_lock": Setting((1, 2, 3, 4, 7), 1)}),
    Group(0x1C, 0x1D, {"ir_lock": Setting(range(1, 8), 1)}),
    Group(
        TILING_SET,
        0x23,
        {
            "tiling": Setting(range(2), 0),
            "frame_compensation": Setting(range(3), 0),
            "tiling_position": Setting(range(226), 1),
            "tiling_geometry": Setting(range(226), 1),
        },
    ),
    Group(
        VIDEO_SET,
        VIDEO_GET,
        {
            "brightness": Setting(_PERCENT, 70),
            "color": Setting(_PERCENT, 55),
            "contrast": Setting(_PERCENT, 50),
            "sharpness": Setting(_PERCENT, 40),
            "tint": Setting(_PERCENT, 52),
            "black_level": Setting(_PERCENT, 45),
            "gamma": Setting(range(1, 6), 3),
        },
    ),
    Group(
        0x34,
        0x35,
        {"color_temperature": Setting((0, 1, 3, 4, 5, 6, 9, 10, 13, 18), 6)},
    ),
    Group(
        0x36,
        0x37,
        {
            "red_gain": Setting(_BYTE, 255),
            "green_gain": Setting(_BYTE, 250),
            "blue_gain": Setting(_BYTE, 245),
            "red_offset": Setting(_BYTE, 128),
            "green_offset": Setting(_BYTE, 127),
            "blue_offset": Setting(_BYTE, 126),
        },
    ),
    Group(0x3A, 0x3B, {"zoom": Setting(range(5), 3)}),
    Group(0x42, 0x43, {"treble": Setting(_PERCENT, 50), "bass": Setting(_PERCENT, 48)}),
    Group(
        VOLUME_SET,
        VOLUME_GET,
        {"volume": Setting(_PERCENT, 30), "audio_out_volume": Setting(_PERCENT, 30)},
    ),
    Group(0xA3, 0xA4, {"cold_start": Setting(range(3), 2)}),
    Group(SOURCE_SET, SOURCE_GET, {"source": Setting(_SOURCES, 0x0D)}),
    # The manual gives only the codes; the values are those of Philips panels.
    Group(0xAE, 0xAF, {"auto_signal_detection": Setting((0, 1, 3, 4, 5), 0)}),
)

DEFAULTS = {
    name: setting.default
    for group in _GROUPS
    for name, setting in group.settings.items()
} | {"operating_hours": 1234}

READS = {group.get_code: tuple(group.settings) for group in _GROUPS}
WRITES = {group.set_code: tuple(group.settings) for group in _GROUPS}
GETS = (*READS, HOURS_GET, SERIAL_GET, POWER_GET, INFO_GET)

NAMES: dict[int, tuple[str, ...]] = {
    **READS,
    **WRITES,
    HOURS_GET: ("operating_hours",),
    SERIAL_GET: ("serial",),
    POWER_SET: ("power",),
    POWER_GET: ("power",),
    TILING_PRESET: ("tiling_preset",),
    AUTO_ADJUST: ("auto_adjust",),
    INFO_GET: INFO_ITEMS,
}
"""The names by which a command can be refused."""

ARGUMENTS: dict[int, tuple[Container[int], ...]] = {
    **dict.fromkeys((*READS, SERIAL_GET, POWER_GET), ()),
    **{
        group.set_code: tuple(setting.values for setting in group.settings.values())
        for group in _GROUPS
    },
    HOURS_GET: ((0x02,),),
    POWER_SET: ((OFF, ON),),
    TILING_PRESET: (range(2), range(10)),
    AUTO_ADJUST: ((0x40,), _RESERVED),
    INFO_GET: (range(len(INFO_ITEMS)),),
    SOURCE_SET: (_SOURCES, _RESERVED, _RESERVED, _RESERVED),
}
"""The data bytes of each command, as the manual has them."""

SHORT_FORMS = {VIDEO_SET: 5, VOLUME_SET: 1, SOURCE_SET: 2}
"""The other lengths that related panels use."""
