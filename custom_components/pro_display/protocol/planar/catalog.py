"""The Planar VM's functions, in the order of its manual."""

from ..controls import (
    MUTE,
    POWER,
    SOURCE,
    TILING,
    TILING_COLUMNS,
    TILING_FRAME,
    TILING_POSITION,
    TILING_ROWS,
    VOLUME,
    Choice,
    Evidence,
    Operation,
    Poll,
    Range,
    Reading,
    Stage,
    Toggle,
    Trigger,
    Unit,
)
from ..sicp.rows import AUDIO_OUT, OPERATING_HOURS, row

LONGEST_SIDE = 15

_PERCENT = Range(0, 100, Unit.PERCENT)
_BYTE = Range(0, 255)
_SIDE = Range(1, LONGEST_SIDE)
_LOCKS = Choice.of(
    "unlocked locked all_but_power all_but_volume primary secondary"
    " all_but_power_and_volume",
    first=1,
)
_SOURCES = Choice(
    {
        "HDMI 1": 0x0D,
        "HDMI 2": 0x06,
        "HDMI 3": 0x0F,
        "HDMI 4": 0x19,
        "DisplayPort": 0x0A,
        "DVI-D": 0x0E,
        "VGA": 0x05,
        "OPS": 0x0B,
        "Browser": 0x10,
        "CMS": 0x11,
        "Media Player": 0x16,
        "PDF Player": 0x17,
        "Custom": 0x18,
    }
)
_GAMMAS = Choice.of("native s_curve 2_2 2_4 dicom", first=1)
_COLOR_TEMPERATURES = Choice(
    {
        "3000k": 0x0D,
        "4000k": 0x0A,
        "5000k": 0x09,
        "6500k": 0x06,
        "7500k": 0x05,
        "9300k": 0x04,
        "10000k": 0x03,
        "native": 0x01,
        "user_1": 0x00,
        "user_2": 0x12,
    }
)
# The VM's manual names this command without its values; these are Philips's.
_DETECTION = Choice({"off": 0, "all": 1, "pc": 3, "video": 4, "failover": 5})

# The manual does not say what is kept for each source. The rows follow the SICP
# documents from which the manual derives.
_PER_SOURCE = (SOURCE,)
_PER_WHITE = (SOURCE, "color_temperature")

# fmt: off
CONTROLS = (
    row(POWER, "18", "19", Toggle(on=2, off=1), poll=Poll.HEARTBEAT, everyday=True),
    row(SOURCE, "AC", "AD", _SOURCES, poll=Poll.FAST, everyday=True, stage=Stage.SOURCE),
    row(VOLUME, "44", "45", _PERCENT, group=VOLUME, poll=Poll.FAST, everyday=True),
    row(MUTE, "44", "45", Toggle(), group=VOLUME, poll=Poll.FAST, everyday=True),
    row(AUDIO_OUT, "44", "45", _PERCENT, 1, group=VOLUME, poll=Poll.FAST),

    row("remote_lock", "1C", "1D", _LOCKS, placed=("primary", "secondary")),
    row("key_lock", "1A", "1B", _LOCKS.without("primary", "secondary")),
    row("cold_start", "A3", "A4", Choice.of("off on last_state")),

    row("brightness", "32", "33", _PERCENT, 0, group="video", everyday=True, kept_per=_PER_SOURCE),
    row("color", "32", "33", _PERCENT, 1, group="video", everyday=True, kept_per=_PER_SOURCE),
    row("contrast", "32", "33", _PERCENT, 2, group="video", everyday=True, kept_per=_PER_SOURCE),
    row("sharpness", "32", "33", _PERCENT, 3, group="video", kept_per=_PER_SOURCE),
    row("tint", "32", "33", _PERCENT, 4, group="video", kept_per=_PER_SOURCE),
    row("black_level", "32", "33", _PERCENT, 5, group="video", kept_per=_PER_SOURCE),
    row("gamma", "32", "33", _GAMMAS, 6, group="video", everyday=True, kept_per=_PER_SOURCE),

    row("color_temperature", "34", "35", _COLOR_TEMPERATURES, everyday=True, stage=Stage.MODE, kept_per=_PER_SOURCE),
    row("red_gain", "36", "37", _BYTE, 0, group="white_balance", kept_per=_PER_WHITE),
    row("green_gain", "36", "37", _BYTE, 1, group="white_balance", kept_per=_PER_WHITE),
    row("blue_gain", "36", "37", _BYTE, 2, group="white_balance", kept_per=_PER_WHITE),
    row("red_offset", "36", "37", _BYTE, 3, group="white_balance", kept_per=_PER_WHITE),
    row("green_offset", "36", "37", _BYTE, 4, group="white_balance", kept_per=_PER_WHITE),
    row("blue_offset", "36", "37", _BYTE, 5, group="white_balance", kept_per=_PER_WHITE),

    row("zoom", "3A", "3B", Choice.of("4_3 custom real full 21_9"), everyday=True, mask=0x0F, kept_per=_PER_SOURCE),

    row("treble", "42", "43", _PERCENT, 0, group="tone", kept_per=_PER_SOURCE),
    row("bass", "42", "43", _PERCENT, 1, group="tone", kept_per=_PER_SOURCE),

    row(OPERATING_HOURS, "", "0F 02", Reading(Unit.HOURS, cumulative=True), poll=Poll.RARE, size=2),
    row("auto_adjust", "70 40 00", "", Trigger(), poll=None),

    row(TILING_COLUMNS, "22", "23", _SIDE, 3, group=TILING, placed=True),
    row(TILING_ROWS, "22", "23", _SIDE, 3, group=TILING, placed=True),
    row(TILING_POSITION, "22", "23", Range(1, LONGEST_SIDE**2), 2, group=TILING, placed=True),
    row(TILING_FRAME, "22", "23", Toggle(), 1, group=TILING, placed=True),
    row(TILING, "22", "23", Toggle(), 0, group=TILING, everyday=True, placed=True),

    row("auto_signal_detection", "AE", "AF", _DETECTION, evidence=Evidence.UNVERIFIED),
)
# fmt: on

OPERATIONS = (
    Operation("load_tiling_preset", "24 01", {"slot": Range(1, 10)}),
    Operation("save_tiling_preset", "24 00", {"slot": Range(1, 10)}, changes=False),
)
