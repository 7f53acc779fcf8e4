"""When a display refuses a sound command: the manual's working conditions.

The manual does not say whether a condition also rules out the get. Here it does.
"""

from . import commands as c
from .panel import SamsungPanel

_IN_STANDBY = {
    "status",
    "power",
    "remote",
    "safety_lock",
    "button_lock",
    "all_keys_lock",
}
_NOT_IN_CALIBRATION = {"contrast", "black_level", "sharpness", "color_temperature"}
_IN_VIDEO_MODES = {
    "video",
    "color",
    "tint",
    "color_tone",
    "noise_reduction",
    "color_space",
}
_IN_TEXT_MODES = {"rgb", "pc_color_tone"}
_IN_A_WALL = {"wall_mode", "wall_layout"}
_NOT_IN_A_WALL = {"aspect", "pixel_shift"}
_NOT_ON_MAGICINFO = {"wall", *_IN_A_WALL}
_LAUNCHED = (c.MAGICINFO_S, c.URL_LAUNCHER, c.WHITEBOARD)
_VIA_URL_LAUNCHER = 1


def is_available(panel: SamsungPanel, command: c.Command) -> bool:
    """Return whether a display can get or set a command now."""
    name = command.name
    if not panel.has(name) or panel.refused & {name, *command.defaults}:
        return False
    return name not in _ruled_out(panel) if panel.is_on else name in _IN_STANDBY


def accepts(panel: SamsungPanel, name: str, data: bytes) -> bool:
    """Return whether a display takes values that the manual allows."""
    match name:
        case "volume" | "mute":
            return panel.product.has_sound
        case "source":
            via_launcher = panel.value("play_via") == _VIA_URL_LAUNCHER
            return data[0] in panel.inputs and (
                via_launcher or data[0] != c.URL_LAUNCHER
            )
        case "aspect":
            return data[0] in aspects(panel)
        case "picture_mode":
            return data[0] in (c.CALIBRATION, *c.VIDEO_MODES, *c.TEXT_MODES)
        case "play_via":
            return panel.value("source") not in _LAUNCHED
        case "failover_sources":
            return data[1] in (0, *panel.inputs) and data[2] in panel.inputs
        case "timer":
            return len(data) == panel.timer_size and data[-2] in panel.inputs
        case "wall_layout":
            return _fits_wall(panel, *data)
    return True


def aspects(panel: SamsungPanel) -> bytes:
    """Return the picture sizes of a display's picture mode."""
    in_video = panel.value("picture_mode") in c.VIDEO_MODES
    return c.VIDEO_ASPECTS if in_video else c.PC_ASPECTS


def _ruled_out(panel: SamsungPanel) -> set[str]:
    mode = panel.value("picture_mode")
    names = set(_NOT_IN_A_WALL if panel.value("wall") else _IN_A_WALL)
    if mode == c.CALIBRATION:
        names |= _NOT_IN_CALIBRATION
    if mode not in c.VIDEO_MODES:
        names |= _IN_VIDEO_MODES
    if mode not in c.TEXT_MODES:
        names |= _IN_TEXT_MODES
    if panel.value("color_tone") != c.TONE_OFF:
        names.add("color_temperature")
    if panel.value("source") in (c.MAGICINFO, c.MAGICINFO_S):
        names |= _NOT_ON_MAGICINFO
    return names


def _fits_wall(panel: SamsungPanel, divider: int, place: int) -> bool:
    across, down = divmod(divider, 16)
    fits = max(across, down) <= panel.wall_side
    return not divider or (fits and 1 <= place <= across * down <= panel.wall_size)
