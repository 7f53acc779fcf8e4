"""The Planar VM's commands, and what each data byte may hold."""

from ..sicp.table import (
    BYTE,
    FLAG,
    PERCENT,
    RESERVED,
    Setting,
    Table,
    group,
    order,
    query,
)

SERIAL_GET = 0x15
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

VGA = 0x05
INFO_ITEMS = ("model", "firmware", "build_date")

_SOURCES = bytes.fromhex("05 06 0A 0B 0D 0E 0F 10 11 16 17 18 19")

TABLE: Table = {
    **query(0x0F, "operating_hours", (0x02,)),
    **query(SERIAL_GET, "serial"),
    **order(0x18, "power", (1, 2)),
    **query(0x19, "power"),
    **group(0x1A, 0x1B, keypad_lock=Setting((1, 2, 3, 4, 7), 1)),
    **group(0x1C, 0x1D, ir_lock=Setting(range(1, 8), 1)),
    **group(
        TILING_SET,
        0x23,
        tiling=Setting(FLAG, 0),
        frame_compensation=Setting(FLAG, 0, keep=2),
        tiling_position=Setting(range(1, 226), 1, keep=0),
        tiling_geometry=Setting(range(1, 226), 1, keep=0),
    ),
    **order(TILING_PRESET, "tiling_preset", FLAG, range(10)),
    **group(
        VIDEO_SET,
        VIDEO_GET,
        brightness=Setting(PERCENT, 70),
        color=Setting(PERCENT, 55),
        contrast=Setting(PERCENT, 50),
        sharpness=Setting(PERCENT, 40),
        tint=Setting(PERCENT, 52),
        black_level=Setting(PERCENT, 45),
        gamma=Setting(range(1, 6), 3),
    ),
    **group(
        0x34, 0x35, color_temperature=Setting((0, 1, 3, 4, 5, 6, 9, 10, 13, 18), 6)
    ),
    **group(
        0x36,
        0x37,
        red_gain=Setting(BYTE, 255),
        green_gain=Setting(BYTE, 250),
        blue_gain=Setting(BYTE, 245),
        red_offset=Setting(BYTE, 128),
        green_offset=Setting(BYTE, 127),
        blue_offset=Setting(BYTE, 126),
    ),
    **group(0x3A, 0x3B, zoom=Setting(range(5), 3)),
    **group(0x42, 0x43, treble=Setting(PERCENT, 50), bass=Setting(PERCENT, 48)),
    **group(
        VOLUME_SET,
        VOLUME_GET,
        volume=Setting(PERCENT, 30),
        audio_out_volume=Setting(PERCENT, 30),
    ),
    **order(AUTO_ADJUST, "auto_adjust", (0x40,), RESERVED),
    **query(INFO_GET, "info", range(len(INFO_ITEMS))),
    **group(0xA3, 0xA4, cold_start=Setting(range(3), 2)),
    **order(SOURCE_SET, "source", _SOURCES, RESERVED, RESERVED, RESERVED),
    **group(None, SOURCE_GET, source=Setting(_SOURCES, 0x0D)),
    # The manual gives only the codes; the values are those of Philips panels.
    **group(0xAE, 0xAF, auto_signal_detection=Setting((0, 1, 3, 4, 5), 0)),
}

# Related panels use other lengths.
TABLE |= {
    code: TABLE[code]._replace(other_lengths=(length,))
    for code, length in {VIDEO_SET: 5, VOLUME_SET: 1, SOURCE_SET: 2}.items()
}
