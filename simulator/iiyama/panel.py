"""One iiyama ProLite: what it does with a well-formed command."""

from dataclasses import dataclass, field
import re
from typing import override

from ..sicp.panel import OFF, POWER_SET, Flaw, SicpPanel, Status
from ..sicp.table import Table
from . import commands as c

_STATUSES = {
    Status.DONE: 0x00,
    Status.TOO_HIGH: 0x01,
    Status.TOO_LOW: 0x02,
    Status.REFUSED: 0x03,
    Status.UNKNOWN: 0x03,
    Status.MALFORMED: 0x04,
}
_MODES_WITH_TCP = (3, 4)


@dataclass(kw_only=True)
class IiyamaPanel(SicpPanel):
    """A display that by default behaves as the manual says.

    Two settings are only in its menu: `power_save`, modes 1 to 4, and `wake_on_lan`.
    No real model string is known, so it gives the name on the manual.
    """

    standby_codes = (c.INFO_GET, c.LABEL_GET, c.SERIAL_GET)

    model: str = "LH5052UHS-B1"
    serial: str = "11700000{id:06}"
    version: str = "v3.00"
    platform: str = "Andes"
    platform_version: str = "Andes 1.0"
    inputs: tuple[int, ...] = c.SOURCES
    """The sources that it accepts. `settings` may hold any other code."""
    wide_tone: bool = False
    """Its treble and bass go to 100."""
    wakes_on_second_off: bool = False
    """An "off" in standby switches it on, as one LH66 did."""
    schedules_in_two_writes: bool = False
    """As on an LH66, a write that enables a page changes nothing else in it."""
    schedules: dict[int, tuple[int, ...]] = field(default_factory=dict)
    """By page: enabled, start hour and minute, end likewise, source, days, tag."""

    @override
    def __post_init__(self) -> None:
        super().__post_init__()
        menu = {"power_save": 1 if self.lan_sleeps else 3, "wake_on_lan": 1}
        self.settings = {**menu, **self.settings}
        self.schedules = dict.fromkeys(c.PAGES, c.EMPTY_PAGE) | self.schedules

    @property
    def baudrate(self) -> int:
        """The speed of its RS-232 port."""
        return 115200 if re.search(r"LH\d\d42UHS-B1", self.model) else 9600

    @property
    @override
    def table(self) -> Table:
        return c.WIDE_TONE_TABLE if self.wide_tone else c.TABLE

    @property
    @override
    def keeps_tcp(self) -> bool:
        return super().keeps_tcp and self.settings["power_save"] in _MODES_WITH_TCP

    @property
    @override
    def hears_wake(self) -> bool:
        return not self.keeps_tcp and bool(self.settings["wake_on_lan"])

    @override
    def status_byte(self, status: Status) -> int:
        return _STATUSES[status]

    @override
    def find_flaw(self, code: int, data: bytes) -> Flaw | None:
        if flaw := super().find_flaw(code, data):
            return flaw
        if code == c.VOLUME_LIMITS_SET and not data[0] <= data[2] <= data[1]:
            return Flaw("volume limits out of order", Status.REFUSED)
        if code == c.SCHEDULE_SET and data[5] in c.NEED_TAG and not data[7]:
            return Flaw("schedule without a tag", Status.REFUSED)
        return None

    @override
    def find_danger(self, code: int, data: bytes) -> str | None:
        if self.wakes_on_second_off and self.is_second_off(code, data):
            return "off sent to a panel in standby"
        return None

    def is_second_off(self, code: int, data: bytes) -> bool:
        """Whether a command is "off", though it is off already."""
        return (code, data) == (POWER_SET, bytes([OFF])) and not self.power

    @override
    def _names(self, code: int, data: bytes) -> tuple[str, ...]:
        if code in c.ITEMS:
            return (c.ITEMS[code][data[0]],)
        return super()._names(code, data)

    @override
    def _read(self, code: int, data: bytes) -> bytes:
        match code:
            case c.SCHEDULE_GET:
                return bytes(self.schedules[data[0]])
            case c.SOURCE_GET:
                return super()._read(code, data) + b"\x00\x01\x00"
            case c.GAINS_GET:
                return super()._read(code, data)[:3] + bytes(3)
        return super()._read(code, data)

    @override
    def _write(self, code: int, data: bytes) -> bool:
        match code:
            case c.SOURCE_SET if data[0] not in self.inputs:
                return False
            case c.SOURCE_SET:
                self.settings["source"] = data[0]
            case c.SCHEDULE_SET:
                self._schedule(data)
            case c.AUTO_ADJUST if self.settings["source"] != c.VGA:
                return False
            case _ if self.wakes_on_second_off and self.is_second_off(code, data):
                self.switch(True)
            case _:
                return super()._write(code, data)
        return True

    def _schedule(self, data: bytes) -> None:
        page, enabled = divmod(data[0], 16)
        unchanged = enabled and self.schedules_in_two_writes
        rest = self.schedules[page][1:] if unchanged else tuple(data[1:])
        self.schedules[page] = (enabled, *rest)
