"""What the manual says each entity is, model-labelled and independent of the catalog.

A setting has its page and opcode, the simulator's name for it, and the wire value for
each option or for both ends of its range.
"""

SOURCES = {
    "D-SUB": 1,
    "BNC": 2,
    "HDMI": 3,
    "DVI-D": 4,
    "DVD/HD": 12,
    "Video": 5,
    "S-Video": 7,
    "CAT5": 8,
    "DisplayPort": 9,
}
BASIC_SOURCES = {
    "HDMI": "_r1",
    "DVI-D": "_r2",
    "D-SUB": "_r3",
    "BNC": "_r4",
    "CAT5": "_r5",
    "DisplayPort": "_r6",
    "Video": "_v1",
    "DVD/HD": "_v2",
    "S-Video": "_v3",
}
SCHEDULE_SOURCES = {
    "HDMI": 0,
    "DVI-D": 1,
    "D-SUB": 2,
    "BNC": 3,
    "DVD/HD": 4,
    "Video": 5,
    "S-Video": 6,
    None: 7,
    "CAT5": 8,
    "DisplayPort": 9,
}

# fmt: off
# Appendix A says only "MAX." of these, so the test gives the display each maximum.
OPEN_RANGES = {
    "contrast": ("0012", "contrast", 120),
    "sharpness": ("008C", "sharpness", 20),
    "tint": ("0090", "tint", 64),
    "color": ("021F", "color", 128),
    "black_level": ("0092", "black_level", 62),
    "noise_reduction": ("0220", "noise_reduction", 16),
    "red_gain": ("0016", "red", 1023),
    "green_gain": ("0018", "green", 511),
    "blue_gain": ("001A", "blue", 254),
    "horizontal_position": ("0020", "h_position", 400),
    "vertical_position": ("0030", "v_position", 61),
    "pixel_clock": ("000E", "clock", 2500),
    "clock_phase": ("003E", "clock_phase", 63),
    "horizontal_resolution": ("0250", "h_resolution", 2048),
    "vertical_resolution": ("0251", "v_resolution", 1536),
    "zoom_horizontal_position": ("02CC", "zoom_h_position", 300),
    "zoom_vertical_position": ("02CD", "zoom_v_position", 81),
    "menu_horizontal_position": ("0238", "osd_h_position", 251),
    "menu_vertical_position": ("0239", "osd_v_position", 151),
    "pip_horizontal_position": ("0274", "pip_h_position", 91),
    "pip_vertical_position": ("0275", "pip_v_position", 71),
}
NUMBERS = {
    "brightness": ("0010", "brightness", {0: 0, 100: 100}),
    "color_temperature": ("000C", "color_temperature", {2600: 0, 10000: 74}),
    "zoom_width": ("026C", "zoom_h_expansion", {100: 0, 300: 100}),
    "zoom_height": ("026D", "zoom_v_expansion", {100: 0, 300: 100}),
    "balance": ("0093", "balance", {-50: 0, 0: 50, 50: 100}),
    "treble": ("008F", "treble", {-50: 0, 0: 50, 50: 100}),
    "bass": ("0091", "bass", {-50: 0, 0: 50, 50: 100}),
    "screen_saver_motion": ("02DD", "screen_saver_motion", {0: 0, 900: 90}),
    "menu_timeout": ("00FC", "osd_turn_off", {5: 5, 120: 120}),
    "off_timer": ("022B", "off_timer", {0: 0, 24: 24}),
    "tiling_columns": ("02D0", "tiling_h_monitor", {1: 1, 5: 5}),
    "tiling_rows": ("02D1", "tiling_v_monitor", {1: 1, 5: 5}),
    "tiling_position": ("02D2", "tiling_position", {1: 1, 25: 25}),
} | {key: (op, name, {0: 0, top: top}) for key, (op, name, top) in OPEN_RANGES.items()}
UNITS = {
    "brightness": "%", "zoom_width": "%", "zoom_height": "%", "color_temperature": "K",
    "screen_saver_motion": "s", "menu_timeout": "s", "off_timer": "h",
}
SELECTS = {
    "zoom": ("02CE", "zoom_mode", {
        "real": 1, "custom": 2, "dynamic": 5, "normal": 6, "full": 7}),
    "pip_size": ("0271", "pip_size", {"small": 1, "medium": 2, "large": 3}),
    "language": ("0068", "language", {
        "english": 1, "german": 2, "french": 3, "spanish": 4, "japanese": 5,
        "italian": 6, "swedish": 7, "chinese": 8}),
    "cooling_fan": ("027D", "cooling_fan", {"auto": 1, "on": 2}),
    "color_system": ("0221", "color_system", {
        "ntsc": 1, "pal": 2, "secam": 3, "auto": 4, "ntsc_4_43": 5, "pal_60": 6}),
    "side_border": ("02DF", "side_border_color", {"black": 0, "gray": 1, "white": 2}),
    "information_display": ("023D", "information_osd", {
        "off": 0, "3s": 3, "4s": 4, "5s": 5, "6s": 6, "7s": 7, "8s": 8, "9s": 9,
        "10s": 10}),
    "input_resolution": ("02DA", "input_resolution", {
        "auto": 1, "1024x768": 2, "1280x768": 3, "1360x768": 4}),
    "black_level_expansion": ("0222", "black_level_expansion", {
        "off": 1, "medium": 2, "high": 3}),
    "gamma": ("0268", "gamma_selection", {
        "native": 1, "2_2": 4, "2_4": 8, "s_curve": 7, "dicom": 5}),
    "scan": ("02E3", "scan_mode", {"over": 1, "under": 2}),
    "film_mode": ("0223", "film_mode", {"off": 1, "auto": 2}),
    "remote_lock": ("023F", "ir_control", {
        "locked": 1, "unlocked": 2, "primary": 3, "secondary": 4}),
    "power_on_delay": ("02D8", "power_on_delay", {
        "off": 0, "2s": 2, "4s": 4, "6s": 6, "8s": 8, "10s": 10, "20s": 20, "30s": 30,
        "40s": 40, "50s": 50}),
    "picture_mode": ("021A", "picture_mode", {
        "srgb": 1, "high_bright": 3, "standard": 4, "cinema": 5}),
    "pip_mode": ("0272", "pip_mode", {"off": 1, "pip": 2, "still": 4}),
    "pip_source": ("0273", "pip_input", {
        "d_sub": 1, "bnc": 2, "hdmi": 3, "dvi_d": 4, "dvd_hd": 12, "video": 5,
        "s_video": 7, "cat5": 8, "displayport": 9}),
    "audio_input": ("022E", "audio_input", {
        "audio_1": 1, "audio_2": 2, "audio_3": 3, "hdmi": 4}),
    "auto_brightness": ("022D", "auto_brightness", {"off": 0, "local": 1, "remote": 2}),
    "auto_brightness_role": ("02E7", "auto_brightness_control", {
        "secondary": 0, "primary": 1}),
}
SWITCHES = {
    "power_save": ("00E1", "power_save", {False: 0, True: 1}),
    "screen_saver_gamma": ("02DB", "screen_saver_gamma", {False: 1, True: 2}),
    "screen_saver_dimming": ("02DC", "screen_saver_brightness", {False: 1, True: 2}),
    "scan_conversion": ("0225", "scan_conversion", {False: 1, True: 2}),
    "tiling": ("02D3", "tiling_mode", {False: 1, True: 2}),
    "tiling_frame_compensation": ("02D5", "tiling_frame_comp", {False: 1, True: 2}),
}
# fmt: on

AUTO_BRIGHTNESS_BITS = {
    "light_from_back": 0x01,
    "back_wall_near": 0x02,
    "front_light_sensor": 0x04,
    "back_light_sensor": 0x08,
    "auto_brightness_saturation": 0x10,
    "video_detect": 0x20,
}
# A message, and the wait that must follow it.
BUTTONS = {
    "auto_adjust": ("AE001E0001", 6),
    "still_capture": ("AE02760001", 0.6),
    "still_release": ("AE02760000", 0.6),
    "save": ("AA0C", 1.8),
    "quick_save": ("AA0D", 1.8),
}
FAULTS = {
    0x70: "analog_3_3v",
    0x71: "analog_12v",
    0x72: "analog_5v",
    0x73: "audio_amplifier_12v",
    0x78: "panel_12v",
    0x80: "fan_1",
    0x81: "fan_2",
}
