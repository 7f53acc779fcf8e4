"""The commands of iiyama's manual V3.2, and what each data byte may hold."""

from ..sicp.table import BYTE, PERCENT, RESERVED, Setting, Table, group, order, query

SERIAL_GET = 0x15
GAINS_GET = 0x37
SCHEDULE_SET = 0x5A
SCHEDULE_GET = 0x5B
AUTO_ADJUST = 0x70
INFO_GET = 0xA1
LABEL_GET = 0xA2
SOURCE_SET = 0xAC
SOURCE_GET = 0xAD
VOLUME_LIMITS_SET = 0xB8

VGA = 0x05
ITEMS = {
    INFO_GET: ("model", "firmware", "build_date"),
    LABEL_GET: ("version", "platform", "platform_version"),
}
PAGES = range(1, 8)
EMPTY_PAGE = (0, 24, 60, 24, 60, 0, 0, 0)
NEED_TAG = (0x10, 0x16, 0x17)
"""The browser, media player and PDF player are scheduled with something to show."""
SOURCES = tuple(code for code in range(0x01, 0x1A) if code not in (0x04, 0x14, 0x15))

_TONE = range(11)
_TIME = (range(25), range(61))

TABLE: Table = {
    **query(0x0F, "operating_hours", (0x02,)),
    **query(SERIAL_GET, "serial"),
    **order(0x18, "power", (1, 2)),
    **query(0x19, "power"),
    **group(0x1A, 0x1B, keypad_lock=Setting((1, 2, 3, 4, 7), 1)),
    **group(0x1C, 0x1D, ir_lock=Setting(range(1, 8), 1)),
    **group(
        0x32,
        0x33,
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
        GAINS_GET,
        red_gain=Setting(BYTE, 255),
        green_gain=Setting(BYTE, 250),
        blue_gain=Setting(BYTE, 245),
        red_offset=Setting(BYTE, 0),
        green_offset=Setting(BYTE, 0),
        blue_offset=Setting(BYTE, 0),
    ),
    **group(0x3A, 0x3B, zoom=Setting(range(7), 3)),
    **group(0x42, 0x43, treble=Setting(_TONE, 5), bass=Setting(_TONE, 4)),
    **group(
        0x44, 0x45, volume=Setting(PERCENT, 30), audio_out_volume=Setting(PERCENT, 30)
    ),
    **order(
        SCHEDULE_SET,
        "schedule",
        [page << 4 | enabled for page in PAGES for enabled in (0, 1)],
        *_TIME,
        *_TIME,
        # The list for schedules stops short of HDMI 4.
        (0x00, *SOURCES[:-1]),
        BYTE,
        range(8),
    ),
    **query(SCHEDULE_GET, "schedule", PAGES),
    **order(AUTO_ADJUST, "auto_adjust", (0x40,), RESERVED),
    **query(INFO_GET, "info", range(3)),
    **query(LABEL_GET, "label", range(3)),
    **group(0xA3, 0xA4, cold_start=Setting(range(3), 2)),
    **order(SOURCE_SET, "source", SOURCES, RESERVED, RESERVED, RESERVED),
    **group(None, SOURCE_GET, source=Setting(SOURCES, 0x0D)),
    **group(0xB2, 0xB1, pixel_shift=Setting(range(0x5C), 0)),
    **group(
        VOLUME_LIMITS_SET,
        None,
        minimum_volume=Setting(PERCENT, 0),
        maximum_volume=Setting(PERCENT, 100),
        switch_on_volume=Setting(PERCENT, 30),
    ),
    **group(0xC1, 0xC0, language=Setting(range(0x12), 0)),
}
WIDE_TONE_TABLE = TABLE | group(
    0x42, 0x43, treble=Setting(PERCENT, 50), bass=Setting(PERCENT, 48)
)
"""The revision history confines the range of 0 to 10 to two chassis."""
