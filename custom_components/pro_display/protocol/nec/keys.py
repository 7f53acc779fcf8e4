"""The remote control's keys, which only NEC's library lists."""

from ..controls import Choice

# The power keys are not offered: the power command says whether it means on or off.
POWER_KEYS = (0x03, 0x4E, 0x52)

_MENU = {
    "menu": 0x20,
    "exit": 0x1F,
    "set": 0x23,
    "up": 0x15,
    "down": 0x14,
    "minus": 0x21,
    "plus": 0x22,
    "display": 0x19,
    "home": 0x79,
    "option_menu": 0x56,
}
_TUNER = {
    **{str(digit): 0x07 + digit for digit in range(1, 10)},
    "0": 0x12,
    "hyphen": 0x44,
    "enter": 0x45,
    "channel_up": 0x33,
    "channel_down": 0x32,
    "guide": 0x34,
}
_SETTINGS = {
    "volume_up": 0x17,
    "volume_down": 0x16,
    "mute": 0x1B,
    "brightness_up": 0x7A,
    "brightness_down": 0x7B,
    "picture_mode": 0x1D,
    "aspect": 0x29,
    "sound": 0x43,
    "audio_input": 0x1E,
    "image_flip": 0x57,
    "still": 0x27,
    "capture": 0x28,
    "pip": 0x24,
    "pip_mode": 0x63,
    "pip_aspect": 0x62,
    "pip_rotate": 0x60,
    "pip_rotate_all": 0x61,
    "active_picture": 0x5F,
}
# These change an input or start auto setup, after which the display needs time.
_SLOW = {
    "auto_adjust": 0x1C,
    "pip_change": 0x26,
    "input": 0x01,
    "hdmi": 0x42,
    "hdmi_1": 0x64,
    "hdmi_2": 0x58,
    "hdmi_3": 0x59,
    "hdmi_4": 0x5A,
    "displayport": 0x55,
    "displayport_1": 0x66,
    "displayport_2": 0x67,
    "usb_c": 0x78,
    "dvi": 0x2D,
    "dvi_1": 0x65,
    "dvi_2": 0x5B,
    "vga": 0x04,
    "rgb_hv": 0x2E,
    "dvd_hd": 0x31,
    "video": 0x06,
    "s_video": 0x54,
    "media_player": 0x68,
    "option": 0x39,
    "compute_module": 0x69,
    "preset_1": 0x5C,
    "preset_2": 0x5D,
    "preset_3": 0x5E,
}

SLOW_KEYS = tuple(_SLOW.values())
REMOTE = Choice(_MENU | _TUNER | _SETTINGS | _SLOW)
