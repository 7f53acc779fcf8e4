"""One Philips display: what it does with a well-formed command."""

from dataclasses import dataclass, field
from typing import override

from ..sicp.frames import Form
from ..sicp.panel import OFF, POWER_SET, Flaw, SicpPanel, Status
from ..sicp.table import Table, defaults
from ..sicp.tiling import fits_wall
from . import commands as c, sources
from .models import DEFAULT, MODELS, Model

RESTART_TIME = 60.0

_ACK, _NACK, _NAV = 0x06, 0x15, 0x18
_A6_STATUSES = {Status.DONE: 0x00, Status.MALFORMED: 0x04}
_A6_REFUSED = 0x03
_GROUP_OFF = 0xFF
_MODES_WITHOUT_TCP = {"power_save": (4, 5), "apm": (2,)}
_MODES_WITH_TCP = (6, 7)
_USER_1, _USER_2 = 0x00, 0x12
_FAILOVER = 5
_FAILOVER_REPORT = 17
_LOW_POWER_STANDBY = 0
_PICTURE = {"brightness", "color_temperature", "color_temperature_100k", "red_gain"}
_TEXTS = {
    "android_firmware": "FB01.05",
    "switch_firmware": "V1.02",
    "lan_firmware": "V1.01",
    "switch_2_firmware": "V1.03",
    "ip": "127000000001",
    "subnet": "255000000000",
    "gateway": "127000000001",
    "dns_1": "127000000001",
    "dns_2": "127000000001",
    "wifi_mac": "020000FFFFFF",
}


@dataclass(kw_only=True)
class PhilipsPanel(SicpPanel):
    """A display that behaves as the manual of its version says.

    A model in `MODELS` brings its version, platform and form, unless they are given.
    `source` holds the code of 1.88 and later, whatever numbering travels.
    """

    standby_codes = (c.INFO_GET, c.LABEL_GET, c.SERIAL_GET)

    model: str = DEFAULT
    serial: str = "HA1A0917{id:06}"
    build_date: str = "2024/01/12"
    version: str = ""
    platform: str = ""
    form: Form | None = None
    row_length: int = 0
    """How many columns a row counts for in the tiling geometry: 5 or 15."""
    inputs: tuple[int, ...] = ()
    """The sources that it has, and lists."""
    lacks: set[str] = field(default_factory=set)
    """Commands of its version that it does not have, by a setting's name."""
    fully_fitted: bool = False
    """It has all of its version's commands, whatever its model lacks."""
    identifies_in_standby: bool = True
    refuses_in_report: bool = False
    """It refuses A1 with a report whose one byte is 18."""
    echoes_hours_item: bool = False
    """The hours come after the 02 that asked for them."""
    schedules: dict[int, tuple[int, ...]] = field(default_factory=dict)
    """By page: enabled, start hour and minute, end likewise, source, days, tag."""

    keys: list[int] = field(default_factory=list, init=False)
    """The remote control's keys that it was sent."""
    schedule_brightness: dict[int, int] = field(default_factory=dict, init=False)
    cold_standby: bool = field(default=False, init=False)
    """It has not booted since the mains returned, so the LAN cannot wake it."""

    @override
    def __post_init__(self) -> None:
        model = self._model
        self.version = self.version or model.version
        self.platform = self.platform or model.platform
        self.row_length = self.row_length or model.row_length
        if not self.fully_fitted:
            self.lacks = self.lacks | model.lacks | c.RARE
        usual_form = Form.PLAIN if self.sicp >= 1.86 else Form.NO_GROUP
        self.form = Form(self.form or model.form or usual_form)
        self.inputs = self.inputs or tuple(self._old_sources) or sources.USUAL
        self.schedules = dict.fromkeys(c.PAGES, c.EMPTY_PAGE) | self.schedules
        self.settings = {
            **dict.fromkeys(("playlist", *c.EDGES), 0),
            "wake_on_lan": 1,
            **(self._sleeping_modes() if self.lan_sleeps else {}),
            **self.settings,
        }
        super().__post_init__()

    @property
    def sicp(self) -> float:
        """Its version, to compare: 1.6 is before 1.87, and 2.09 before 2.10."""
        return float(self.version)

    @property
    @override
    def table(self) -> Table:
        places = self._model.failover_places
        return c.table(self.sicp, self.platform, self.row_length, places)

    @property
    @override
    def speaks(self) -> Form:
        if self.settings.get("group_id") == _GROUP_OFF:
            return Form.NO_GROUP
        return Form(self.form or Form.PLAIN)

    @property
    @override
    def reply_group(self) -> int:
        # The manuals' examples show the display's own group from 2.07, and 00 before.
        return int(self.settings["group_id"]) if self.sicp >= 2.07 else 0

    @property
    @override
    def keeps_tcp(self) -> bool:
        sleeps = any(
            self.settings.get(name) in modes
            for name, modes in _MODES_WITHOUT_TCP.items()
        )
        if self.sicp < 2.10 and self.settings.get("power_save") not in _MODES_WITH_TCP:
            sleeps |= self.settings.get("eco_mode") == _LOW_POWER_STANDBY
        return super().keeps_tcp and not sleeps and not self.cold_standby

    @property
    @override
    def hears_wake(self) -> bool:
        deaf = self.keeps_tcp or self.cold_standby
        return not deaf and bool(self.settings["wake_on_lan"])

    @override
    def switch(self, on: bool) -> None:
        self.cold_standby &= not on
        super().switch(on)

    @override
    def restore_mains(self) -> None:
        super().restore_mains()
        self.cold_standby = not self.power

    @override
    def status_byte(self, status: Status) -> int:
        if self.speaks is Form.A6:
            return _A6_STATUSES.get(status, _A6_REFUSED)
        if status is Status.DONE:
            return _ACK
        # The manuals up to 2.01 have the two refusals the other way round.
        nacked = Status.UNKNOWN if self.sicp <= 2.01 else Status.MALFORMED
        return _NACK if status is nacked else _NAV

    @override
    def is_read(self, code: int) -> bool:
        return code in c.READS

    @override
    def in_standby_takes(self, code: int, data: bytes) -> bool:
        power_key = code == c.KEY and data[0] in (c.KEY_ON, c.KEY_OFF)
        return power_key or super().in_standby_takes(code, data)

    @override
    def find_flaw(self, code: int, data: bytes) -> Flaw | None:
        if code not in self.table and code in c.READS:
            fits = len(data) == len(c.READS[code].arguments)
            return (
                None if fits else Flaw("wrong length for the command", Status.UNKNOWN)
            )
        if flaw := super().find_flaw(code, data):
            return flaw
        if code in c.LIMIT_SETS and not data[0] <= data[2] <= data[1]:
            return Flaw("volume limits out of order", Status.REFUSED)
        if code == c.SOURCE_SET and self._source_of(data) is None:
            return Flaw("value out of range", Status.REFUSED)
        return None

    @override
    def find_danger(self, code: int, data: bytes) -> str | None:
        if code == c.KEY and self.sicp < 2.10:
            return "dangerous command that calibrates the color"
        return (
            f"dangerous command that {c.DANGERS[code]}" if code in c.DANGERS else None
        )

    @override
    def execute(self, code: int, data: bytes) -> bytes:
        if code not in self.table or self._lacks(self._names(code, data)):
            body = self.status(Status.UNKNOWN)
        else:
            body = super().execute(code, data)
        if code == c.INFO_GET and self.refuses_in_report and body[0] != code:
            return bytes([code, _NAV])
        return body

    @property
    def _model(self) -> Model:
        return MODELS.get(self.model.partition("/")[0], MODELS[DEFAULT])

    @property
    def _old_sources(self) -> dict[int, sources.OldSource]:
        return sources.old_sources(self.sicp, monitor=self.form is Form.A6)

    def _sleeping_modes(self) -> dict[str, int]:
        """Return the standby settings, as far as it has them, that turn TCP off."""
        return {
            name: modes[0]
            for code in c.STANDBY_SETS
            if code in self.table
            for name, modes in _MODES_WITHOUT_TCP.items()
            if name in self.table[code].names
            and modes[0] in self.table[code].arguments[0]
        }

    def _lacks(self, names: tuple[str, ...]) -> bool:
        return any(
            name in self.lacks or self.sicp < c.ITEMS_SINCE.get(name, 0)
            for name in names
        )

    def _source_of(self, data: bytes) -> int | None:
        if not (old := self._old_sources):
            return data[0]
        pair = tuple(data[:2])
        return next((code for code, source in old.items() if source.pair == pair), None)

    @override
    def _names(self, code: int, data: bytes) -> tuple[str, ...]:
        if code in c.ITEMS:
            return (c.ITEMS[code][data[0]],)
        return super()._names(code, data)

    @override
    def _allows(self, code: int, data: bytes) -> bool:
        names, settings = self._names(code, data), self.settings
        if settings["source"] in sources.ANDROID and _PICTURE.intersection(names):
            return False
        if code in self.standby_codes and not (
            self.power or self.identifies_in_standby
        ):
            return False
        user_mode = {"red_gain": _USER_1, "color_temperature_100k": _USER_2}
        needed = user_mode.get(names[0]) if self.sicp >= 2.10 else None
        if needed is not None and settings["color_temperature"] != needed:
            return False
        return super()._allows(code, data)

    @override
    def _read(self, code: int, data: bytes) -> bytes:
        match code:
            case c.INFO_GET | c.LABEL_GET:
                return self._text(*self._names(code, data)).encode()
            case c.ADDRESS_GET:
                address = self._text(*self._names(code, data))
                return b"\x00\x01" + data + address.encode()
            case c.SOURCE_GET:
                return self._source_report()
            case c.INPUTS_GET:
                return bytes([len(self.inputs), *self.inputs])
            case c.SCHEDULE_GET:
                return self._schedule_report(data[0])
            case c.FAILOVER_GET if self.sicp >= 2.10:
                # The manual's example has 14 places, and zeros up to the 17th.
                return super()._read(code, data).ljust(_FAILOVER_REPORT, b"\x00")
            case c.SCHEDULE_BRIGHTNESS_GET:
                return bytes([self.schedule_brightness.get(data[0], 0xFF)])
            case c.HOURS_GET if self.echoes_hours_item:
                return data + super()._read(code, data)
            case _ if code in c.EDGE_GETS:
                return data + self._values(*self._names(code, data))
        return super()._read(code, data)

    def _text(self, name: str) -> str:
        modern = self.sicp >= 2.09
        match name:
            case "model":
                suffix = "/00" if modern and "/" not in self.model else ""
                return self.model + suffix
            case "platform":
                return self.platform.split()[0]
            case "platform_version":
                return self.platform
            case "mac":
                return self.mac_bytes.hex().upper()
        texts = _TEXTS | {
            "version": f"V{self.version}",
            "firmware": self.firmware,
            "build_date": self.build_date,
        }
        return texts[name].removeprefix("V") if modern else texts[name]

    def _schedule_report(self, page: int) -> bytes:
        length = len(self.table[c.SCHEDULE_SET].arguments)
        enabled, *rest = self.schedules[page][:length]
        high = page << 4 if self._model.reports_schedule_page else 0
        return bytes([high | enabled, *rest])

    def _source_report(self) -> bytes:
        code = int(self.settings["source"])
        if old := self._old_sources:
            return bytes([0xFD, old[code].reported if code in old else code])
        return self._values("source", "playlist") + b"\x01\x00"

    @override
    def _write(self, code: int, data: bytes) -> bool:
        if not self._accepts(code, data):
            return False
        match code:
            case c.SOURCE_SET:
                self.settings["source"] = self._source_of(data) or 0
                tagged = self.sicp >= 2.01 and data[1] != c.NO_TAG
                self.settings["playlist"] = data[1] if tagged else 0
            case c.VOLUME_STEP:
                self._step(data)
            case c.SCHEDULE_SET | c.SCHEDULE_RESET | c.SCHEDULE_BRIGHTNESS_SET:
                self._schedule(code, data)
            case c.KEY:
                self._press(data[0])
            case c.VGA_SET if self.sicp <= 2.01:
                # These manuals mark the clock and the phase invalid.
                super()._write(code, self._values("vga_clock", "vga_phase") + data[2:])
            case _ if code in c.EDGE_SETS:
                self.settings[self._names(code, data)[0]] = data[1]
            case _:
                super()._write(code, data)
                self._suffer(code, data)
        self._limit_volumes()
        return True

    def _limit_volumes(self) -> None:
        for output in ("", "audio_out_"):
            if (name := f"{output}volume") in self.settings:
                lowest = int(self.settings[f"{output}minimum_volume"])
                highest = int(self.settings[f"{output}maximum_volume"])
                level = int(self.settings[name])
                self.settings[name] = min(max(level, lowest), highest)

    def _accepts(self, code: int, data: bytes) -> bool:
        """Whether its state lets a write through."""
        match code:
            case c.SOURCE_SET:
                return self._source_of(data) in self.inputs
            case c.AUTO_ADJUST:
                return self.settings["source"] == sources.VGA
            case c.TILING_SET:
                return fits_wall(self._changes(code, data), self.row_length)
            case c.FAILOVER_SET:
                return self.settings["auto_signal_detection"] == _FAILOVER
        if {"hour", "day"}.intersection(self._names(code, data)):
            return not self.settings["auto_time"]
        second_off = (code, data) == (POWER_SET, bytes([OFF])) and not self.power
        return not (second_off and self.sicp <= 1.87)

    def _step(self, steps: bytes) -> None:
        volumes = self.table[c.VOLUME_SET].settings.items()
        for (name, setting), step in zip(volumes, steps, strict=False):
            level = int(self.settings[name]) + (-1, 1, 0)[step]
            if level in setting.values:
                self.settings[name] = level

    def _schedule(self, code: int, data: bytes) -> None:
        if code == c.SCHEDULE_SET:
            page, enabled = divmod(data[0], 16)
            self.schedules[page] = (enabled, *data[1:], 0)[: len(c.EMPTY_PAGE)]
            return
        for page in data[:1] if data[0] else c.PAGES:
            if code == c.SCHEDULE_RESET:
                self.schedules[page] = c.EMPTY_PAGE
                self.schedule_brightness.pop(page, None)
            else:
                self.schedule_brightness[page] = data[1]

    def _press(self, key: int) -> None:
        self.keys.append(key)
        if key in (c.KEY_ON, c.KEY_OFF):
            self.switch(key == c.KEY_ON)
        elif key in (c.KEY_LOUDER, c.KEY_SOFTER):
            self._step(bytes([key == c.KEY_LOUDER]))
        elif key == c.KEY_MUTE:
            self.settings["mute"] = int(not self.settings["mute"])

    def _suffer(self, code: int, data: bytes) -> None:
        """Bear the consequences of a dangerous command."""
        match code:
            case c.FACTORY_RESET:
                self.settings.update(defaults(self.table))
            case c.RESTART | c.UPGRADE:
                self.reboot(RESTART_TIME)
            case c.ID_SET:
                self.id = data[0]
            case c.IDS_SET:
                self.id, self.settings["group_id"] = data
            case _ if code in c.STANDBY_SETS:
                self.lan_sleeps = False
