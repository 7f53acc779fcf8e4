"""The basic command set, which has no addresses and no way to refuse."""

from collections.abc import Callable
from functools import partial

from . import opcodes
from .frames import Malformed
from .panel import MitsubishiPanel
from .request import Access, Request

_SOURCES = {
    "r1": opcodes.HDMI,
    "r2": opcodes.DVI_D,
    "r3": opcodes.D_SUB,
    "r4": opcodes.BNC,
    "r5": opcodes.CAT5,
    "r6": opcodes.DISPLAYPORT,
    "v1": opcodes.VIDEO,
    "v2": opcodes.DVD_HD,
    "v3": opcodes.S_VIDEO,
}
_PICTURE_MODES = {"p1": opcodes.HI_BRIGHT, "p2": opcodes.STANDARD}
_ITEMS = {item.name: item for item in opcodes.ITEMS.values()}


def _code(name: str, codes: dict[str, int], panel: MitsubishiPanel) -> str | None:
    return next((code for code in codes if codes[code] == panel.read(name)), None)


def _temperature(sensor: int, panel: MitsubishiPanel) -> str:
    degrees = panel.temperatures[sensor]
    return f"{'-' if degrees < 0 else '+'}{abs(degrees):3}"


def _set(name: str, value: int, panel: MitsubishiPanel) -> None:
    if panel.accepts(_ITEMS[name], value):
        panel.write(_ITEMS[name], value)


def _step_volume(step: int, panel: MitsubishiPanel) -> None:
    _set("volume", panel.read("volume") + step, panel)


def _toggle_av_mute(panel: MitsubishiPanel) -> None:
    panel.av_mute = not panel.av_mute


_READS: dict[str, tuple[str, Callable[[MitsubishiPanel], str | None]]] = {
    "vP": ("power", lambda panel: f"{panel.power:d}"),
    "vI": ("source", partial(_code, "source", _SOURCES)),
    "vM": ("picture_mode", partial(_code, "picture_mode", _PICTURE_MODES)),
    "tc1": ("temperature", partial(_temperature, 0)),
    "tc2": ("temperature", partial(_temperature, 1)),
}
_WRITES: dict[str, tuple[str, Access, Callable[[MitsubishiPanel], None]]] = {
    "!": ("power", Access.WRITE, lambda panel: panel.switch(True)),
    '"': ("power", Access.WRITE, lambda panel: panel.switch(False)),
    **{
        f"_{code}": ("source", Access.WRITE, partial(_set, "source", source))
        for code, source in _SOURCES.items()
    },
    "r06": ("volume", Access.KEY, partial(_step_volume, 1)),
    "r07": ("volume", Access.KEY, partial(_step_volume, -1)),
    "ra6": ("av_mute", Access.KEY, _toggle_av_mute),
    "r09": ("auto_setup", Access.KEY, partial(_set, "auto_setup", 1)),
}


def parse_basic(frame: bytes) -> Request:
    """Understand a basic command."""
    if frame.startswith(b"00") and frame.endswith(b"\r"):
        function = frame[2:-1].decode("latin-1")
        if function in _READS:
            return _read(function)
        if function in _WRITES:
            return _write(function, frame)
    raise Malformed("unknown basic command")


def _read(function: str) -> Request:
    subject, read = _READS[function]

    def run(panel: MitsubishiPanel) -> bytes | None:
        if subject in panel.refused or (data := read(panel)) is None:
            return None
        return f"00{function}{data}\r".encode()

    return Request(subject, Access.READ, run)


def _write(function: str, echo: bytes) -> Request:
    subject, access, write = _WRITES[function]

    def run(panel: MitsubishiPanel) -> bytes:
        if access is Access.KEY and not panel.power:
            panel.press_power(True)
        elif subject not in panel.refused:
            write(panel)
        return echo

    return Request(subject, access, run)
