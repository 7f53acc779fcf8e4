"""One Planar VM panel: what it does with a well-formed command."""

from dataclasses import dataclass, field
from typing import Literal, override

from ..sicp.panel import POWER_GET, SicpPanel, Status
from ..sicp.table import Table, defaults
from ..sicp.tiling import fits_wall
from . import commands as c

_STATUSES = {Status.DONE: 0x00, Status.MALFORMED: 0x04}
_REFUSED = 0x03
_MAX_COLUMNS = 15
_MODEL_READ = (c.INFO_GET, b"\x00")


@dataclass(kw_only=True)
class PlanarPanel(SicpPanel):
    """A panel that by default behaves as the manual says."""

    standby_codes = (c.INFO_GET, c.SERIAL_GET)

    model: str = "VM55LX-U"
    serial: str = "PL18VM55{id:06}"
    volume_report_length: Literal[1, 2] = 1
    volume_set_length: Literal[1, 2] = 2
    video_length: Literal[5, 7] = 7
    source_report_length: Literal[2, 4] = 4
    refuses_model: bool = False
    """It gives no model, like the RA series, on which the codes mean other things."""
    vouched_for: bool = False
    """The user has said that it is a VM, so a client may go on without its model."""
    presets: dict[int, dict[str, int | str]] = field(default_factory=dict)
    """Saved tiling, by the preset's wire value."""

    video_length_known: bool = field(default=False, init=False)
    model_refusal_known: bool = field(default=False, init=False)
    volume_set_refused: bool = field(default=False, init=False)
    """The client has had cause to fall back to the one-byte volume set."""

    @property
    @override
    def table(self) -> Table:
        return c.TABLE

    @override
    def status_byte(self, status: Status) -> int:
        return _STATUSES.get(status, _REFUSED)

    @override
    def forget_client(self) -> None:
        super().forget_client()
        self.video_length_known = False

    @override
    def note_answer(self, code: int, data: bytes, body: bytes, *, told: bool) -> None:
        if code == c.VOLUME_SET and len(data) == 2 and body != self.status(Status.DONE):
            self.volume_set_refused = True
        if told and body[0] == c.VIDEO_GET:
            self.video_length_known = True
        if told and self.refuses_model and (code, data) == _MODEL_READ:
            self.model_refusal_known = True

    @override
    def find_danger(self, code: int, data: bytes) -> str | None:
        harmless = code == POWER_GET or (code, data) == _MODEL_READ
        if self.model_refusal_known and not self.vouched_for and not harmless:
            return "sent to a panel that gave no model"
        return None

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

    @override
    def _names(self, code: int, data: bytes) -> tuple[str, ...]:
        if code == c.INFO_GET:
            return (c.INFO_ITEMS[data[0]],)
        return super()._names(code, data)

    @override
    def _allows(self, code: int, data: bytes) -> bool:
        if code == c.INFO_GET and self.refuses_model:
            return False
        return self.takes_length(code, len(data)) and super()._allows(code, data)

    @override
    def _read(self, code: int, data: bytes) -> bytes:
        values = super()._read(code, data)
        match code:
            case c.VIDEO_GET:
                return values[: self.video_length]
            case c.VOLUME_GET:
                return values[: self.volume_report_length]
            case c.SOURCE_GET:
                return (values + b"\x00\x01\x00")[: self.source_report_length]
        return values

    @override
    def _write(self, code: int, data: bytes) -> bool:
        match code:
            case c.SOURCE_SET:
                self.settings["source"] = data[0]
            case c.TILING_PRESET:
                self._use_preset(recall=bool(data[0]), preset=data[1])
            case c.AUTO_ADJUST if self.settings["source"] != c.VGA:
                return False
            case c.TILING_SET if not fits_wall(self._changes(code, data), _MAX_COLUMNS):
                return False
            case _:
                return super()._write(code, data)
        return True

    def _use_preset(self, *, recall: bool, preset: int) -> None:
        names = c.TABLE[c.TILING_SET].names
        if recall:
            saved = self.presets.get(preset, defaults(c.TABLE))
            self.settings.update({name: saved[name] for name in names})
        else:
            self.presets[preset] = {name: self.settings[name] for name in names}
        self.operations.append(f"{'recall' if recall else 'save'}_preset_{preset + 1}")
