"""The iiyama ProLite's functions, in the order of its manual (V3.2)."""

from ..controls import (
    MUTE,
    POWER,
    SOURCE,
    VOLUME,
    Choice,
    Operation,
    Poll,
    Range,
    Reading,
    Stage,
    Toggle,
    Trigger,
    Unit,
)
from ..sicp.rows import AUDIO_OUT, OPERATING_HOURS, Automatic, row
from ..sicp.schedules import SLOTS

WHITE_BALANCE = "white_balance"
TONE = "tone"
WIDE_TONE = Range(0, 100)
SOURCES = Choice(
    {
        "HDMI 1": 0x0D,
        "HDMI 2": 0x06,
        "HDMI 3": 0x0F,
        "HDMI 4": 0x19,
        "DisplayPort": 0x0A,
        "DisplayPort 2": 0x07,
        "DVI-D": 0x0E,
        "VGA": 0x05,
        "Video": 0x01,
        "S-Video": 0x02,
        "Component": 0x03,
        "OPS": 0x0B,
        "DVI Card": 0x09,
        "USB 1": 0x0C,
        "USB 2": 0x08,
        "Browser": 0x10,
        "CMS": 0x11,
        "Media Server": 0x12,
        "Internal Storage": 0x13,
        "Media Player": 0x16,
        "PDF Player": 0x17,
        "Custom": 0x18,
    }
)
SCHEDULE_SOURCES = SOURCES.without("HDMI 4")

_PERCENT = Range(0, 100, Unit.PERCENT)
_BYTE = Range(0, 255)
# The manual's range, which its revision history confines to two chassis. It holds until
# the display reports a higher value.
_TONE = Range(0, 10, provisional=True)
_LOCKS = Choice.of(
    "unlocked locked all_but_power all_but_volume primary secondary"
    " all_but_power_and_volume",
    first=1,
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
_ZOOMS = Choice.of("4_3 custom real full 21_9 dynamic 16_9")
_LANGUAGES = Choice.of(
    "english german chinese french italian spanish russian polish turkish"
    " traditional_chinese japanese portuguese arabic danish swedish finnish norwegian"
    " dutch"
)

# The manual does not say what is kept for each source. The rows follow the SICP
# documents from which the manual derives.
_PER_SOURCE = (SOURCE,)
_PER_WHITE = (SOURCE, "color_temperature")

# fmt: off
CONTROLS = (
    row(POWER, "18", "19", Toggle(on=2, off=1), poll=Poll.HEARTBEAT, everyday=True),
    row(SOURCE, "AC", "AD", SOURCES, poll=Poll.FAST, everyday=True, stage=Stage.SOURCE),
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
    row("red_gain", "36", "37", _BYTE, 0, group=WHITE_BALANCE, kept_per=_PER_WHITE),
    row("green_gain", "36", "37", _BYTE, 1, group=WHITE_BALANCE, kept_per=_PER_WHITE),
    row("blue_gain", "36", "37", _BYTE, 2, group=WHITE_BALANCE, kept_per=_PER_WHITE),
    # The report gives 0 for each offset, whatever it is.
    row("red_offset", "36", "", _BYTE, 3, group=WHITE_BALANCE, poll=None, kept_per=_PER_WHITE),
    row("green_offset", "36", "", _BYTE, 4, group=WHITE_BALANCE, poll=None, kept_per=_PER_WHITE),
    row("blue_offset", "36", "", _BYTE, 5, group=WHITE_BALANCE, poll=None, kept_per=_PER_WHITE),

    row("zoom", "3A", "3B", _ZOOMS, mask=0x0F, everyday=True, kept_per=_PER_SOURCE),

    row("treble", "42", "43", _TONE, 0, group=TONE, kept_per=_PER_SOURCE),
    row("bass", "42", "43", _TONE, 1, group=TONE, kept_per=_PER_SOURCE),

    row(OPERATING_HOURS, "", "0F 02", Reading(Unit.HOURS, cumulative=True), size=2, poll=Poll.RARE),
    row("auto_adjust", "70 40 00", "", Trigger(), poll=None),

    row("language", "C1", "C0", _LANGUAGES),
    row("pixel_shift", "B2", "B1", Range(0, 900, Unit.SECONDS, step=10), group="pixel_shift"),
    row("pixel_shift_auto", "B2", "B1", Automatic(on=0x5B), group="pixel_shift"),
)

OPERATIONS = (
    Operation("set_volume_limits", "B8", dict.fromkeys(("minimum", "maximum", "switch_on"), _PERCENT)),
    Operation("get_schedules", "5B", changes=False),
    Operation("set_schedule", "5A", {"slot": Range(1, SLOTS), "source": SCHEDULE_SOURCES, "playlist": Range(0, 7)}),
)
# fmt: on
