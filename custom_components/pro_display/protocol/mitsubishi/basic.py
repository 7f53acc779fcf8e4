"""The MDT652S's basic command set (section 4-1): one display, and no IDs."""

from collections.abc import Sequence
import re
from typing import override

from ..controls import (
    POWER,
    SOURCE,
    VOLUME_DOWN,
    VOLUME_UP,
    Choice,
    Control,
    Operation,
    Poll,
    Reading,
    Stage,
    Status,
    Toggle,
    Trigger,
    Unit,
    Values,
)
from ..driver import (
    NOT_A_FRAME,
    Conversation,
    Driver,
    Effect,
    Framing,
    Request,
    Setup,
    StandbyRules,
    format_values,
    only,
)
from ..errors import InvalidRaw
from . import timing

_ON, _OFF = "!", '"'
_READ_POWER = "vP"
_INPUTS = {
    "HDMI": "r1",
    "DVI-D": "r2",
    "DisplayPort": "r6",
    "D-SUB": "r3",
    "BNC": "r4",
    "CAT5": "r5",
    "DVD/HD": "v2",
    "Video": "v1",
    "S-Video": "v3",
}
_MODES = {"high_bright": "p1", "standard": "p2"}
_REPORTS: dict[str, Values] = {
    POWER: {"1": True, "0": False},
    SOURCE: {code: name for name, code in _INPUTS.items()},
    "picture_mode": {code: name for name, code in _MODES.items()},
}
_SETS: dict[str, Values] = {
    _ON: {POWER: True},
    _OFF: {POWER: False},
    **{f"_{code}": {SOURCE: name} for name, code in _INPUTS.items()},
}
_HOLD_OFFS = {
    _ON: timing.POWER,
    _OFF: timing.POWER,
    "_": timing.INPUT,
    "r09": timing.AUTO_SETUP,
}

# fmt: off
CONTROLS = (
    Control(POWER, _READ_POWER, Toggle(), poll=Poll.HEARTBEAT, everyday=True),
    Control(SOURCE, "vI", Choice.of(_INPUTS), poll=Poll.FAST, everyday=True, stage=Stage.SOURCE),
    Control(VOLUME_UP, "r06", Trigger(), poll=None, everyday=True),
    Control(VOLUME_DOWN, "r07", Trigger(), poll=None, everyday=True),
    Control("av_mute", "ra6", Trigger(), poll=None, everyday=True),
    Control("auto_adjust", "r09", Trigger(), poll=None),
    Control("picture_mode", "vM", Status(tuple(_MODES)), everyday=True),
    Control("temperature_1", "tc1", Reading(Unit.CELSIUS)),
    Control("temperature_2", "tc2", Reading(Unit.CELSIUS)),
)
# fmt: on

# A frame has no length and no checksum, and the display sends other codes too. Only a
# temperature can hold "00", so anywhere else "00" starts the next frame.
_FRAME = re.compile(rb"00(tc\d[+-][ \d]{1,4}|[!-/1-~]((?!00)[ -~]){0,7})\r")
_LONGEST_RAW = 6
_RAW = re.compile(rf"[!-/1-~][!-~]{{0,{_LONGEST_RAW - 1}}}")


def _measure(head: bytes) -> int | None:
    if match := _FRAME.match(head):
        return match.end()
    return None if re.fullmatch(rb"0|00[ -~]*", head) else NOT_A_FRAME


class BasicDriver(Driver[str]):
    """A command is echoed, a read is echoed with its value, and an error is silence."""

    framing = Framing(start=ord("0"), longest=11, measure=_measure)
    timing = timing.TIMING
    ids = range(1, 2)
    chained = False
    standby = StandbyRules(triggers_wake=True)

    @classmethod
    @override
    def catalog(cls, setup: Setup) -> Sequence[Control[str]]:
        return CONTROLS

    @classmethod
    @override
    def operations(cls, setup: Setup) -> Sequence[Operation]:
        return ()

    @override
    def read(self, control: Control[str]) -> Conversation[Values]:
        return _report(control, (yield _request(control.wire, Effect.READ)))

    @override
    def write(self, changes: Values) -> Conversation[Values]:
        key, value = only(changes)
        command = f"_{_INPUTS[str(value)]}" if key == SOURCE else _ON if value else _OFF
        yield _request(command, Effect.WRITE)
        return dict(changes)

    @override
    def trigger(self, control: Control[str], key: str | None) -> Conversation[None]:
        yield _request(control.wire, Effect.ONCE)

    @override
    def raw_request(self, command: str) -> Request:
        if not _RAW.fullmatch(command := command.strip()):
            raise InvalidRaw(example=_READ_POWER, longest=_LONGEST_RAW)
        reads = command.startswith(("v", "tc"))
        return _request(command, Effect.READ if reads else Effect.ONCE)

    @override
    def raw_suits_standby(self, request: Request) -> bool:
        return _function(request.frame) in (_ON, _OFF, _READ_POWER)

    @override
    def explain_request(self, frame: bytes) -> str | None:
        function = _function(frame)
        if function in _SETS:
            return f"set {format_values(_SETS[function])}"
        rows = (control for control in CONTROLS if control.wire == function)
        return next((f"{'read' if c.poll else 'press'} {c.key}" for c in rows), None)

    @override
    def explain_reply(self, frame: bytes, request: bytes | None) -> str | None:
        for control in CONTROLS:
            if control.poll and _function(frame).startswith(control.wire):
                return format_values(_report(control, frame))
        return "accepted" if self.explain_request(frame) else None


def _report(control: Control[str], frame: bytes) -> Values:
    data = _function(frame).removeprefix(control.wire)
    if control.key in _REPORTS:
        return {control.key: _REPORTS[control.key].get(data)}
    degrees = data.replace(" ", "")
    return {control.key: int(degrees) if re.fullmatch(r"[+-]\d+", degrees) else None}


def _function(frame: bytes) -> str:
    return frame[2:-1].decode("ascii")


def _request(command: str, effect: Effect) -> Request:
    start = f"00{command}".encode("ascii")
    hold_off = next((s for c, s in _HOLD_OFFS.items() if command.startswith(c)), 0.0)
    return Request(start + b"\r", lambda f: f.startswith(start), effect, hold_off)
