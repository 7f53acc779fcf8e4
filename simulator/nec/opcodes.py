"""The manuals' opcode tables, by generation and by the menu that one reset restores.

The hours, the key lock and the presence sensor are in NEC's library, not in a manual.
Power as an opcode is from captures. The M7's manual leaves out mute, which we assume.
"""

from .items import (
    COMPONENT,
    COMPONENT_2,
    COMPUTE_MODULE,
    DISPLAYPORT,
    DISPLAYPORT_2,
    DVI,
    DVI_2,
    HDMI,
    HDMI_2,
    HDMI_3,
    HDMI_4,
    IDS,
    MEDIA_PLAYER,
    OPTION,
    PRESETS,
    RGB_HV,
    S_VIDEO,
    SET_ONLY_HDMI,
    TUNER,
    TV,
    UNMUTED,
    VGA,
    VIDEO,
    VIDEO_2,
    Item,
    Table,
    action,
    choice,
    level,
    numbered,
    reading,
    span,
)

type Menus = dict[str, Table]

_HUES = ("red", "yellow", "green", "cyan", "blue", "magenta")
_LANGUAGES = (1, 2, 3, 4, 5, 6, 7, 9)
_IN_FIVES = tuple(range(0, 101, 5))
_PRIORITIES = range(0x102E, 0x1033)
_PICTURE_INPUTS = range(0x110E, 0x1112)


def _colors(name: str, first: int, high: int) -> Table:
    return {first + at: level(f"{hue}_{name}", high) for at, hue in enumerate(_HUES)}


def _gains(high: int) -> Table:
    # The UHD's table has green and blue the other way round, and is alone in that.
    names = {0x0016: "red", 0x0018: "green", 0x001A: "blue"}
    return {opcode: level(name, high, high) for opcode, name in names.items()}


def _sound(balance: int, tone: int) -> Table:
    return {
        0x0093: level("balance", balance),
        0x008F: level("treble", tone),
        0x0091: level("bass", tone),
    }


def _sensors(temperatures: int, fans: int = 0) -> Table:
    table = {
        0x0278: Item("temperature_sensor", span(1, temperatures), 1),
        0x0279: reading("temperature"),
    }
    if fans:
        table[0x027A] = Item("fan", span(1, fans), 1)
        table[0x027B] = reading("fan_status", 2)
    return table


def _presence(sources: tuple[int, ...], shortest: int) -> Table:
    return {
        0x1075: choice("human_sensing", 1, 2, 4),
        0x10DD: choice("human_sensing_sets_brightness"),
        0x10C6: level("human_sensing_brightness", 100),
        0x10DE: choice("human_sensing_sets_volume"),
        0x10C7: level("human_sensing_volume", 100),
        0x10DF: choice("human_sensing_sets_source"),
        0x10D0: choice("human_sensing_source", *sources),
        0x1078: Item("human_sensing_wait", span(shortest, 600), 300),
        0x10F0: reading("human_sensor_fitted", 2),
        0x114C: reading("presence", 2),
    }


_EVERYDAY = {
    0x00D6: reading("power", 4),
    0x0062: level("volume", 100, 20),
    0x008D: Item("mute", span(0, 2), UNMUTED),
}
_PICTURE = {
    0x0010: level("brightness", 100),
    0x0012: level("contrast", 100),
    0x0054: level("color_temperature", 74, 39),
}
_ZOOMS = {0x026F: "zoom", 0x026C: "zoom_h_expansion", 0x026D: "zoom_v_expansion"}
_ZOOM = {opcode: Item(name, span(1, 201), 1) for opcode, name in _ZOOMS.items()} | {
    0x02CC: level("zoom_h_position", 200),
    0x02CD: level("zoom_v_position", 200),
}
_ZOOM_IN_PERCENT = {
    opcode: Item(name, span(90, 300), offset=-99)
    for opcode, name in enumerate(_ZOOMS.values(), 0x112C)
}
_AMBIENT = {
    0x022D: choice("auto_brightness", 0, 1),
    0x1033: level("ambient_brightness_low", 100, 30),
    0x1034: level("ambient_brightness_high", 100, 80),
    0x02B4: reading("illuminance"),
}
_TILING = {
    0x02D0: Item("tiling_h_monitor", span(1, 10), 1),
    0x02D1: Item("tiling_v_monitor", span(1, 10), 1),
    0x02D2: Item("tiling_position", span(1, 100), 1),
    0x02D3: choice("tiling_mode", 1, 2, 3),
    0x02D5: choice("tiling_frame_comp"),
}
_OSD = {
    0x0068: choice("language", *_LANGUAGES, 14),
    0x00FC: Item("osd_turn_off", span(2, 48), 6),
    0x0238: level("osd_h_position", 255),
    0x0239: level("osd_v_position", 255),
    0x023D: Item("information_osd", (0, *span(3, 10)), 3),
}
_CHAIN = {
    0x023E: Item("monitor_id", IDS),
    0x02D8: level("power_on_delay", 50, 0),
    0x02BE: choice("power_indicator"),
}
_GROUPS = {0x107F: level("groups", 0x3FF, 0), 0x10BC: choice("delay_by_id")}
_PROTECTION = {
    0x027D: choice("cooling_fan"),
    0x103F: choice("fan_speed"),
    0x02DD: level("screen_saver_motion", 90, 0),
    0x02DF: level("side_border_color", 100, 15),
}
_SCREEN_SAVER = {
    0x02DB: choice("screen_saver_gamma"),
    0x02DC: choice("screen_saver_brightness"),
}
_OFF_TIMER = {0x022B: level("off_timer", 24, 0)}
_PROGRAMS = {
    0x02E5: action("enable_schedule", *span(0, 7)),
    0x02E6: action("disable_schedule", *span(0, 7)),
}
_PIP_PLACE = {
    0x0274: level("pip_h_position", 100),
    0x0275: level("pip_v_position", 100),
}
_TICKER = {
    0x1008: choice("ticker_mode", 1, 2, 3),
    0x1009: level("ticker_position", 100),
    0x100A: Item("ticker_size", span(2, 8), 4),
    0x100C: choice("ticker_detect", 2, 1),
}
_SOUND_OUT = {
    0x0094: choice("stereo", 2, 1),
    0x1081: choice("line_out"),
    0x10CA: choice("audio_delay"),
    0x10CB: level("audio_delay_time", 100, 0),
}
_FLIP = {0x02D7: choice("image_flip", 1, 2, 3, 4), 0x10B8: choice("osd_flip")}
_CARBON_SAVED = {
    0x1010: reading("carbon_saved_g", 999, 250),
    0x1011: reading("carbon_saved_kg", default=12),
}
_CARBON = _CARBON_SAVED | {
    0x1026: reading("carbon_used_g", 999, 500),
    0x1027: reading("carbon_used_kg", default=80),
}
_OLDER = {
    0x00FF: reading("half_hours_on"),
    0x00FA: reading("half_hours_total"),
    0x00FB: choice("key_lock", 0, 1),
    0x0276: action("still_capture", 0, 1),
    0x02EA: choice("signal_information", 2, 1),
}
_MINUTES = {
    0x11FE: reading("minutes_on_high"),
    0x11FF: reading("minutes_on_low"),
    0x11FA: reading("minutes_total_high"),
    0x11FB: reading("minutes_total_low"),
}
_SPECTRAVIEW = {
    0x1052: Item("white_x", span(250, 480), 313),
    0x1053: Item("white_y", span(250, 480), 329),
    0x1054: Item("black", span(1, 50), 1),
    0x1055: Item("red_x", span(550, 800), 640),
    0x1056: Item("red_y", span(200, 400), 330),
    0x1057: Item("green_x", span(100, 350), 300),
    0x1058: Item("green_y", span(500, 900), 600),
    0x1059: level("blue_x", 250, 150),
    0x105A: level("blue_y", 150, 60),
    0x02E8: level("custom_gamma", 350, 170),
    0x02EE: level("uniformity", 5, 0),
    0x105B: choice("color_vision", *span(1, 5)),
    0x105C: choice("metamerism"),
}
_IR_LOCK = {
    0x10D4: choice("ir_lock", 1, 2, 3),
    0x10D5: choice("ir_lock_power"),
    0x10D6: choice("ir_lock_volume"),
    0x10D7: level("ir_lock_min_volume", 100, 0),
    0x10D8: level("ir_lock_max_volume", 100, 100),
    0x10D9: choice("ir_lock_source"),
}
_PICTURE_MUTE = {0x10B6: choice("picture_mute", 2, 1)}

_SPX_SOURCES = (
    *(HDMI, VGA, RGB_HV, DVI, SET_ONLY_HDMI, VIDEO, VIDEO_2, S_VIDEO, TV),
    *(COMPONENT, OPTION, COMPONENT_2, DISPLAYPORT),
)
SPX: Menus = {
    "picture": {
        **_PICTURE,
        **_colors("hue", 0x009B, 100),
        **_AMBIENT,
        0x008C: level("sharpness", 82),
        0x0092: level("black_level", 63),
        0x0090: level("tint", 63),
        0x021F: level("color", 63),
        0x008A: level("saturation", 10),
        0x0268: choice("gamma_selection", 4, 1, 5, 6, 7, 8),
        0x028D: choice("adaptive_contrast", 1, 2, 3, 4),
        0x0220: level("noise_reduction", 16, 0),
        0x0223: choice("film_mode", 2, 1),
        0x021A: choice("picture_mode", 4, 1, 3, 5, 6, 7, 11, 12),
        0x02B5: reading("light_sensor", 255, 96),
    },
    "adjust": {
        **_ZOOM,
        0x001E: action("auto_setup"),
        0x0020: level("h_position", 200),
        0x0030: level("v_position", 60),
        0x000E: level("clock", 2400, 2200),
        0x003E: level("clock_phase", 31),
        0x0250: level("h_resolution", 1920, 1920),
        0x0251: level("v_resolution", 1200, 1080),
        0x02DA: choice("input_resolution", *span(1, 7)),
        0x02CE: choice("zoom_mode", *span(1, 5)),
        0x0270: choice("aspect", 2, 1, 3, 4),
    },
    "audio": {
        **_sound(100, 100),
        0x0234: choice("surround", 1, 2, 3),
        0x022E: choice("audio_input", 4, 1, 2, 3, 6, 7),
    },
    "schedule": _OFF_TIMER | _PROGRAMS,
    "pip": {
        **_PIP_PLACE,
        **_TICKER,
        0x0272: choice("pip_mode", *span(1, 6)),
        0x0271: choice("pip_size", 2, 1, 3),
        0x0273: Item("pip_input", _SPX_SOURCES, VIDEO),
        0x100B: Item("ticker_blend", span(1, 10), 10),
        0x100D: choice("ticker_fade_in"),
    },
    "osd": {
        **_OSD,
        0x0068: choice("language", *_LANGUAGES),
        0x02B8: choice("osd_transparency", 1, 2, 3),
    },
    "multi_display": {
        **_CHAIN,
        **_TILING,
        0x023F: choice("ir_control", 1, 2, 3, 4),
        0x103E: choice("external_control", 2, 1),
    },
    "protection": {
        **_PROTECTION,
        **_SCREEN_SAVER,
        0x00E1: choice("power_save", 1, 0),
        0x029A: choice("standby_mode"),
        0x027D: choice("cooling_fan", *span(1, 7)),
    },
    "advanced_option": {
        **numbered("priority", _PRIORITIES, *_SPX_SOURCES),
        0x0240: choice("input_detect", 2, 0, 1, 3, 4),
        0x103D: choice("cable_equalizer"),
        0x1036: level("cable_pole", 255),
        0x1037: level("cable_peak", 255),
        0x1038: level("cable_gain", 255),
        0x1039: level("cable_offset", 255),
        0x02E1: choice("sync_termination"),
        0x02CF: choice("dvi_mode"),
        0x107E: choice("bnc_mode", 1, 2, 3),
        0x029E: choice("scart_mode", 0, 1),
        0x1040: choice("video_range"),
        0x0225: choice("scan_conversion", 2, 1),
        0x0221: choice("color_system", 4, 1, 2, 3, 5, 6),
        0x02E3: choice("scan_mode"),
    },
    "other": {
        **_EVERYDAY,
        **_OLDER,
        **_CARBON_SAVED,
        **_sensors(3),
        0x0060: choice("source", *_SPX_SOURCES),
        0x02CB: action("reset", *span(0, 10)),
    },
}

_UHD_PLAIN = (HDMI, DVI, DVI_2, OPTION, DISPLAYPORT, DISPLAYPORT_2, HDMI_2)
_UHD_WINDOWS = (*_UHD_PLAIN, HDMI_3, HDMI_4)
_UHD_SOURCES = (*_UHD_WINDOWS, *PRESETS)
UHD: Menus = {
    "picture": {
        **_PICTURE,
        **_gains(255),
        **_colors("hue", 0x009B, 200),
        0x008C: level("sharpness", 24),
        0x0092: level("black_level", 100),
        0x0014: choice("color_preset", 11, 2, 9),
        0x0268: choice("gamma_selection", 4, 1, 5, 6, 7, 8, 9, 11, 12, 13, 14),
        0x1109: choice("upscaling", 1, 2, 3),
        0x021A: choice("picture_mode", 4, 1, 3, 5, 8, 9, *span(13, 17)),
        **_SPECTRAVIEW,
        0x1051: choice("spectraview_preset", *span(1, 13)),
        0x02B3: level("luminance", 600),
    },
    "adjust": {
        **_ZOOM,
        **_ZOOM_IN_PERCENT,
        **_FLIP,
        0x0270: choice("aspect", 2, 1, 3, 4, 6, 7),
    },
    "audio": {
        **_sound(60, 12),
        **_SOUND_OUT,
        0x0234: choice("surround"),
        0x1080: choice("pip_audio", 3, 4, 5, 6),
        0x022E: choice("audio_input", 4, 1, 6, 7, 8, 10, 11, 12),
    },
    "schedule": _OFF_TIMER | _PROGRAMS,
    "pip": {
        **_PIP_PLACE,
        **_TICKER,
        **numbered("picture_input", _PICTURE_INPUTS, *_UHD_WINDOWS),
        **numbered("rotate_picture", range(0x1112, 0x1116)),
        **numbered("ticker_input", (0x112A, 0x112B), *_UHD_WINDOWS),
        0x1082: choice("keep_pip_mode"),
        0x0272: choice("pip_mode", 1, 2, 4, 5),
        0x0273: Item("pip_input", _UHD_WINDOWS, DVI),
        0x10B5: choice("pip_layout", 2, 1, 3, 4, 5, 6),
        0x110B: choice("active_picture", 1, 2, 3, 4),
        0x110D: choice("active_frame"),
        0x10B9: level("picture_size", 80),
        0x1083: Item("pip_aspect", (1, 2, 3, 4), 1, maximum=6),
        0x1116: choice("rotate_all"),
    },
    "osd": {
        **_OSD,
        0x02B8: choice("osd_transparency"),
        0x0241: choice("osd_rotation", 0, 1),
        0x10BA: choice("memo", 2, 1),
    },
    "multi_display": {
        **_CHAIN,
        **_GROUPS,
        0x023F: choice("ir_control", 1, 4),
        **_IR_LOCK,
        **numbered("unlocked_source", range(0x10DA, 0x10DD), *_UHD_SOURCES),
    },
    "protection": {
        **_PROTECTION,
        **_SCREEN_SAVER,
        0x1035: level("screen_saver_zoom", 10),
    },
    "external_control": {0x10D3: choice("lan_power", 2, 1), 0x10BE: choice("ddc_ci")},
    "advanced_option": {
        **numbered("priority", _PRIORITIES[:3], *_UHD_SOURCES),
        0x10CE: Item("quick_input_1", _UHD_SOURCES, HDMI),
        0x10CF: Item("quick_input_2", _UHD_SOURCES, DVI),
        0x0240: choice("input_detect", 2, 0, 1, 3, 4),
        0x1086: choice("input_change", 1, 2, 3),
        0x1118: choice("hdmi_dvi_select", 3, 1, 2),
        0x02CF: choice("dvi_mode"),
        0x10F2: choice("displayport_version"),
        0x1119: choice("displayport_bit_rate", 3, 1, 2),
        0x1040: choice("video_range"),
        0x0225: choice("scan_conversion", 2, 1),
        0x0223: choice("film_mode", 2, 1),
        0x028D: choice("adaptive_contrast", 1, 2, 4),
        0x02E3: choice("scan_mode"),
        0x1041: choice("slot_power", 0, 1),
        0x10B0: choice("slot_audio"),
        0x10C0: choice("slot_off_warning"),
        0x10C1: choice("slot_auto_off"),
        0x10C2: action("slot_start"),
        0x10C3: action("slot_force_shutdown"),
        0x1087: choice("motion_120_hz"),
        0x10C4: choice("touch_in_standby"),
        0x10C5: choice("touch_source"),
        0x10F1: choice("displayport_select"),
        **numbered("long_cable", (0x02F0, *range(0x111A, 0x111F)), 1, 2, 3, 4),
    },
    "advanced_option_2": {
        **_AMBIENT,
        **_presence(_UHD_SOURCES, 30),
        # This manual has the two the other way round.
        0x1033: _AMBIENT[0x1034],
        0x1034: _AMBIENT[0x1033],
        0x114E: choice("backlight_dimming"),
        0x10C8: choice("room_light_sensing", 1, 2, 3),
        0x10C9: level("ambient_brightness_limit", 100, 100),
        0x10EC: choice("wireless_data"),
    },
    "other": {
        **_EVERYDAY,
        **_OLDER,
        **_PICTURE_MUTE,
        **_CARBON,
        **_sensors(3, 3),
        0x0060: Item("source", _UHD_PLAIN, HDMI, maximum=PRESETS[-1]),
        0x1106: Item("source", _UHD_SOURCES),
        0x02CB: action("reset", *span(0, 12)),
    },
}

_M1_SOURCES = (HDMI, OPTION, DISPLAYPORT, HDMI_2, MEDIA_PLAYER, COMPUTE_MODULE)
_M_SERIES: Menus = {
    "input": {
        0x0240: choice("input_detect", 2, 0, 1, 4),
        0x1168: choice("hdmi_mode", 2, 1),
        0x11A3: choice("signal_format", *span(1, 5)),
        0x1176: choice("cec", 1, 2, 3),
        0x1177: choice("cec_turn_off"),
        0x1178: choice("cec_audio_receiver"),
    },
    "picture": {
        **_PICTURE,
        **_gains(100),
        **_colors("hue", 0x009B, 200),
        **_ZOOM,
        **_ZOOM_IN_PERCENT,
        **_AMBIENT,
        **_TILING,
        0x021A: choice("picture_mode", 0x1F, 3, 8, 0x1C, 0x1D, 0x1E),
        0x114E: choice("backlight_dimming"),
        0x0092: level("black_level", 100),
        0x021F: level("color", 100),
        0x008A: level("color", 100),
        0x000B: reading("color_temperature_step", 5000, 100),
        0x000C: Item("color_temperature", span(0, 70), offset=4),
        0x0014: choice("color_preset", 11, 2, 9),
        0x0087: level("sharpness", 10),
        0x008C: level("sharpness", 10),
        0x10C8: choice("room_light_sensing"),
        0x11F5: level("ambient_illuminance_low", 100, 10),
        0x11F6: level("ambient_illuminance_high", 100, 80),
        0x11FC: reading("ambient_brightness", default=50),
    },
    "audio": _SOUND_OUT | {0x11D8: choice("audio_mode", 7, 1, 2, 3, 4, 5)},
    "schedule": _OFF_TIMER,
    "slot": {
        0x1041: choice("slot_power", 3, 1, 2),
        0x11DA: choice("slot_power_supply", 2, 1),
        0x11DB: action("slot_power_button"),
        0x11DC: action("slot_restart"),
        0x10C3: action("slot_force_shutdown"),
        0x11DD: choice("slot_auto_power_up"),
        0x11DE: choice("slot_auto_shutdown"),
        0x10C0: choice("slot_off_warning"),
        0x10C1: choice("slot_auto_off"),
        0x117C: choice("module_power_supply"),
        0x11E0: action("module_power_button"),
        0x11E1: action("module_restart"),
        0x117D: choice("module_auto_power_up"),
        0x11B7: choice("module_auto_shutdown"),
        0x11DF: Item("slot_off_delay", (0, *span(30, 600)), 180),
        0x1182: Item("module_off_delay", (0, *span(30, 600)), 180),
        0x11E2: choice("module_auto_off"),
        0x11E3: choice("module_off_warning"),
        0x1181: choice("module_shutdown_signal"),
        0x117F: choice("module_ir_signal"),
        0x1180: choice("module_monitor_control"),
        0x119B: choice("module_watchdog"),
        0x119C: Item("module_watchdog_start", span(1, 30), 3),
        0x119D: Item("module_watchdog_period", span(1, 30), 3),
    },
    "network": {0x11CF: choice("lan_port", 2, 1)},
    "protection": {
        **_PROTECTION,
        0x1175: choice("usb_power", 2, 1),
        0x117B: choice("power_save_message", 2, 1),
        0x11EA: choice("quick_start"),
    },
    "other": {
        **_EVERYDAY,
        **_MINUTES,
        **_CARBON,
        **_CHAIN,
        **_GROUPS,
        **_OSD,
        0x11E6: choice("osd_size"),
        0x1117: choice("communication_information"),
        0x117A: choice("key_guide", 2, 1),
        0x11E9: choice("mute_setting", 1, 2, 3),
    },
}


def _extend(base: Menus, **menus: Table) -> Menus:
    return {name: base.get(name, {}) | menus.get(name, {}) for name in base | menus}


M1 = _extend(
    _M_SERIES,
    input={
        **numbered("priority", _PRIORITIES[:3], 0, *_M1_SOURCES),
        0x1119: choice("displayport_bit_rate", 3, 1, 2, 4),
        0x1179: action("cec_search", 1, 2),
        0x02E3: choice("scan_mode", *span(1, 10)),
        0x1040: choice("video_range", 3, 1, 2, 4),
    },
    picture={
        **_presence(_M1_SOURCES, 0),
        0x0268: choice("gamma_selection", 4, 1, 5, 6, 7, 8, 13, 14),
        0x11E5: choice("hdr_mode", *span(1, 6)),
        0x0270: choice("aspect", 2, 1, 3, 4, 11),
        0x028D: choice("adaptive_contrast", 1, 2, 3, 4),
    },
    audio=_sound(50, 10) | {0x0234: choice("surround", 1, 2, 3)},
    slot={0x11D9: choice("active_slot")},
    protection={0x11EE: choice("power_save_depth", 2, 1)},
    other={
        **_PICTURE_MUTE,
        **_sensors(2, 2),
        0x0060: choice("source", *_M1_SOURCES),
        0x103E: choice("external_control", 2, 1),
        0x023D: choice("information_osd", 1, 0),
        0x0241: choice("osd_rotation", 0, 1),
        0x02EA: choice("signal_information", 2, 1),
        0x02CB: action("reset", 1, 2, 4, 5, 0x0F, 0x10, 0x11, 0x13),
    },
)

_M7_SOURCES = (HDMI, OPTION, DISPLAYPORT, DISPLAYPORT_2, HDMI_2, COMPUTE_MODULE)
M7 = _extend(
    _M_SERIES,
    input={
        **numbered("priority", _PRIORITIES[:3], 0, *_M7_SOURCES),
        **numbered("quick_input", (0x10CE, 0x10CF), *_M7_SOURCES),
        0x1086: choice("input_change"),
        0x10F2: choice("displayport_version", 2, 1, 3),
        0x1167: choice("displayport_multi_stream"),
        0x11D2: choice("hdcp_version", 2, 1),
        0x11FD: choice("hdr", 2, 1),
        0x11D6: choice("equalizer_mode"),
        0x1191: level("equalizer", 7, 0),
        0x1179: action("cec_search"),
        0x02E3: choice("scan_mode", 1, 2, 3),
        0x1040: choice("video_range", 3, 1, 2),
    },
    picture={
        **_presence(_M7_SOURCES, 0),
        **_FLIP,
        **_PIP_PLACE,
        **_colors("saturation", 0x0212, 200),
        **_colors("offset", 0x02F1, 200),
        **numbered("picture_input", _PICTURE_INPUTS, *_M7_SOURCES),
        **numbered("rotate_picture", (0x1112, 0x1113), 1, 4),
        0x0268: choice("gamma_selection", 4, 1, *span(5, 9), *span(11, 17)),
        0x11B2: choice("auto_hdr"),
        0x1147: choice("spectraview_engine"),
        **_SPECTRAVIEW,
        0x1050: choice("spectraview_mode", *span(1, 5)),
        0x1051: choice(
            "spectraview_preset", 1, 2, 3, 4, 6, 7, 8, 13, *span(0x13, 0x17)
        ),
        0x02B3: Item("luminance", span(20, 1000), 400),
        0x1053: Item("white_y", span(250, 430), 329),
        0x1054: level("black", 50, 0),
        0x1069: choice("lut_emulation", 1, 2, 3),
        0x11B0: Item("spectraview_modes", span(1, 10), 5),
        0x11B8: Item("system_gamma", (0, *span(5, 20)), 0),
        0x11B9: level("peak_luminance", 100, 0),
        0x02C2: choice("uniformity_correction"),
        0x1196: level("tiling_h_size", 200),
        0x1197: level("tiling_v_size", 200),
        0x1198: level("tiling_h_adjustment", 200),
        0x1199: level("tiling_v_adjustment", 200),
        0x11C0: choice("tile_cut"),
        0x11C1: level("tile_cut_h", 960, 0),
        0x11C2: level("tile_cut_v", 540, 0),
        0x11F5: Item("ambient_illuminance_low", _IN_FIVES, 10),
        0x11F6: Item("ambient_illuminance_high", _IN_FIVES, 80),
        0x1109: choice("upscaling", 1, 2, 3, 4),
        0x0270: choice("aspect", 2, 1, 3, 4, 7),
        0x028D: choice("adaptive_contrast", 1, 2, 4),
        0x022D: choice("auto_brightness", 0, 1, 2),
        0x11EB: choice("pip_mode", 1, 2, 3, 4),
        0x1080: choice("pip_audio", 0x16, 0x14, 0x15, 0x17, 0x18, 0x1A),
        0x110B: choice("active_picture", 1, 2, 3, 4),
        0x110D: choice("active_frame"),
        0x10B9: level("picture_size", 80),
        0x0271: choice("pip_size", 2, 1, 3),
        0x1116: choice("rotate_all", 1, 4),
    },
    audio={
        **_sound(50, 100),
        0x0234: choice("surround"),
        0x022E: choice("audio_input", 4, 6, 7, 8, 10, 14),
    },
    slot={0x1163: choice("slot_channel", 3, 1, 2)},
    protection={0x1035: level("screen_saver_zoom", 10)},
    other={
        **_sensors(3, 5),
        0x0060: choice("source", *_M7_SOURCES),
        0x10BD: action("auto_id_reset"),
        0x114F: choice("command_transfer"),
        0x023D: level("information_osd", 0x10, 1),
        0x02B8: choice("osd_transparency"),
        0x0241: choice("osd_rotation", 0, 1, 2),
        0x1173: choice("usb_control", 2, 1),
        0x1174: choice("usb_source", 1, 2, 3, 4),
        0x02CB: action("reset", 1, 2, 4, 5, 0x0D, 0x0F, 0x10, 0x11, 0x13),
    },
)

_E_DETECTED = (HDMI, VGA, VIDEO, COMPONENT, HDMI_2, HDMI_3)
# From a third party's transcription of the Exx8 manual. Volume and mute are assumed.
E_SERIES: Menus = {
    "picture": {
        **_gains(100),
        0x0010: level("brightness", 100),
        0x0012: level("contrast", 100),
        0x0087: level("sharpness", 100),
        0x008C: level("sharpness", 100),
        0x008A: level("color", 100),
        0x021F: level("color", 100),
        0x0090: level("tint", 100),
        0x0092: level("black_level", 100),
        0x000C: choice("color_temperature", 0x3F, 0x23, 0x5A),
        0x0014: choice("color_preset", 11, 2),
        0x021A: choice("picture_mode", 4, 3, 8, 0x17, 0x18, 0x1B, 0x1D),
        0x0270: choice("aspect", 2, 1, 4, 7),
        0x02E3: choice("scan_mode", 1, 2, 3),
        0x114E: choice("backlight_dimming", 1, 2, 3),
        0x0220: level("noise_reduction", 3, 0),
        0x028D: choice("adaptive_contrast", 1, 2, 3, 4),
        0x0268: choice("gamma_selection", 4, 1, 8, 0x10, 0x11),
        0x10C8: choice("room_light_sensing"),
        0x11EC: choice("color_enhance", 1, 2, 3),
        0x11E5: choice("hdr_mode", 5, 4, 6),
    },
    "adjust": {
        0x001E: action("auto_setup"),
        0x0020: level("h_position", 100),
        0x0030: level("v_position", 100),
        0x000E: level("clock", 100),
        0x003E: level("clock_phase", 100),
        0x0250: level("h_resolution", 1920, 1920),
        0x0251: level("v_resolution", 1200, 1080),
    },
    "audio": {
        0x0093: level("balance", 100),
        0x10B2: choice("sound_mode", 1, 2, 3, 5),
        0x0234: choice("surround"),
        0x11BA: choice("internal_speakers", 2, 1, 3),
        0x022E: choice("audio_input", 4, 1, 2, 6, 10, 11, 13),
        0x10CB: level("audio_delay_time", 100, 0),
        0x022C: choice("tuner_sound", *span(1, 7)),
    },
    "other": {
        **_EVERYDAY,
        **_sensors(1),
        **numbered("priority", _PRIORITIES[:3], *_E_DETECTED),
        0x0060: choice("source", *_E_DETECTED, TUNER, MEDIA_PLAYER),
        0x0240: choice("input_detect", 2, 0, 4),
        0x0068: choice("language", 1, 2, 3, 4),
        0x02B8: choice("osd_transparency", 1, 2, 3, 4),
        0x023D: choice("information_osd", 5, 0),
        0x11EA: choice("quick_start"),
        0x1176: choice("cec"),
        0x1177: choice("cec_turn_off"),
        0x1178: choice("cec_audio_receiver"),
        0x1040: choice("video_range", 3, 1, 2),
        0x00FB: choice("key_lock", 0, 1, 2),
        0x023F: choice("ir_control", 1, 4, 5),
        0x1175: choice("usb_power", 1, 3),
        0x02BE: choice("power_indicator"),
        0x11E9: choice("mute_setting", 1, 2, 3),
        0x108A: choice("thermal_shutdown", 2, 1),
        0x103E: choice("external_control", 2, 1),
        0x023E: Item("monitor_id", IDS),
        0x02CB: action("reset", 1, 2, 3, 4, 0x10),
    },
}

# No manual was read for this one. It is an M1 with a selection from NEC's library.
UNLISTED = _extend(
    M1,
    input={0x10F2: choice("displayport_version", 2, 1, 3)},
    picture={
        **numbered("rotate_picture", (0x1112, 0x1113), 1, 4),
        0x1116: choice("rotate_all", 1, 4),
        0x1109: choice("upscaling", 1, 2, 3, 4),
        0x1080: choice("pip_audio", 0x16, 0x14, 0x15, 0x17),
    },
    network={0x10D3: choice("lan_power", 2, 1)},
    protection={0x1175: choice("usb_power", 2, 1, 3)},
    other={
        **_IR_LOCK,
        0x023F: choice("ir_control", 1, 2, 3, 4),
        0x0060: choice("source", *_M1_SOURCES, VGA, DVI, DISPLAYPORT_2),
    },
)
