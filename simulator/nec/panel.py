"""One MultiSync display: what it stores, measures and does."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from datetime import datetime, timedelta
import math
from typing import NamedTuple, override

from ..panel import Panel, now
from .items import HDMI, MUTED, SET_ONLY_HDMI, UNMUTED, Item
from .models import MODELS, UNLISTED, Generation
from .pacing import HOLD_OFFS, reached
from .schedules import ENABLED, Event, Schedule

ON, POWER_SAVE, SUSPEND, OFF = 1, 2, 3, 4
_HEAT_SHUTDOWN = 0xA0
RESETS = {
    0x01: "factory_reset",
    0x02: "picture_reset",
    0x03: "adjust_reset",
    0x04: "audio_reset",
    0x05: "schedule_reset",
    0x06: "pip_reset",
    0x07: "osd_reset",
    0x08: "multi_display_reset",
    0x09: "protection_reset",
    0x0A: "advanced_option_reset",
    0x0B: "advanced_option_2_reset",
    0x0C: "external_control_reset",
    0x0D: "remote_reset",
    0x0F: "slot_reset",
    0x10: "network_reset",
    0x11: "protection_reset",
    0x13: "input_reset",
}
_NO_LAN_IN_STANDBY = {"standby_mode": 2, "lan_power": 1, "power_save_depth": 1}
_FAN_AUTO, _FAN_ON = 1, 2
_NATIVE, _CUSTOM = 2, 11
_SUPER = 3
_IR_LOCKED = 4
_FAN_SETS = {4: 2, 5: 3}
_POWER, _STANDBY, _POWER_ON, _MUTE = 0x03, 0x4E, 0x52, 0x1B
_VOLUME_STEPS = {0x16: -1, 0x17: 1}
WAKING_KEYS = (_POWER, _POWER_ON)


class Timing(NamedTuple):
    """The timing report, in hundredths of a kilohertz and of a hertz."""

    status: int = 0b11
    horizontal: int = 6750
    vertical: int = 6000


@dataclass(kw_only=True)
class NecPanel(Panel):
    """A display of the generation that its model belongs to. No reset changes `id`."""

    model: str = "M551"
    serial: str = "NEC{id:07}"
    """The ID that it starts with replaces `{id}`, here and in the MAC."""
    mac: str = "02:00:00:00:4e:{id:02x}"
    firmware: str = ""
    inputs: dict[int, str] = field(default_factory=dict)
    """The name of each input that is fitted, by the code that reads back."""
    maxima: dict[str, int] = field(default_factory=dict)
    """Settings whose maximum is not the table's."""
    ignored: set[str] = field(default_factory=set)
    """Settings whose sets it echoes as if they had worked."""

    latency: float = 0.15
    boot_silence: float = 10.0
    busy_time: float = 5.0
    """For how long it answers NULL after what has a hold-off, and any boot silence.

    It is never busy beyond the hold-off.
    """
    busy_until: float = -math.inf
    off_mode: int = OFF
    """The power mode that it reports when not on: 2 is power save, and 3 suspend."""
    lan_sleeps: bool = False
    """Whether standby takes the LAN port down, whatever the settings say."""
    identifies_in_standby: bool = True
    """Whether it gives model and serial number in standby, which no source says."""
    answers_when_off: bool = True
    """Whether it takes the input and diagnosis when not on. No manual promises it."""
    answers_broadcast_writes: bool = True
    """Only a read has been seen answered, so a client can count on neither."""
    type_field: int | None = None
    """What it sends as every opcode's type, in place of the right one."""
    text_padding: int = 0
    """How many NULs follow its model and serial number."""

    temperatures: list[int] = field(default_factory=lambda: [65, 62, 71])
    """In half degrees. Its generation may have fewer sensors."""
    fans: list[int] = field(default_factory=lambda: [1, 1, 1])
    """Each 0 for off, 1 for on or 2 for failed. Its generation may have fewer."""
    fan_offsets: dict[int, int] = field(default_factory=dict)
    """By temperature sensor, the fan control's code while that is automatic."""
    shows_tiling_frame: bool = False
    minutes_on: int = 74_070
    minutes_total: int = 150_000
    illuminance: int = 320
    presence: bool | None = None
    """None without the sensor, which is an accessory."""
    signal: bool = True
    empty_inputs: set[int] = field(default_factory=set)
    """The inputs that have no signal, whatever `signal` says."""
    timing: Timing = field(default_factory=Timing)
    diagnosis: list[int] = field(default_factory=list)
    """The codes of the self-tests that fail."""
    asset_text: str = ""
    schedules: list[Schedule] = field(default_factory=list)
    events: list[Event] = field(default_factory=list)
    date_time: datetime = field(
        default_factory=lambda: datetime.fromisoformat("2021-05-24 12:00")
    )
    """What its clock was last set to. It runs from then, or from the first read."""
    daylight_saving: bool = False
    daylight_saving_rule: str = "0305010200100501020000"
    time_server: str = ""
    uses_time_server: bool = False
    pin: str = "0000"
    secured: bool = False

    sets: list[tuple[str, int | str]] = field(default_factory=list)
    """Every write that it has heard, carried out or not, with a command's arguments."""
    performed: list[str] = field(default_factory=list)
    """The momentary operations that it has carried out, resets included."""
    keys: list[int] = field(default_factory=list)
    saves: int = 0
    _clock_started: float | None = field(default=None, init=False)

    def __post_init__(self) -> None:
        generation = self.generation
        self.serial = self.serial.format(id=self.id)
        self.mac = self.mac.format(id=self.id)
        self.firmware = self.firmware or generation.firmware
        self.inputs = self.inputs or dict(generation.inputs)
        self.settings = self._factory_settings() | self.settings
        self.fans = self.fans[: generation.fans]
        sensors = generation.items.get(0x0278)
        self.temperatures = self.temperatures[: len(sensors.values) if sensors else 0]
        self._fill_schedules()

    @property
    def generation(self) -> Generation:
        """What its manual gives it."""
        return MODELS.get(self.model, UNLISTED)

    @property
    def busy(self) -> bool:
        """Whether it answers everything with NULL."""
        return not reached(self.busy_until)

    @property
    def on_network(self) -> bool:
        """Whether its LAN port is up."""
        return self.power or not (
            self.lan_sleeps or self.settings.items() & _NO_LAN_IN_STANDBY.items()
        )

    @property
    def power_mode(self) -> int:
        """What a power read gives."""
        return ON if self.power else self.off_mode

    @property
    def saving_power(self) -> bool:
        """Whether it is dark for want of a signal, and not switched off."""
        return self.power_mode in (POWER_SAVE, SUSPEND)

    @property
    def has_signal(self) -> bool:
        """Whether the input in use has a signal."""
        return self.signal and self.settings["source"] not in self.empty_inputs

    def save_power(self) -> None:
        """Lose the signal on the input in use, and go dark."""
        self.empty_inputs.add(self.read("source"))
        self.power, self.off_mode = False, POWER_SAVE

    def overheat(self) -> None:
        """Shut down for heat."""
        self.diagnosis.append(_HEAT_SHUTDOWN)
        self.switch(False)

    @override
    def switch(self, on: bool) -> None:
        if on != self.power:
            self._work_on("power", self.boot_silence if on else 0.0)
        self.off_mode = OFF
        super().switch(on)

    def in_group(self, group: int) -> bool:
        """Return whether it belongs to a group, A being 0."""
        return bool(self.read("groups") >> group & 1)

    def maximum(self, item: Item) -> int:
        """Return what it puts in a reply's maximum field."""
        if item.name in self.maxima:
            return self.maxima[item.name] - item.offset
        if item.name == "temperature_sensor":
            return len(self.temperatures)
        if item.name == "fan" and len(self.fans) != self.generation.fans:
            return len(self.fans)
        return max(item.values) if item.maximum is None else item.maximum

    def accepts(self, item: Item, value: int) -> bool:
        """Return whether a value is in range on this display."""
        if isinstance(item.values, range):
            return item.values.start <= value <= self.maximum(item)
        return value in item.values and value <= self.maximum(item)

    def has(self, item: Item) -> bool:
        """Return whether the hardware behind an opcode is fitted."""
        match item.name:
            case "temperature" | "temperature_sensor":
                return bool(self.temperatures)
            case "fan" | "fan_status":
                return bool(self.fans)
            case "presence":
                return self.presence is not None
        return True

    def read(self, name: str) -> int:
        """Return a setting's wire value, which for a momentary item is 0."""
        if name == "cooling_fan" and self.settings[name] == _FAN_AUTO:
            return self.fan_offsets.get(self.read("temperature_sensor"), _FAN_AUTO)
        if name in self.settings:
            return int(self.settings[name])
        if name == "temperature":
            return self.temperatures[self.read("temperature_sensor") - 1] & 0xFFFF
        if name == "fan_status":
            fan = self.read("fan")
            in_set = self.fans[: _FAN_SETS.get(fan, 0)]
            return self.fans[fan - 1] if fan <= len(self.fans) else max(in_set)
        return {
            "power": self.power_mode,
            "monitor_id": self.id,
            "illuminance": self.illuminance,
            "human_sensor_fitted": 1 if self.presence is None else 2,
            "presence": 2 if self.presence else 1,
            "half_hours_on": min(self.minutes_on // 30, 0xFFFF),
            "half_hours_total": min(self.minutes_total // 30, 0xFFFF),
            "minutes_on_high": self.minutes_on >> 16,
            "minutes_on_low": self.minutes_on & 0xFFFF,
            "minutes_total_high": self.minutes_total >> 16,
            "minutes_total_low": self.minutes_total & 0xFFFF,
        }.get(name, 0)

    def write(self, item: Item, value: int) -> None:
        """Take a value that is in range."""
        name = item.name
        if item.momentary:
            if value:
                self._perform(RESETS[value] if name == "reset" else name, value)
            return
        match name:
            case "source" | "pip_input":
                self._select(name, value)
            case _ if name.startswith("priority") and self.generation.set_only_hdmi:
                self.settings[name] = HDMI if value == SET_ONLY_HDMI else value
            case "monitor_id":
                self.id = value
            case "mute":
                self.settings[name] = value or UNMUTED
            case "tiling_mode":
                self.settings[name] = 1 if value == 3 else value
                self.shows_tiling_frame = value == 1
            case "information_osd" if isinstance(item.values, range):
                self.settings[name] = min(value, 1)
            case "external_control" | "lan_port" if value != self.settings[name]:
                self.settings[name] = value
                self.deaf_until = math.inf
            case _:
                self._store(name, value + item.offset)

    def _store(self, name: str, value: int) -> None:
        """Keep a setting, with its effect on others."""
        settings = self.settings
        match name:
            case "input_change" if value == _SUPER:
                # The manual wants both inputs set first. Ignoring the set is our guess.
                if settings["quick_input_1"] == settings["quick_input_2"]:
                    return
            case "cooling_fan" if value != _FAN_ON:
                self.fan_offsets[self.read("temperature_sensor")] = value
                value = _FAN_AUTO
            case "color_temperature" if settings.get("color_preset") == _NATIVE:
                # The menu has one item for both, so a temperature replaces native.
                settings["color_preset"] = _CUSTOM
            case "ir_control" if "ir_lock" in settings:
                settings["ir_lock"] = 2 if value == _IR_LOCKED else 1
            case "ir_lock":
                settings["ir_control"] = 1 if value == 1 else _IR_LOCKED
        settings[name] = value

    def press(self, key: int) -> None:
        """Take a remote control's key. All but power and sound are only noted."""
        self.keys.append(key)
        if key in (_POWER, _STANDBY, _POWER_ON):
            self.switch(not self.power if key == _POWER else key == _POWER_ON)
        elif key == _MUTE:
            self.settings["mute"] = UNMUTED if self.read("mute") == MUTED else MUTED
        elif step := _VOLUME_STEPS.get(key):
            loudest = self.maxima.get("volume", 100)
            self.settings["volume"] = max(0, min(self.read("volume") + step, loudest))

    def enable_schedule(self, slot: int, enabled: bool) -> None:
        """Switch one pair of times on or off."""
        old = self.schedules[slot]
        flags = old.flags | ENABLED if enabled else old.flags & ~ENABLED
        self.schedules[slot] = old._replace(flags=flags)

    def read_clock(self) -> datetime:
        """Return the time that it shows."""
        if self._clock_started is None:
            self._clock_started = now()
        return self.date_time + timedelta(seconds=now() - self._clock_started)

    def set_clock(self, date_time: datetime) -> None:
        """Start its clock from a time."""
        self.date_time = date_time
        self._clock_started = now()

    def _select(self, name: str, code: int) -> None:
        if self.generation.set_only_hdmi:
            if code == HDMI:
                return
            code = HDMI if code == SET_ONLY_HDMI else code
        if code in self.inputs and code != self.settings[name]:
            self.settings[name] = code
            self._work_on(name)
            if name == "source" and self.saving_power and self.has_signal:
                self.power, self.off_mode = True, OFF

    def _work_on(self, subject: str, silence: float = 0.0) -> None:
        if subject in HOLD_OFFS:
            self.busy_until = now() + min(silence + self.busy_time, HOLD_OFFS[subject])

    def _perform(self, name: str, value: int) -> None:
        self.performed.append(name)
        self._work_on(name)
        if name in ("enable_schedule", "disable_schedule"):
            self.enable_schedule(value - 1, name == "enable_schedule")
        elif name == "factory_reset":
            self.settings |= self._factory_settings()
            self.fan_offsets.clear()
        elif name == "remote_reset":
            items = self.generation.items
            self.settings |= self._defaults((items[0x0270], items[0x0234]))
        elif menu := self.generation.menus.get(name.removesuffix("_reset")):
            self.settings |= self._defaults(menu.values())
        if name in ("factory_reset", "schedule_reset"):
            self.schedules, self.events = [], []
            self._fill_schedules()

    def _fill_schedules(self) -> None:
        spare = self.generation.programs - len(self.schedules)
        self.schedules = self.schedules + [Schedule()] * spare
        self.events = self.events + [Event()] * (
            self.generation.events - len(self.events)
        )

    def _factory_settings(self) -> dict[str, int | str]:
        generation = self.generation
        return self._defaults(generation.items.values()) | generation.command_settings

    def _defaults(self, items: Iterable[Item]) -> dict[str, int | str]:
        return {
            item.name: min(item.default, self.maxima.get(item.name, item.default))
            for item in items
            if item.default is not None
        }
