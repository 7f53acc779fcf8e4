"""QBTM's parameters and keys, in the order of its manual."""

from dataclasses import dataclass
from typing import override

from ..controls import (
    KEYS,
    MUTE,
    POWER,
    SOURCE,
    VOLUME,
    Choice,
    Control,
    Evidence,
    Keys,
    Operation,
    Poll,
    Range,
    Reading,
    Stage,
    Toggle,
    Unit,
    Value,
)
from .frames import POWER_PARAMETER

LOAD = 0x57
SAVE = 0x58
LOAD_EXECUTE = 0x59
SAVE_EXECUTE = 0x5A
SET_ID = 0x6E
PIP_SOURCE = "pip_source"
FACTORY_SLOT = 0
IDS = range(255)


@dataclass(frozen=True)
class _PeakingLevel(Range):
    """Shown as 0 to 100, and sent as one of the 29 codes from 23H to 3FH."""

    @override
    def encode(self, value: Value) -> int:
        assert isinstance(value, int | float)
        return 0x23 + round(value * (0x3F - 0x23) / 100)

    @override
    def at(self, code: int) -> int:
        return round((code - 0x23) * 100 / (0x3F - 0x23))


_SOURCE_CODES = (0x0F, 0x10, 0x0B, 0x0C, 0x0A, 0x08, 0x07, 0x04, 0x01, 0x02, 0x03)
_SOURCE_NAMES = "SDI 1,SDI 2,HDMI,DVI,PC,YPbPr,RGB,S-Video,CVBS 1,CVBS 2,CVBS 3"
_SOURCES = Choice(dict(zip(_SOURCE_NAMES.split(","), _SOURCE_CODES, strict=True)))

_ON_OFF = Toggle()
_LEVEL = Range(0, 100)
_BYTE = Range(0, 255)
_TILE = Range(1, 5, origin=1)
_AUDIO_GROUP = Choice.of("group_1 group_2 group_3 group_4")
_AUDIO_CHANNEL = Choice.of("off ch1 ch2 ch3 ch4 ch1_ch2 ch3_ch4")
_SAFE_AREAS = "off 95 93 90 88 80"
_PLACES = Choice.of(
    "top_left top_center top_right bottom_left bottom_center bottom_right"
)
_GPI = Choice.of(
    "none tally_red tally_green markers f1 f2 f3 f4 f5 scan aspect waveform marker_16_9"
    " marker_4_3 center_marker cvbs_1 cvbs_2 cvbs_3 rgb sdi_1 sdi_2 ypbpr pc dvi hdmi"
    " menu_key enter_key up_key down_key"
)
_FUNCTIONS = Choice.of(
    "none aspect color_only audio_group audio_channel mute timecode still caption"
    " false_color markers marker_16_9 marker_4_3 pip zoom gamma waveform_line waveform"
)
_GAMMAS = Choice.of(
    "0_8 0_9 1_0 1_1 1_2 1_3 1_4 1_5 1_6 1_7 1_8 1_9 2_0 2_1 2_2 2_3 2_35 2_4 2_5 2_6"
    " 2_7 2_8 2_9 3_0"
)
# The manual gives red, green and blue values; these are their names in HTML.
_UMD_COLORS = Choice.of(
    "transparent black red lime yellow blue magenta cyan white gray maroon green olive"
    " navy purple teal silver"
)
KEY_CODES = Choice(
    {
        POWER: 0x17,
        "sdi_1": 0x61,
        "sdi_2": 0x62,
        "dvi": 0x63,
        "hdmi": 0x64,
        "analog": 0x39,
        "f1": 0x35,
        "f2": 0x36,
        "f3": 0x3A,
        "f4": 0x3F,
        "f5": 0x40,
        "menu": 0x59,
        "up": 0x19,
        "down": 0x08,
        "enter": 0x22,
        "input": 0x13,
        "wheel_up": 0x7A,
        "wheel_down": 0x7B,
    }
)
_UNVERIFIED = Evidence.UNVERIFIED
# The manual does not say what is kept for each source, so the picture settings are
# assumed to be.
_PER_SOURCE = (SOURCE,)

# fmt: off
CONTROLS: tuple[Control[int | None], ...] = (
    Control(POWER, POWER_PARAMETER, _ON_OFF, poll=Poll.HEARTBEAT, everyday=True),
    Control(SOURCE, 0x01, _SOURCES, poll=Poll.FAST, everyday=True, stage=Stage.SOURCE),
    Control(VOLUME, 0x28, Range(0, 30), poll=Poll.FAST, everyday=True),
    Control(MUTE, 0x00, _ON_OFF, poll=Poll.FAST, everyday=True),

    Control("color_temperature", 0x06, Choice.of("user variable 11000k 9300k 6500k 5400k 3200k"), everyday=True, stage=Stage.MODE, kept_per=_PER_SOURCE),
    Control("variable_color_temperature", 0x07, Range(3200, 11000, Unit.KELVIN, step=100, origin=3200), kept_per=_PER_SOURCE),
    Control("contrast", 0x08, _LEVEL, everyday=True, kept_per=_PER_SOURCE),
    Control("brightness", 0x09, _LEVEL, everyday=True, kept_per=_PER_SOURCE),
    Control("color", 0x0A, _LEVEL, kept_per=_PER_SOURCE),
    Control("tint", 0x0B, _LEVEL, kept_per=_PER_SOURCE),
    Control("rf_sharpness", 0x0C, _LEVEL, kept_per=_PER_SOURCE),
    Control("sharpness", 0x0D, _LEVEL, kept_per=_PER_SOURCE),
    Control("red_gain", 0x0E, _BYTE, kept_per=_PER_SOURCE),
    Control("green_gain", 0x0F, _BYTE, kept_per=_PER_SOURCE),
    Control("blue_gain", 0x10, _BYTE, kept_per=_PER_SOURCE),
    Control("menu_position", 0x11, Choice.of("top_left top_right center bottom_left bottom_right")),
    Control("menu_timeout", 0x14, Choice.of("never 5s 10s 20s 30s 40s 50s 60s")),
    # The ranges of these three are lost, so they are shown raw and never written.
    Control("horizontal_position", 0x15, Reading(), evidence=_UNVERIFIED),
    Control("vertical_position", 0x16, Reading(), evidence=_UNVERIFIED),
    Control("pixel_clock", 0x17, Reading(), evidence=_UNVERIFIED),
    Control("clock_phase", 0x18, Range(0, 248), kept_per=_PER_SOURCE),
    Control("magnification_column", 0x19, _TILE, placed=True),
    Control("magnification_row", 0x1A, _TILE, placed=True),
    Control("magnification", 0x20, Choice.of("off 2x 3x 4x 5x"), stage=Stage.PREREQUISITE, placed=True),
    Control("aspect", 0x21, Choice.of("full 16_9 4_3", first=1), everyday=True, kept_per=_PER_SOURCE),
    Control("afd", 0x23, _ON_OFF),
    Control("scan", 0x24, Choice.of("zero_scan pixel_to_pixel"), kept_per=_PER_SOURCE),
    Control("noise_reduction", 0x25, _ON_OFF, kept_per=_PER_SOURCE),

    Control("audio_input", 0x26, Choice.of("auto sdi_1 sdi_2 hdmi line_in")),
    Control("audio_group_1", 0x29, _AUDIO_GROUP),
    Control("audio_group_2", 0x2A, _AUDIO_GROUP),
    Control("audio_output_1", 0x2B, _AUDIO_CHANNEL),
    Control("audio_output_2", 0x2C, _AUDIO_CHANNEL),
    Control("audio_meter", 0x2D, _ON_OFF),
    Control("audio_meter_type", 0x2E, Choice.of("pair group")),
    Control("audio_meter_position", 0x2F, Choice.of("top_right top_both bottom_right bottom_both")),
    Control("audio_meter_scale", 0x30, Choice.of("digital nordic bbc ebu din expanded_din smpte_vu ebu_vu france_vu")),

    Control("pip", 0x34, _ON_OFF),
    Control(PIP_SOURCE, 0x35, _SOURCES.as_options()),
    Control("pip_layout", 0x36, Choice.of("pip pbp pbp_2")),
    Control("pip_position", 0x38, Choice.of("bottom_right top_right top_left bottom_left")),
    Control("pip_blend", 0x3C, Range(0, 15)),
    Control("pip_audio", 0x3D, Choice.of("main sub")),

    Control("marker_16_9", 0x3E, Choice.of(f"{_SAFE_AREAS} 1_85 2_35 4_3 14_9 13_9")),
    Control("marker_4_3", 0x3F, Choice.of(_SAFE_AREAS)),
    Control("markers", 0x40, _ON_OFF, everyday=True),
    Control("center_marker", 0x41, _ON_OFF),
    Control("marker_background", 0x47, Choice.of("none gray white blue black")),

    Control("gpi", 0x4F, _ON_OFF),
    *(Control(f"gpi_{pin}", 0x4F + pin, _GPI) for pin in range(1, 7)),
    *(Control(f"function_key_{key}", 0x5A + key, _FUNCTIONS) for key in range(1, 6)),

    Control("ntsc_setup", 0x61, Choice.of("0_ire 7_5_ire")),
    Control("dual_link", 0x62, Choice.of("auto off rgb_444 ycbcr_444 ycbcr_422")),
    Control("caption_type", 0x63, Choice.of("off 608_line_21 608_anc 608_transcoded 708")),
    Control("caption_channel", 0x64, Choice.of("cc1 cc2 cc3 cc4 text_1 text_2 text_3 text_4", first=1)),
    Control("caption_service", 0x65, Choice.of("service_1 service_2")),
    Control("color_only", 0x66, Choice.of("off mono blue")),
    Control("gamma", 0x67, _GAMMAS),
    Control("input_resolution", 0x68, Choice.of("auto 1024x768 1280x768 1360x768 1366x768"), stage=Stage.PREREQUISITE, kept_per=_PER_SOURCE),
    Control("dimming", 0x69, _LEVEL),
    Control("front_led", 0x6A, Choice.of("off on 15s")),
    Control("key_lock", 0x6B, Toggle(on=0, off=1)),
    # The manual does not say what this locks; it might be this protocol.
    Control("remote_lock", 0x6C, _ON_OFF, stage=Stage.LAST),
    Control("auto_key_lock", 0x6D, _ON_OFF),
    Control("menu_transparency", 0x7B, _ON_OFF),
    Control("input_id", 0x7D, _ON_OFF),

    Control("timecode", 0x7E, Choice.of("off ltc dvitc")),
    Control("timecode_size", 0x7F, Choice.of("small medium large")),
    Control("timecode_transparency", 0x80, Range(0, 100, Unit.PERCENT, step=25)),
    Control("timecode_position", 0x81, _PLACES),
    Control("vitc_line", 0x82, Range(0, 31)),
    Control("hv_delay", 0x84, Choice.of("off horizontal vertical both")),
    Control("input_id_style", 0x86, Choice.of("input_format custom_label")),
    Control("test_pattern", 0x98, Choice.of("off auto_run color_100 color_75 luma_ramp rgb_ramp white black red blue green"), everyday=True),

    Control("umd", 0x99, _ON_OFF),
    Control("umd_position", 0xA1, _PLACES),
    Control("umd_text_color", 0xA2, _UMD_COLORS),
    Control("umd_background", 0xA3, _UMD_COLORS),
    Control("waveform_key_format", 0xA4, Choice.of("rotation y_vector ycbcr gbr double")),
    Control("waveform_lines", 0xA5, Choice.of("all selected")),
    Control("waveform_line_display", 0xA6, Choice.of("off on 5s")),
    Control("ip_mode", 0xA8, Choice.of("line_doubler inter_field field_merge")),
    Control("peaking", 0xB0, _ON_OFF),
    Control("false_color", 0xB1, _ON_OFF, everyday=True),
    Control("peaking_color", 0xB2, Choice.of("red blue white violet")),
    Control("peaking_level", 0xB3, _PeakingLevel(0, 100)),

    Control(KEYS, None, Keys(KEY_CODES), poll=None, everyday=True, evidence=Evidence.SIBLING),
)
# fmt: on

OPERATIONS = (
    Operation("load_memory", "57H", {"slot": Range(1, 3)}),
    Operation("save_memory", "58H", {"slot": Range(1, 3)}, changes=False),
    Operation("reset", "57H", {"scope": Choice({"factory": FACTORY_SLOT})}),
    Operation("set_display_id", "6EH", {"new_id": Range(IDS[0], IDS[-1])}),
)
