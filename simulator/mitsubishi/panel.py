"""One MDT652S: what it stores, measures and does."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from datetime import datetime, timedelta
import math
from typing import Literal, NamedTuple, override

from ..panel import Panel, now
from . import opcodes
from .opcodes import Item

POWER_BLACKOUT = 7.0
PROGRAMS = 7
_TEMPERATURE_MAXIMUM = 0xFF


class Schedule(NamedTuple):
    """One program, in wire values. The default has no times and is disabled."""

    on_hour: int = 24
    on_minute: int = 60
    off_hour: int = 24
    off_minute: int = 60
    source: int = 7
    weekdays: int = 0
    flags: int = 0


class Timing(NamedTuple):
    """The timing report, in hundredths of a kilohertz and of a hertz."""

    status: int = 0b11
    horizontal: int = 6750
    vertical: int = 6000


class Light(NamedTuple):
    """What auto brightness works from."""

    front: int
    back: int
    picture_level: int


@dataclass(kw_only=True)
class MitsubishiPanel(Panel):
    """An MDT652S. Its monitor ID is `id`, which no reset changes."""

    model: str = "MDT652S"
    serial: str = "MDT{id:07}"
    """The ID that it starts with replaces `{id}`."""
    hex_text: bool = False
    """Whether model and serial go as two hex digits a character, as NEC's do."""
    null_type: Literal["A", "B"] = "B"
    maxima: dict[str, int] = field(default_factory=dict)
    """Settings whose maximum is not the table's."""
    reset_time: float = 0.0
    """How much longer the reply to a factory or screen reset takes."""
    off_mode: int = 4
    """The power mode that it reports in standby. An LM55P1 gives 0F."""
    boot_nulls: float = 0.0
    """For how long after power-on it answers with NULL. An LDT551V starts in 14 s."""
    brightness_per_mode: dict[int, int] | None = None
    """If it keeps one for each picture mode, the brightness by the mode's code."""

    temperatures: list[int] = field(default_factory=lambda: [25, 31])
    timing: Timing = field(default_factory=Timing)
    diagnosis: list[int] = field(default_factory=list)
    """The codes of the self-tests that fail."""
    light: Light = field(default_factory=lambda: Light(320, 180, 96))
    shared_light: Light | None = None
    """The readings last shared with it."""
    auto_brightness_parameters: int = 0
    asset_text: str = ""
    schedules: list[Schedule] = field(default_factory=lambda: [Schedule()] * PROGRAMS)
    date_time: datetime = field(
        default_factory=lambda: datetime.fromisoformat("2011-05-24 12:00")
    )
    """What its clock was last set to. It runs from then, or from the first read."""
    daylight_saving: bool = False
    av_mute: bool = False
    assigning_id: bool = False

    performed: list[str] = field(default_factory=list)
    """The momentary operations that it has carried out, resets included."""
    saves: int = 0
    quick_saves: int = 0
    _clock_started: float | None = field(default=None, init=False)
    _started_at: float = field(default=-math.inf, init=False)

    def __post_init__(self) -> None:
        self.serial = self.serial.format(id=self.id)
        self.settings = self._defaults(opcodes.ITEMS.values()) | self.settings

    @property
    def starting(self) -> bool:
        """Whether it is still too early after power-on for a proper answer."""
        return now() < self._started_at

    @override
    def switch(self, on: bool) -> None:
        if on and not self.power:
            self._started_at = now() + self.boot_nulls
        super().switch(on)

    @override
    def press_power(self, on: bool) -> None:
        changed = on != self.power
        super().press_power(on)
        if changed:
            self.deaf_until = max(self.deaf_until, now() + POWER_BLACKOUT)

    def maximum(self, item: Item) -> int:
        """Return what it puts in a reply's maximum field."""
        usual = max(item.values, default=_TEMPERATURE_MAXIMUM)
        return self.maxima.get(item.name, usual)

    def accepts(self, item: Item, value: int) -> bool:
        """Return whether a value is in range on this display."""
        if isinstance(item.values, range):
            return item.values.start <= value <= self.maximum(item)
        return value in item.values and value <= self.maximum(item)

    def read(self, name: str) -> int:
        """Return an item's wire value, which for a momentary one is 0."""
        if name == "monitor_id":
            return self.id
        if name == "temperature":
            return self.temperatures[self.read("temperature_sensor") - 1] & 0xFFFF
        return int(self.settings.get(name, 0))

    def write(self, item: Item, value: int) -> bool:
        """Take a value that is in range, and return False if it is refused."""
        if item.name in self.refused or self._source_rules_out(item.name, value):
            return False
        if item.momentary:
            if value:
                self._perform(item.name)
        elif item.name == "monitor_id":
            self.id = value
        elif item.name == "mute":
            self.settings["mute"] = value or opcodes.UNMUTED
        elif item.name == "picture_mode":
            self.select_mode(value)
        else:
            self.settings[item.name] = value
        return True

    def select_mode(self, mode: int) -> None:
        """Change the picture mode, by command or by hand."""
        if (kept := self.brightness_per_mode) is not None:
            kept[self.read("picture_mode")] = self.read("brightness")
            self.settings["brightness"] = kept.get(mode, self.read("brightness"))
        self.settings["picture_mode"] = mode

    def read_clock(self) -> datetime:
        """Return the time that it shows."""
        if self._clock_started is None:
            self._clock_started = now()
        return self.date_time + timedelta(seconds=now() - self._clock_started)

    def set_clock(self, date_time: datetime) -> None:
        """Start its clock from a time."""
        self.date_time = date_time
        self._clock_started = now()

    def _source_rules_out(self, name: str, value: int) -> bool:
        # The manual puts HDMI in neither PC mode nor A/V mode, so it takes both.
        source = self.read("source")
        return name == "picture_mode" and (
            (value == opcodes.SRGB and source in opcodes.AV_SOURCES)
            or (value == opcodes.CINEMA and source in opcodes.PC_SOURCES)
        )

    def _perform(self, name: str) -> None:
        self.performed.append(name)
        self.settings |= self._defaults(opcodes.RESETS.get(name, {}).values())
        if name == "factory_reset":
            self.schedules = [Schedule()] * PROGRAMS
            self.auto_brightness_parameters = 0

    def _defaults(self, items: Iterable[Item]) -> dict[str, int | str]:
        return {
            item.name: min(item.default, self.maximum(item))
            for item in items
            if item.default is not None
        }
