"""Appendix A. Where it says only MAX, the figure is ours, as is every default."""

from collections.abc import Sequence
from typing import NamedTuple

from .frames import IDS

D_SUB, BNC, HDMI, DVI_D, VIDEO, S_VIDEO, CAT5, DISPLAYPORT = 1, 2, 3, 4, 5, 7, 8, 9
DVD_HD = 12
PC_SOURCES = (D_SUB, BNC, DVI_D, CAT5, DISPLAYPORT)
AV_SOURCES = (VIDEO, S_VIDEO, DVD_HD)
SRGB, HI_BRIGHT, STANDARD, CINEMA = 1, 3, 4, 5
UNMUTED = 2


class Item(NamedTuple):
    """One row of the table."""

    name: str
    values: Sequence[int]
    default: int | None = None
    """None for what is not kept among the settings."""
    momentary: bool = False


def _span(low: int, high: int) -> range:
    return range(low, high + 1)


_SOURCES = sorted((HDMI, *PC_SOURCES, *AV_SOURCES))

_PICTURE = {
    0x0010: Item("brightness", _span(0, 100), 50),
    0x0012: Item("contrast", _span(0, 100), 50),
    0x008C: Item("sharpness", _span(0, 24), 12),
    0x0090: Item("tint", _span(0, 63), 32),
    0x021F: Item("color", _span(0, 127), 64),
    0x0092: Item("black_level", _span(0, 63), 31),
    0x0220: Item("noise_reduction", _span(0, 7), 0),
    0x0016: Item("red", _span(0, 255), 255),
    0x0018: Item("green", _span(0, 255), 255),
    0x001A: Item("blue", _span(0, 255), 255),
    0x000C: Item("color_temperature", _span(0, 74), 39),
}
_SCREEN = {
    0x0020: Item("h_position", _span(0, 200), 100),
    0x0030: Item("v_position", _span(0, 60), 30),
    0x000E: Item("clock", _span(0, 2400), 2200),
    0x003E: Item("clock_phase", _span(0, 31), 16),
    0x0250: Item("h_resolution", _span(0, 1920), 1920),
    0x0251: Item("v_resolution", _span(0, 1200), 1080),
    0x02CE: Item("zoom_mode", (1, 2, 5, 6, 7), 7),
    0x026C: Item("zoom_h_expansion", _span(0, 100), 0),
    0x026D: Item("zoom_v_expansion", _span(0, 100), 0),
    0x02CC: Item("zoom_h_position", _span(0, 120), 60),
    0x02CD: Item("zoom_v_position", _span(0, 80), 40),
}
_AUDIO = {
    0x0093: Item("balance", _span(0, 100), 50),
    0x008F: Item("treble", _span(0, 100), 50),
    0x0091: Item("bass", _span(0, 100), 50),
}
_ADVANCED = {
    0x02DA: Item("input_resolution", _span(1, 4), 1),
    0x0222: Item("black_level_expansion", _span(1, 3), 1),
    0x0268: Item("gamma_selection", (1, 4, 5, 7, 8), 4),
    0x02E3: Item("scan_mode", (1, 2), 1),
    0x0225: Item("scan_conversion", (1, 2), 2),
    0x0223: Item("film_mode", (1, 2), 2),
    0x023E: Item("monitor_id", IDS),
    0x023F: Item("ir_control", _span(1, 4), 2),
    0x02D0: Item("tiling_h_monitor", _span(1, 5), 1),
    0x02D1: Item("tiling_v_monitor", _span(1, 5), 1),
    0x02D2: Item("tiling_position", _span(1, 25), 1),
    0x02D3: Item("tiling_mode", (1, 2), 1),
    0x02D5: Item("tiling_frame_comp", (1, 2), 1),
    0x02D8: Item("power_on_delay", (0, 2, 4, 6, 8, 10, 20, 30, 40, 50), 0),
}
_OTHERS = {
    0x0271: Item("pip_size", _span(1, 3), 2),
    0x00E1: Item("power_save", (0, 1), 1),
    0x0068: Item("language", _span(1, 8), 1),
    0x02DB: Item("screen_saver_gamma", (1, 2), 1),
    0x02DC: Item("screen_saver_brightness", (1, 2), 1),
    0x027D: Item("cooling_fan", (1, 2), 1),
    0x02DD: Item("screen_saver_motion", _span(0, 90), 0),
    0x0221: Item("color_system", _span(1, 6), 4),
    0x02DF: Item("side_border_color", _span(0, 2), 0),
    0x00FC: Item("osd_turn_off", _span(5, 120), 30),
    0x023D: Item("information_osd", (0, *_span(3, 10)), 3),
    0x022B: Item("off_timer", _span(0, 24), 0),
    0x0238: Item("osd_h_position", _span(0, 250), 125),
    0x0239: Item("osd_v_position", _span(0, 150), 75),
    0x0060: Item("source", _SOURCES, HDMI),
    0x021A: Item("picture_mode", (SRGB, HI_BRIGHT, STANDARD, CINEMA), STANDARD),
    0x0272: Item("pip_mode", (1, 2, 4), 1),
    0x0273: Item("pip_input", _SOURCES, VIDEO),
    0x022E: Item("audio_input", _span(1, 4), 4),
    0x008D: Item("mute", _span(0, 2), UNMUTED),
    0x0062: Item("volume", _span(0, 100), 20),
    0x0274: Item("pip_h_position", _span(0, 90), 45),
    0x0275: Item("pip_v_position", _span(0, 70), 35),
    0x0278: Item("temperature_sensor", (1, 2), 1),
    0x0279: Item("temperature", ()),
    0x022D: Item("auto_brightness", _span(0, 2), 0),
    0x02E7: Item("auto_brightness_control", (0, 1), 0),
}
_MOMENTARY = {
    0x0008: Item("picture_reset", (1,), momentary=True),
    0x0006: Item("screen_reset", (1,), momentary=True),
    0x0231: Item("audio_reset", (1,), momentary=True),
    0x001E: Item("auto_setup", (1,), momentary=True),
    0x0004: Item("factory_reset", (1,), momentary=True),
    0x02E4: Item("advanced_option_reset", (1,), momentary=True),
    0x0276: Item("still_capture", (0, 1), momentary=True),
}

ITEMS = _PICTURE | _SCREEN | _AUDIO | _ADVANCED | _OTHERS | _MOMENTARY
RESETS = {
    "picture_reset": _PICTURE,
    "screen_reset": _SCREEN,
    "audio_reset": _AUDIO,
    "advanced_option_reset": _ADVANCED,
    "factory_reset": ITEMS,
}
