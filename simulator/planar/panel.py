"""One Planar VM panel: what it does with a well-formed command."""

from dataclasses import dataclass, field
import math
from typing import Literal, override

from ..panel import now
from ..wake import WakeablePanel
from . import commands as c

ACK = b"\x00\x00"
NAK = b"\x00\x03"
NAV = b"\x00\x04"

_POWER = (c.POWER_GET, c.POWER_SET)
STANDBY_COMMANDS = (*_POWER, c.INFO_GET, c.SERIAL_GET)
_MAX_COLUMNS = 15


@dataclass(kw_only=True)
class PlanarPanel(WakeablePanel):
    """A panel that by default behaves as the manual says."""

    model: str = "VM55LX-U"
    serial: str = "PL18VM55{id:06}"
    firmware: str = "V1.004"
    build_date: str = "2018-04-12"
    volume_report_length: Literal[1, 2] = 1
    volume_set_length: Literal[1, 2] = 2
    video_length: Literal[5, 7] = 7
    source_report_length: Literal[2, 4] = 4
    ack_before_report: bool = False
    wake_time: float = 10.0
    """For how long after power-on it refuses everything but power."""
    off_while_waking: bool = False
    """It reports power as off until it has woken."""
    refused_on: dict[int, set[str]] = field(default_factory=dict)
    """Settings that it refuses only on one source, by the source's wire value."""
    damaged_writes: list[int] = field(default_factory=list)
    """Statuses, 3 or 4, that answer the next writes, which are not carried out."""
    refuses_model: bool = False
    """It gives no model, like the RA series, on which the codes mean other things."""
    vouched_for: bool = False
    """The user has said that it is a VM, so a client may go on without its model."""
    presets: dict[int, dict[str, int | str]] = field(default_factory=dict)
    """Saved tiling, by the preset's wire value."""
    operations: list[str] = field(default_factory=list)
    """The one-shot commands that it has carried out."""

    awake_at: float = field(default=-math.inf, init=False)
    standby_known_at: float = field(default=math.inf, init=False)
    """When the client learnt that it is in standby."""
    video_length_known: bool = field(default=False, init=False)
    model_refusal_known: bool = field(default=False, init=False)
    volume_set_refused: bool = field(default=False, init=False)
    """The client has had cause to fall back to the one-byte volume set."""

    @override
    def __post_init__(self) -> None:
        super().__post_init__()
        self.settings = {**c.DEFAULTS, **self.settings}

    @property
    def waking(self) -> bool:
        """Whether it is on, and not yet ready."""
        return self.power and now() < self.awake_at

    @override
    def switch(self, on: bool) -> None:
        if on and not self.power:
            self.awake_at = now() + self.wake_time
            self.standby_known_at = math.inf
        super().switch(on)

    def takes_length(self, code: int, length: int) -> bool:
        """Whether this panel's firmware has the command at that length."""
        match code:
            case c.VIDEO_SET:
                return length == self.video_length
            case c.VOLUME_SET:
                return length == self.volume_set_length
            case c.SOURCE_SET:
                return length >= self.source_report_length
        return True

    def execute(self, code: int, data: bytes) -> bytes:
        """Carry out a command, and return the body of its reply."""
        if self.damaged_writes and code not in c.GETS:
            return bytes([0x00, self.damaged_writes.pop(0)])
        if not self._allows(code, data):
            return NAK
        if (report := self._report(code, data)) is not None:
            return bytes([code]) + report
        return ACK if self._write(code, data) else NAK

    def _allows(self, code: int, data: bytes) -> bool:
        names = (c.INFO_ITEMS[data[0]],) if code == c.INFO_GET else c.NAMES[code]
        refused = self.refused.union(
            self.refused_on.get(int(self.settings["source"]), ()),
            c.INFO_ITEMS if self.refuses_model else (),
        )
        if refused.intersection(names) or not self.takes_length(code, len(data)):
            return False
        if self.waking:
            return code in _POWER
        return self.power or code in STANDBY_COMMANDS

    def _report(self, code: int, data: bytes) -> bytes | None:
        match code:
            case c.POWER_GET:
                on = self.power and not (self.off_while_waking and self.waking)
                return bytes([c.ON if on else c.OFF])
            case c.INFO_GET:
                return (self.model, self.firmware, self.build_date)[data[0]].encode()
            case c.SERIAL_GET:
                return self.serial.encode()
            case c.HOURS_GET:
                return int(self.settings["operating_hours"]).to_bytes(2)
        return self._read_group(code) if code in c.READS else None

    def _read_group(self, code: int) -> bytes:
        values = bytes(int(self.settings[name]) for name in c.READS[code])
        match code:
            case c.VIDEO_GET:
                return values[: self.video_length]
            case c.VOLUME_GET:
                return values[: self.volume_report_length]
            case c.SOURCE_GET:
                return (values + b"\x00\x01\x00")[: self.source_report_length]
        return values

    def _write(self, code: int, data: bytes) -> bool:
        match code:
            case c.POWER_SET:
                self.switch(data[0] == c.ON)
            case c.AUTO_ADJUST:
                if self.settings["source"] != c.VGA:
                    return False
                self.operations.append("auto_adjust")
            case c.TILING_PRESET:
                self._use_preset(recall=bool(data[0]), preset=data[1])
            case c.TILING_SET:
                return self._tile(data)
            case _:
                self.settings.update(zip(c.WRITES[code], data, strict=False))
        return True

    def _tile(self, data: bytes) -> bool:
        tiling = {
            name: int(self.settings[name])
            if value == c.TILING_KEEP.get(name)
            else value
            for name, value in zip(c.WRITES[c.TILING_SET], data, strict=True)
        }
        # A panel may hold geometry 0, "don't care", which bounds nothing.
        if geometry := tiling["tiling_geometry"]:
            row, column = divmod(geometry - 1, _MAX_COLUMNS)
            if tiling["tiling_position"] > (row + 1) * (column + 1):
                return False
        self.settings.update(tiling)
        return True

    def _use_preset(self, *, recall: bool, preset: int) -> None:
        names = c.WRITES[c.TILING_SET]
        if recall:
            saved = self.presets.get(preset, c.DEFAULTS)
            self.settings.update({name: saved[name] for name in names})
        else:
            self.presets[preset] = {name: self.settings[name] for name in names}
        self.operations.append(f"{'recall' if recall else 'save'}_preset_{preset + 1}")
