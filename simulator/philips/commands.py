"""Philips's commands by version and platform, and what each data byte may hold."""

from collections.abc import Collection
from functools import cache

from ..sicp.table import (
    BYTE,
    FLAG,
    PERCENT,
    RESERVED,
    Command,
    Setting,
    Table,
    group,
    order,
    query,
)
from . import sources

HOURS_GET = 0x0F
SERIAL_GET = 0x15
UPGRADE = 0x20
TILING_SET = 0x22
VIDEO_SET = 0x32
VGA_SET = 0x38
VOLUME_STEP = 0x41
VOLUME_SET = 0x44
FACTORY_RESET = 0x56
RESTART = 0x57
SCHEDULE_SET = 0x5A
SCHEDULE_GET = 0x5B
SCHEDULE_RESET = 0x60
ID_SET = 0x69
AUTO_ADJUST = 0x70
SCHEDULE_BRIGHTNESS_GET = 0x7C
SCHEDULE_BRIGHTNESS_SET = 0x7D
ADDRESS_GET = 0x82
INFO_GET = 0xA1
LABEL_GET = 0xA2
FAILOVER_SET = 0xA5
FAILOVER_GET = 0xA6
INPUTS_GET = 0xAB
SOURCE_SET = 0xAC
SOURCE_GET = 0xAD
IDS_SET = 0xC0
KEY = 0xFE

NO_TAG = 0x09
"""The second byte of a source in the examples up to 2.01."""

LIMIT_SETS = (0xB8, 0xB9)
STANDBY_SETS = (0xD0, 0xD2)
EDGE_GETS = (0x5E, 0x67)
EDGE_SETS = (0x5F, 0x68)

DANGERS = {
    UPGRADE: "upgrades the firmware",
    0x2E: "erases the storage",
    FACTORY_RESET: "resets to the factory's settings",
    RESTART: "restarts",
    0x5C: "changes an ID",
    ID_SET: "changes an ID",
    IDS_SET: "changes an ID",
    0x81: "changes the IP address",
    0x9B: "changes the routing",
    **dict.fromkeys((0x64, 0x9D, *STANDBY_SETS), "changes what standby keeps"),
}

_ACROSS = ("horizontal_compensation", "left_compensation", "right_compensation")
_DOWN = ("vertical_compensation", "top_compensation", "bottom_compensation")
EDGES = (*_ACROSS, *_DOWN)
ITEMS = {
    INFO_GET: (
        *("model", "firmware", "build_date", "android_firmware"),
        *("switch_firmware", "lan_firmware", "switch_2_firmware"),
    ),
    LABEL_GET: ("version", "platform", "platform_version"),
    ADDRESS_GET: ("", "ip", "subnet", "gateway", "dns_1", "dns_2", "mac", "wifi_mac"),
    **dict.fromkeys((0x5E, 0x5F), _ACROSS),
    **dict.fromkeys((0x67, 0x68), _DOWN),
}
"""What the first data byte chooses."""
ITEMS_SINCE = {
    "platform_version": 1.97,
    "android_firmware": 2.02,
    "switch_firmware": 2.08,
    "lan_firmware": 2.08,
    "switch_2_firmware": 2.10,
}

PAGES = range(1, 8)
EMPTY_PAGE = (0, 24, 60, 24, 60, 0, 0, 0)
KEY_MUTE, KEY_LOUDER, KEY_SOFTER, KEY_ON, KEY_OFF = 0x0D, 0x10, 0x11, 0xBE, 0xBF

_KEYS = bytes(range(11)) + bytes.fromhex(
    "0D 0F 10 11 28 2B 2C 30 31 38 40 54 58 59 5A 5B 5C 6D 6E 6F 70 8B 90 BE BF F5"
)
_TIME = (range(25), range(61))
_KELVIN = (0, 1, 3, 4, 5, 6, 9, 10, 13)
_OLD_DELAYS = (0, 2, 4, 6, 8, 10, 20, 30, 40, 50, 60)
_PHOENIX = "Phoenix 2"


def _signed(limit: int) -> set[int]:
    return {value & 0xFF for value in range(-limit, limit + 1)}


def _one(
    set_code: int | None,
    get_code: int | None,
    name: str,
    values: Collection[int] = FLAG,
    default: int = 0,
) -> Table:
    return group(set_code, get_code, **{name: Setting(values, default)})


_GAINS = group(
    0x36,
    0x37,
    red_gain=Setting(BYTE, 255),
    green_gain=Setting(BYTE, 250),
    blue_gain=Setting(BYTE, 245),
    red_offset=Setting(BYTE, 128),
    green_offset=Setting(BYTE, 127),
    blue_offset=Setting(BYTE, 126),
)

# What each version adds or redefines, from the revision history.
_HISTORY: dict[float, Table] = {
    1.6: {
        **query(HOURS_GET, "operating_hours", (0x02,)),
        **query(SERIAL_GET, "serial"),
        **order(0x18, "power", (1, 2)),
        **query(0x19, "power"),
        # Bit 0 is the remote control and bit 1 the keypad.
        **_one(0x1C, 0x1D, "unlocked", range(4), 3),
        **_one(None, 0x2F, "temperature", PERCENT, 28),
        **_one(0x3A, 0x3B, "zoom", range(6), 3),
        **order(AUTO_ADJUST, "auto_adjust", (0x40,), RESERVED),
        **query(LABEL_GET, "label", range(3)),
        **_one(0xA3, None, "cold_start", range(3), 2),
        **_one(None, SOURCE_GET, "source", BYTE, 0x0D),
        **_one(0xAE, 0xAF, "auto_signal_detection"),
        **_one(0xDD, None, "smart_power", range(4)),
    },
    1.7: {
        **_one(0xA3, 0xA4, "cold_start", range(3), 2),
        **_one(0xDD, 0xDE, "smart_power", range(4)),
        **group(
            0x3C,
            0x3D,
            pip=Setting(range(11), 0),
            pip_position=Setting(range(5), 0),
            pip_reserved_1=Setting(RESERVED, 0),
            pip_reserved_2=Setting(RESERVED, 0),
        ),
    },
    1.8: {
        **_one(0x1E, 0x1F, "touch", FLAG, 1),
        **_one(0x24, 0x25, "light_sensor"),
        **_one(0x26, 0x27, "osd_rotation"),
        **_one(0x28, 0x29, "memc", range(4)),
    },
    1.82: {
        **group(
            0x1A,
            0x1B,
            ir_lock_scope=Setting(range(1, 4), 1),
            keypad_lock_scope=Setting(range(1, 4), 1),
        ),
        **_one(0x34, 0x35, "color_temperature", _KELVIN, 6),
        **_GAINS,
    },
    1.85: {
        **_one(0x2A, 0x2B, "noise_reduction", range(4)),
        **_one(0x2C, 0x2D, "information_osd", range(61), 10),
        **group(
            VGA_SET,
            0x39,
            vga_clock=Setting(PERCENT, 50),
            vga_phase=Setting(PERCENT, 40),
            vga_horizontal=Setting(PERCENT, 60),
            vga_vertical=Setting(PERCENT, 30),
        ),
        **_one(0x50, 0x51, "scan_mode"),
        **_one(0x52, 0x53, "scan_conversion"),
        **_one(0x54, 0x55, "switch_on_delay", _OLD_DELAYS),
        **order(FACTORY_RESET, "factory_reset"),
    },
    1.86: {
        **query(SCHEDULE_GET, "schedule", PAGES),
        **_one(0x5C, 0x5D, "group_id", range(1, 256), 1),
    },
    1.87: {
        **_one(0x11, 0x12, "color_temperature_100k", range(20, 101), 65),
        **_one(0x34, 0x35, "color_temperature", (*_KELVIN, 0x12), 6),
        **_one(0x3E, 0x3F, "power_on_logo", FLAG, 1),
        **_one(0x61, 0x62, "fan_speed", range(5), 1),
        **_one(0xAE, 0xAF, "auto_signal_detection", range(6)),
        **_one(0xD0, 0xD1, "apm"),
        **_one(0xD2, 0xD3, "power_save", range(4)),
    },
    1.88: {
        **_one(0x1A, 0x1B, "keypad_lock", (1, 2, 3, 4, 7), 1),
        **_one(0x1C, 0x1D, "ir_lock", range(1, 8), 1),
        **group(
            None,
            0x2F,
            temperature=Setting(PERCENT, 28),
            temperature_2=Setting(PERCENT, 31),
        ),
        **_one(0x3A, 0x3B, "zoom", range(7), 3),
        **_one(0x3E, 0x3F, "power_on_logo", range(3), 1),
        **_one(0x50, 0x51, "scan_mode", range(3)),
        **_one(0x54, 0x55, "switch_on_delay", BYTE),
        **group(
            0x84,
            0x85,
            pip_source_type=Setting((0xFD,), 0xFD),
            pip_source=Setting(range(1, 0x25), 0x06),
            pip_source_2=Setting(range(1, 0x25), 0x0A),
            pip_source_3=Setting(range(1, 0x25), 0x05),
        ),
        **query(INFO_GET, "info", range(7)),
        **_one(0xAE, 0xAF, "auto_signal_detection", (0, 1, 3, 4, 5)),
        **_one(0xD0, 0xD1, "apm", range(4)),
    },
    1.90: {
        **group(
            0x17,
            0x16,
            auto_rotate=Setting(FLAG, 0),
            osd_orientation=Setting(FLAG, 0),
            image_rotation=Setting(range(4), 0),
            **{f"window_{n}_rotation": Setting(FLAG, 0) for n in range(1, 5)},
        ),
        **order(IDS_SET, "ids", range(1, 256), range(1, 255)),
    },
    1.97: {
        **_one(0xF1, 0xF2, "storage_lock"),
        **group(
            0xF3,
            0xF4,
            led_strip=Setting(FLAG, 0),
            **{f"led_strip_{c}": Setting(BYTE, 0) for c in ("red", "green", "blue")},
        ),
    },
    1.99: {
        **_one(0x92, 0x91, "off_timer", range(25)),
        **_one(0xB2, 0xB1, "pixel_shift", range(0x5C)),
        **_one(0xB4, 0xB3, "human_sensor", range(7)),
    },
    2.00: {
        **_one(0x47, 0x46, "mute"),
        # Before 2.10, 00 is low power standby and 01 is normal.
        **_one(0x64, 0x63, "eco_mode", FLAG, 1),
        **_one(0x66, 0x65, "picture_style", range(9), 4),
    },
    2.02: {**order(RESTART, "restart", FLAG), **order(0x58, "screenshot")},
    2.03: {
        **_one(None, 0x59, "signal", FLAG, 1),
        **_one(0x66, 0x65, "picture_style", range(11), 4),
        **order(ID_SET, "id", range(1, 256)),
        # 00 is on.
        **_one(0x72, 0x71, "backlight"),
        **_one(0xD2, 0xD3, "power_save", range(8), 6),
    },
    2.04: {
        **{code: Command(EDGES, (range(3),), reads=True) for code in EDGE_GETS},
        **{code: Command(EDGES, (range(3), PERCENT)) for code in EDGE_SETS},
        **order(0x73, "admin_menu"),
        **_one(0x75, 0x74, "navigation_bar"),
    },
    2.05: query(INPUTS_GET, "inputs"),
    2.06: {
        **order(UPGRADE, "upgrade", RESERVED),
        **_one(0x6B, 0x6A, "hdmi_range", range(1, 4), 1),
        **_one(0x6D, 0x6C, "test_pattern", range(12)),
        **_one(0x77, 0x76, "freeze"),
    },
    2.07: {
        **group(0x86, 0x87, hour=Setting(range(24), 8), minute=Setting(range(60), 6)),
        **_one(0x88, 0x89, "auto_time"),
        **_one(0x8A, 0x8B, "time_zone", range(1, 0x56), 0x1D),
        **_one(0x8C, 0x8D, "audio_sync"),
        **_one(0x8E, 0x8F, "speakers", FLAG, 1),
        **_one(0x94, 0x93, "teamviewer"),
        **group(
            0x96,
            0x95,
            day=Setting(range(1, 32), 10),
            month=Setting(range(1, 13), 4),
            year=Setting(range(100), 21),
            century=Setting(range(100), 20),
        ),
        **_one(0x9B, 0x9A, "rs232_routing", range(3)),
        **_one(0x9D, 0x9C, "wake_on_lan", FLAG, 1),
        **group(
            0x9F,
            0x9E,
            auto_restart=Setting(FLAG, 0),
            auto_restart_hour=Setting(range(24), 24),
            auto_restart_minute=Setting(range(60), 60),
        ),
        **_one(0xA8, 0xA7, "language", range(1, 0x17), 1),
        **group(
            0xC2, 0xC1, channel=Setting(range(0x28), 0), channel_low=Setting(BYTE, 1)
        ),
        **order(0xC3, "channel_step", FLAG),
        **_one(0xBD, 0xBC, "hdmi_one_wire", (0x00, 0x01, 0x11)),
    },
    2.08: {
        **_one(0x49, 0x48, "power_led", FLAG, 1),
        **_one(0x6F, 0x6E, "ops_power", range(3), 2),
        **_one(0x79, 0x78, "force_restart_app"),
    },
    2.09: {
        **_one(0x1E, 0x1F, "touch", (0x00, 0x01, 0x10), 1),
        **order(0x2E, "erase_storage", range(4)),
        **_one(0x30, 0x31, "color_calibration", range(3)),
        **group(0x40, 0x4D, stretch=Setting(FLAG, 0), stretch_amount=Setting(BYTE, 1)),
        **order(SCHEDULE_RESET, "schedule", range(8)),
        **_one(0x75, 0x74, "navigation_bar", range(3)),
        **_one(0x7B, 0x7A, "av_mute"),
        **query(SCHEDULE_BRIGHTNESS_GET, "schedule", PAGES),
        **order(SCHEDULE_BRIGHTNESS_SET, "schedule", range(8), (*PERCENT, 0xFF)),
    },
    2.10: {
        **order(FACTORY_RESET, "factory_reset", (1, 2)),
        **order(0x73, "admin_menu", *[BYTE] * 6),
        **order(0x81, "ip", (0, 1, 0xFF), FLAG, range(6), *[BYTE] * 12),
        **query(ADDRESS_GET, "address", range(1, 8)),
        **_one(0xA8, 0xA7, "language", range(1, 0x18), 1),
        **order(KEY, "key", _KEYS, RESERVED),
    },
}

RARE = frozenset({"channel", "channel_step", "led_strip", "pip_source", "stretch"})
"""What few models have."""

# Reads of what no simulated display has.
_NOT_FITTED = {
    **query(0x4A, "canvas"),
    **query(0x4E, "canvas_resolution"),
    **query(0xBE, "port_forwarding"),
    **query(0xFD, "window", range(4)),
}


def _video(version: float, platform: str) -> Table:
    keep = 0xFF if version >= 2.09 else None
    phoenix = platform.startswith(_PHOENIX)
    settings = {
        "brightness": Setting(PERCENT, 70),
        "color": Setting(PERCENT, 55),
        "contrast": Setting(PERCENT, 50),
        "sharpness": Setting(range(11), 4) if phoenix else Setting(PERCENT, 40),
        "tint": Setting(_signed(50), 0xFE) if phoenix else Setting(PERCENT, 52),
    }
    if version >= 1.8:
        settings["black_level"] = Setting(PERCENT, 45)
        settings["gamma"] = Setting(range(1, 6), 3)
    else:
        settings["color"] = settings["tint"] = Setting(PERCENT, 0)
    table = group(
        VIDEO_SET,
        0x33,
        **{name: setting._replace(keep=keep) for name, setting in settings.items()},
    )
    if phoenix:
        table |= _one(0x11, 0x12, "color_temperature_100k", range(26, 101), 65)
    return table


def _audio(version: float, platform: str) -> Table:
    phoenix = platform.startswith(_PHOENIX)
    levels = range(61) if phoenix else PERCENT
    tone = Setting(_signed(8), 0xFE) if phoenix else Setting(PERCENT, 50)
    volume = Setting(levels, 30, keep=0xFF if version >= 2.09 else None)
    volumes = {"volume": volume}
    if version >= 1.88 and not platform.lower().startswith(("eagle", "himalaya 1")):
        volumes["audio_out_volume"] = volume
    limits = {
        "minimum_volume": Setting(levels, 0),
        "maximum_volume": Setting(levels, levels[-1]),
        "switch_on_volume": Setting(levels, 30),
    }
    table = {
        **group(0x42, 0x43, treble=tone, bass=tone._replace(default=tone.default - 2)),
        **group(VOLUME_SET, 0x45, **volumes),
        **group(0xB8, 0xB6 if version >= 1.88 else None, **limits),
    }
    if version >= 1.87:
        steps = range(3) if version >= 1.99 else FLAG
        table |= order(VOLUME_STEP, "volume", *[steps] * len(volumes))
    if "audio_out_volume" in volumes:
        table |= group(0xB9, 0xB7, **{f"audio_out_{n}": s for n, s in limits.items()})
    return table


def _inputs(version: float, platform: str, failover_places: int) -> Table:
    old = sources.old_sources(version)
    codes = [source.reported for source in old.values()] or sources.codes(version)
    tags = range(9 if version >= 2.05 else 8)
    if old:
        table = order(SOURCE_SET, "source", BYTE, BYTE, FLAG, RESERVED)
    else:
        playlists = tuple(tags if version >= 2.01 else RESERVED)
        if version <= 2.01:
            playlists += (NO_TAG,)
        table = order(SOURCE_SET, "source", codes, playlists, FLAG, RESERVED)
    if version >= 1.86:
        tagged = version >= 2.05 or platform.startswith(("Dragon", "QL3", "Himalaya 2"))
        table |= order(
            SCHEDULE_SET,
            "schedule",
            [page << 4 | enabled for page in PAGES for enabled in FLAG],
            *_TIME,
            *_TIME,
            (0x00, *codes),
            BYTE,
            *[tags] * tagged,
        )
    if version >= 1.87:
        places, kinds = (8, range(8)) if old else (failover_places, range(0x20))
        failover = {f"failover_{n + 1}": Setting(kinds, n) for n in range(places)}
        table |= group(FAILOVER_SET, FAILOVER_GET, **failover)
    if version >= 2.05:
        boot = {"boot_source": Setting((0x00, *codes), 0), "boot_tag": Setting(tags, 0)}
        table |= group(0xBB, 0xBA, **boot)
    return table


def _tiling(row_length: int) -> Table:
    places = range(1, (150 if row_length == 15 else 25) + 1)
    return group(
        TILING_SET,
        0x23,
        tiling=Setting(FLAG, 0),
        frame_compensation=Setting(FLAG, 0, keep=2),
        tiling_position=Setting(places, 1, keep=0),
        tiling_geometry=Setting(places, 1, keep=0),
    )


@cache
def table(
    version: float, platform: str, row_length: int, failover_places: int = 14
) -> Table:
    """Return the commands of one display."""
    commands: Table = {}
    for since, added in _HISTORY.items():
        if version >= since:
            commands |= added
    if version >= 1.88 and not platform.lower().startswith(("himalaya", "eagle")):
        del commands[0xD0], commands[0xD1]
    return (
        commands
        | _video(version, platform)
        | _audio(version, platform)
        | _inputs(version, platform, failover_places)
        | _tiling(row_length)
    )


READS = {
    code: command
    for code, command in (table(2.10, "Himalaya 2.0", 15) | _NOT_FITTED).items()
    if command.reads
}
"""Every version's reads. Trying one is how a client learns what a display has."""
