"""SICP 2.10's settings: each one's name in the simulator, and its values' codes."""

# A table has one row to a line.
# ruff: noqa: E501

from ..checks import SWITCH, options, span

# fmt: off
SOURCES = {
    "Video": 0x01, "S-Video": 0x02, "Component": 0x03, "VGA": 0x05, "HDMI 2": 0x06,
    "DisplayPort 2": 0x07, "USB 2": 0x08, "DVI Card": 0x09, "DisplayPort": 0x0A,
    "OPS": 0x0B, "USB 1": 0x0C, "HDMI 1": 0x0D, "DVI-D": 0x0E, "HDMI 3": 0x0F,
    "Browser": 0x10, "CMS": 0x11, "Media Server": 0x12, "Internal Storage": 0x13,
    "Media Player": 0x16, "PDF Player": 0x17, "Custom": 0x18, "HDMI 4": 0x19,
    "VGA 2": 0x1A, "VGA 3": 0x1B, "Whiteboard": 0x1C, "CMND&Play Web": 0x1D,
    "Home": 0x1E, "USB-C": 0x1F, "Kiosk": 0x20, "Smart Info": 0x21, "Tuner": 0x22,
    "Google Cast": 0x23, "Interact": 0x24, "USB-C 2": 0x25,
}
_FIRST = {
    **options("video s_video component", 0x01),
    **options("vga hdmi_2 displayport_2 usb_2 dvi_card displayport ops usb_1 hdmi_1 dvi_d hdmi_3 browser cms media_server internal_storage", 0x05),
    **options("media_player pdf_player custom", 0x16),
    **options("vga_2 vga_3 whiteboard cmnd_play_web", 0x1A),
}
_LAST = "usb_c kiosk smart_info tuner google_cast interact usb_c_2"
_BOOT = {"last_source": 0, **_FIRST, "hdmi_4": 0x19, "home": 0x1E, **options(_LAST, 0x1F)}
_PIP = _FIRST | options(_LAST, 0x1E)
_FAILOVER = options(
    "hdmi_1 component video displayport dvi_d vga ops usb_1 browser cms internal_storage media_server hdmi_2 hdmi_3 usb_playlist"
    f" usb_autoplay media_player pdf_player custom hdmi_4 vga_2 vga_3 whiteboard cmnd_play_web home {_LAST}"
)
_LOCKS = options("unlocked locked all_but_power all_but_volume", 1) | {"all_but_power_and_volume": 7}
_PLAYLISTS = options("none 1 2 3 4 5 6 7 usb_autoplay")
_PERCENT = span(0, 100)
_LEVELS = options("off low medium high")
_SIDES = ("horizontal", "left", "right", "vertical", "top", "bottom")

# Some rows rely on the last value of one above.
SETTINGS = {
    "cold_start": ("cold_start", options("off on last_state")),
    "smart_power": ("smart_power", _LEVELS),
    "backlight": ("backlight", {False: 1, True: 0}),
    "slot_power": ("ops_power", options("off on auto")),
    "playlist": ("playlist", _PLAYLISTS),
    "boot_source": ("boot_source", _BOOT),
    "boot_playlist": ("boot_tag", _PLAYLISTS),
    "auto_signal_detection": ("auto_signal_detection", options("off all") | options("pc video failover", 3)),
    **{f"failover_{n}": (f"failover_{n}", _FAILOVER) for n in (1, 2, 3, 4)},
    "pip_layout": ("pip", options("off pip pop quick_swap side_by_side three_windows four_windows three_windows_2 three_windows_3 four_windows_2 custom")),
    "pip_position": ("pip_position", options("bottom_left top_left top_right bottom_right center")),
    "pip_source": ("pip_source", _PIP),
    **{f"window_{n}_source": (f"pip_source_{n - 1}", _PIP) for n in (3, 4)},
    "audio_out_volume": ("audio_out_volume", _PERCENT),
    "speakers": ("speakers", SWITCH),
    "audio_sync": ("audio_sync", SWITCH),
    "treble": ("treble", _PERCENT),
    "bass": ("bass", _PERCENT),
    "remote_lock": ("ir_lock", _LOCKS | {"primary": 5, "secondary": 6}),
    "key_lock": ("keypad_lock", _LOCKS),
    "cec": ("hdmi_one_wire", {"off": 0, "on": 1, "on_with_power_off": 0x11}),
    "touch_lock": ("touch", {"locked": 0, "unlocked": 1, "locked_without_pin": 0x10}),
    "navigation_bar": ("navigation_bar", options("off on auto_hide")),
    "teamviewer": ("teamviewer", SWITCH),
    "light_sensing": ("light_sensor", options("off on")),
    "presence_sensing": ("human_sensor", options("off 10min 20min 30min 40min 50min 60min")),
    "off_timer": ("off_timer", span(0, 24)),
    "freeze": ("freeze", SWITCH),
    "av_mute": ("av_mute", SWITCH),
    "menu_rotation": ("osd_rotation", options("landscape portrait")),
    "auto_rotate": ("auto_rotate", SWITCH),
    "image_rotation": ("image_rotation", options("off on")),
    **{f"window_{n}_rotation": (f"window_{n}_rotation", SWITCH) for n in (1, 2, 3, 4)},
    "tiling": ("tiling", SWITCH),
    "tiling_frame_compensation": ("frame_compensation", SWITCH),
    "tiling_columns": ("tiling_geometry", span(1, 15)),
    "tiling_rows": ("tiling_geometry", {1: 15, 10: 150}),
    "tiling_position": ("tiling_position", span(1, 150)),
    "power_on_delay": ("switch_on_delay", {0: 0, 2: 2, 255: 255}),
    "power_on_delay_auto": ("switch_on_delay", SWITCH),
    **{f"tiling_bezel_{side}": (f"{side}_compensation", _PERCENT) for side in _SIDES},
    "picture_mode": ("picture_style", options("high_bright srgb vivid natural standard video static_signage text energy_saving soft user")),
    **{key: (key, _PERCENT) for key in ("brightness", "color", "contrast", "sharpness", "tint", "black_level")},
    "gamma": ("gamma", options("native s_curve 2_2 2_4 dicom", 1)),
    "color_temperature": ("color_temperature", options("user_1 native") | options("10000k 9300k 7500k 6500k", 3) | options("5000k 4000k", 9) | {"3000k": 0x0D, "user_2": 0x12}),
    "variable_color_temperature": ("color_temperature_100k", {2000: 0x14, 10000: 0x64}),
    "zoom": ("zoom", options("4_3 custom real full 21_9 dynamic 16_9")),
    "video_range": ("hdmi_range", options("auto limited full", 1)),
    "scan": ("scan_mode", options("over under normal")),
    "scan_conversion": ("scan_conversion", {True: 0, False: 1}),
    "motion_compensation": ("memc", _LEVELS),
    "noise_reduction": ("noise_reduction", _LEVELS),
    "stretch": ("stretch", SWITCH),
    "stretch_amount": ("stretch_amount", {10: 0x01, 540: 0x36}),
    "pixel_shift": ("pixel_shift", {0: 0, 900: 0x5A}),
    "pixel_shift_auto": ("pixel_shift", {True: 0x5B, False: 0}),
    "test_pattern": ("test_pattern", options("off white red green blue black white_top white_bottom luma_ramp white_12 white_25 white_65")),
    "pixel_clock": ("vga_clock", _PERCENT),
    "clock_phase": ("vga_phase", _PERCENT),
    "horizontal_position": ("vga_horizontal", _PERCENT),
    "vertical_position": ("vga_vertical", _PERCENT),
    "auto_time_sync": ("auto_time", SWITCH),
    "splash_logo": ("power_on_logo", options("off on user")),
    "storage_lock": ("storage_lock", SWITCH),
    "information_display": ("information_osd", span(0, 60)),
    "language": ("language", options(
        "english spanish french italian latvian lithuanian dutch norwegian polish portuguese finnish swedish turkish russian arabic"
        " chinese traditional_chinese japanese czech danish german estonian greek", 1)),
    "power_led": ("power_led", SWITCH),
    "auto_restart": ("auto_restart", SWITCH),
    "auto_restart_hour": ("auto_restart_hour", span(0, 23)),
    "auto_restart_minute": ("auto_restart_minute", span(0, 59)),
    "restart_custom_app": ("force_restart_app", SWITCH),
    "led_strip": ("led_strip", SWITCH),
    **{f"led_strip_{color}": (f"led_strip_{color}", span(0, 255)) for color in ("red", "green", "blue")},
    "fan_speed": ("fan_speed", options("off auto low medium high")),
    "color_calibration": ("color_calibration", options("off locked adjustable")),
}
# These are there only while the colour temperature is User 1.
WHITE_BALANCE = [f"{c}_{k}" for k in ("gain", "offset") for c in ("red", "green", "blue")]
LIMITS = {
    f"{limit}_{output}volume": f"{output}{limit}_volume"
    for limit in ("minimum", "maximum", "switch_on")
    for output in ("", "audio_out_")
}
KEYS = {
    **{str(digit): digit for digit in range(10)},
    **options("back", 0x0A) | options("mute", 0x0D) | options("info volume_up volume_down", 0x0F),
    **options("forward", 0x28) | options("rewind play", 0x2B) | options("pause stop", 0x30),
    **options("source", 0x38) | options("options", 0x40) | options("home", 0x54),
    **options("up down left right ok", 0x58) | options("red green yellow blue", 0x6D),
    **options("list", 0x8B) | options("adjust", 0x90) | options("format", 0xF5),
}
# fmt: on
