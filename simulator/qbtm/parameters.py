"""The QBTM protocol's parameters and keys."""

from collections.abc import Sequence
from typing import NamedTuple

ANALOG_SOURCES = (0x01, 0x02, 0x03, 0x04, 0x07, 0x08, 0x0A)
SOURCES = (*ANALOG_SOURCES, 0x0B, 0x0C, 0x0F, 0x10)


class Parameter(NamedTuple):
    """One parameter. With no values, its encoding is unknown: it is not for writing."""

    name: str
    values: Sequence[int]
    default: int = 0


def _span(lowest: int, highest: int) -> range:
    return range(lowest, highest + 1)


PARAMETERS = {
    0x00: Parameter("mute", _span(0, 1)),
    0x01: Parameter("source", SOURCES, 15),
    0x04: Parameter("factory_reset", _span(0, 255)),
    0x06: Parameter("color_temperature", _span(0, 6), 4),
    0x07: Parameter("color_temperature_var", _span(0, 78), 33),
    0x08: Parameter("contrast", _span(0, 100), 80),
    0x09: Parameter("brightness", _span(0, 100), 50),
    0x0A: Parameter("color", _span(0, 100), 55),
    0x0B: Parameter("ntsc_tint", _span(0, 100), 52),
    0x0C: Parameter("rf_sharpness", _span(0, 100), 45),
    0x0D: Parameter("sharpness", _span(0, 100), 40),
    0x0E: Parameter("user_red", _span(0, 255), 128),
    0x0F: Parameter("user_green", _span(0, 255), 127),
    0x10: Parameter("user_blue", _span(0, 255), 126),
    0x11: Parameter("osd_position", _span(0, 4)),
    0x14: Parameter("timeout", _span(0, 7), 3),
    0x15: Parameter("h_position", ()),
    0x16: Parameter("v_position", ()),
    0x17: Parameter("h_total", ()),
    0x18: Parameter("fine", _span(0, 248)),
    0x19: Parameter("set_x", _span(0, 4)),
    0x1A: Parameter("set_y", _span(0, 4)),
    0x20: Parameter("zoom", _span(0, 4)),
    0x21: Parameter("scale_mode", _span(1, 3), 1),
    0x23: Parameter("afd", _span(0, 1)),
    0x24: Parameter("scan", _span(0, 1)),
    0x25: Parameter("noise_reduction", _span(0, 1)),
    0x26: Parameter("audio_output_1", _span(0, 4)),
    0x28: Parameter("volume", _span(0, 30), 10),
    0x29: Parameter("audio_group_1", _span(0, 3)),
    0x2A: Parameter("audio_group_2", _span(0, 3)),
    0x2B: Parameter("audio_output_ch_1", _span(0, 6)),
    0x2C: Parameter("audio_output_ch_2", _span(0, 6)),
    0x2D: Parameter("audio_level", _span(0, 1)),
    0x2E: Parameter("audio_lv_type", _span(0, 1)),
    0x2F: Parameter("audio_lv_pos", _span(0, 3)),
    0x30: Parameter("audio_lv_scale", _span(0, 8)),
    0x34: Parameter("pip_enable", _span(0, 1)),
    0x35: Parameter("pip_source", SOURCES, 16),
    0x36: Parameter("pip_size", _span(0, 2)),
    0x38: Parameter("pip_locate", _span(0, 3)),
    0x3C: Parameter("pip_blend", _span(0, 15)),
    0x3D: Parameter("sound_source", _span(0, 1)),
    0x3E: Parameter("marker_16_9", _span(0, 10)),
    0x3F: Parameter("marker_4_3", _span(0, 5)),
    0x40: Parameter("marker_enable", _span(0, 1)),
    0x41: Parameter("marker_center", _span(0, 1)),
    0x47: Parameter("marker_bk_color", _span(0, 4)),
    0x4F: Parameter("gpi_enable", _span(0, 1)),
    0x50: Parameter("gpi1", _span(0, 28)),
    0x51: Parameter("gpi2", _span(0, 28)),
    0x52: Parameter("gpi3", _span(0, 28)),
    0x53: Parameter("gpi4", _span(0, 28)),
    0x54: Parameter("gpi5", _span(0, 28)),
    0x55: Parameter("gpi6", _span(0, 28)),
    0x57: Parameter("user_load", _span(0, 3)),
    0x58: Parameter("user_save", _span(0, 2)),
    0x59: Parameter("user_load_execute", _span(1, 1), 1),
    0x5A: Parameter("user_save_execute", _span(1, 1), 1),
    0x5B: Parameter("f1", _span(0, 17)),
    0x5C: Parameter("f2", _span(0, 17)),
    0x5D: Parameter("f3", _span(0, 17)),
    0x5E: Parameter("f4", _span(0, 17)),
    0x5F: Parameter("f5", _span(0, 17)),
    0x61: Parameter("ntsc_setup", _span(0, 1)),
    0x62: Parameter("dual_link_mode", _span(0, 4)),
    0x63: Parameter("caption_sel", _span(0, 4)),
    0x64: Parameter("caption_mode", _span(1, 8), 1),
    0x65: Parameter("caption_708_mode", _span(0, 1)),
    0x66: Parameter("color_only", _span(0, 2)),
    0x67: Parameter("gamma", _span(0, 23), 14),
    0x68: Parameter("vsig_x768_mode", _span(0, 4)),
    0x69: Parameter("dim_level", _span(0, 100), 90),
    0x6A: Parameter("front_led", _span(0, 2), 1),
    0x6B: Parameter("key_lock", _span(0, 1), 1),
    0x6C: Parameter("remote_lock", _span(0, 1)),
    0x6D: Parameter("auto_key_lock", _span(0, 1)),
    0x6E: Parameter("set_id", _span(0, 254)),
    0x7B: Parameter("halftone", _span(0, 1)),
    0x7D: Parameter("info_message", _span(0, 1)),
    0x7E: Parameter("timecode", _span(0, 2)),
    0x7F: Parameter("tc_size", _span(0, 2)),
    0x80: Parameter("tc_tone", _span(0, 4)),
    0x81: Parameter("tc_pos", _span(0, 5)),
    0x82: Parameter("vitc_line", _span(0, 31)),
    0x84: Parameter("hv_delay", _span(0, 3)),
    0x86: Parameter("input_name_enable", _span(0, 1)),
    0x98: Parameter("test_pattern", _span(0, 10)),
    0x99: Parameter("umd", _span(0, 1)),
    0xA1: Parameter("umd_pos", _span(0, 5)),
    0xA2: Parameter("umd_fg", _span(0, 16), 8),
    0xA3: Parameter("umd_bg", _span(0, 16)),
    0xA4: Parameter("wfm_format", _span(0, 4)),
    0xA5: Parameter("wfm_line_sel", _span(0, 1)),
    0xA6: Parameter("wfm_line_dis", _span(0, 2)),
    0xA8: Parameter("ip_mode", _span(0, 2)),
    0xB0: Parameter("peaking_filter", _span(0, 1)),
    0xB1: Parameter("false_color", _span(0, 1)),
    0xB2: Parameter("peaking_color", _span(0, 3)),
    0xB3: Parameter("peaking_level", _span(0x23, 0x3F), 0x23),
    0xFE: Parameter("power", _span(0, 1)),
}

WRITE_ONLY = ("factory_reset", "user_load_execute", "user_save_execute")

DEFAULTS = {
    parameter.name: parameter.default
    for parameter in PARAMETERS.values()
    if parameter.name not in (*WRITE_ONLY, "power", "set_id")
}

KEYS = {
    0x17: "power",
    0x61: "sdi",
    0x62: "sdi2",
    0x63: "dvi",
    0x64: "hdmi",
    0x39: "analog",
    0x35: "function1",
    0x36: "function2",
    0x3A: "function3",
    0x3F: "function4",
    0x40: "function5",
    0x59: "menu",
    0x19: "menu_up",
    0x08: "menu_down",
    0x22: "enter",
    0x13: "input",
    0x7A: "wheel_up",
    0x7B: "wheel_down",
}

KEY_SOURCES = {
    "sdi": (0x0F,),
    "sdi2": (0x10,),
    "dvi": (0x0C,),
    "hdmi": (0x0B,),
    "analog": ANALOG_SOURCES,
    "input": SOURCES,
}
"""The sources that each input key steps through."""
