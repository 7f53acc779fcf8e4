"""One Samsung display: its state, and how it starts and stands by."""

from dataclasses import dataclass, field
from datetime import datetime, timedelta
from typing import override

from ..panel import now
from ..starting import StartingPanel
from .commands import ABSENT, DEFAULTS, TIMERS
from .models import DEFAULT, MODELS, Model

READS_OFF_FOR = 3.0
"""For how long after "on" it still answers as in standby."""
RECONNECT_AFTER = 10.0
LEAVES_NETWORK_AFTER = 60.0

_FIRST_TIME = datetime.fromisoformat("2024-01-01T12:00")
_UNSET_TIMES = (ABSENT, ABSENT, 1, 0) * 2


@dataclass(kw_only=True)
class SamsungPanel(StartingPanel):
    """A display. A model that is not in `MODELS` has what the default one has.

    After "on" it reads off for a moment, and is then silent until it has started. Its
    LAN port is down from the start of that silence until `RECONNECT_AFTER`.
    """

    id: int = 0
    model: str = DEFAULT
    serial: str = "0SIM3CAT{id:06}A"
    firmware: str = "S-KSU2EWWC-1080.7"
    name: str = "Signage"
    start_time: float = 30.0
    inputs: tuple[int, ...] = ()
    """The sources that can be selected, if not the model's."""
    reported_as: dict[int, int] = field(default_factory=dict)
    """The code that it reports for a source, such as 22 for 21."""
    empty_inputs: set[int] = field(default_factory=set)
    """The sources that have no signal."""
    lacks: set[str] = field(default_factory=set)
    """Commands that it does not have, by name, besides those its model lacks."""
    wall_side: int = 15
    wall_size: int = 100
    """How many displays a wall may have in all."""
    timer_size: int = 0
    """13 or 15 bytes, if not the model's."""
    timers: dict[int, tuple[int, ...]] = field(default_factory=dict)
    """The bytes of timers 1 to 7. They are kept, and never fire."""
    old_clock: bool = False
    """It has the clock without seconds, A7, in place of C5."""
    clock: datetime | None = _FIRST_TIME
    """What the clock was last set to, or None if it never was."""
    muted_in_standby: bool = True
    """Its status says muted in standby, as a QB43C's does."""
    stray_zero: bool = True
    """A 00 comes before its first reply after starting."""

    sets: list[str] = field(default_factory=list, init=False)
    """Each set that it has heard, as hex from the code on, without ID or length."""
    keys: list[int] = field(default_factory=list, init=False)
    """The remote control's keys that it was sent."""
    operations: list[str] = field(default_factory=list, init=False)
    """The one-shot commands that it has carried out."""
    owes_zero: bool = field(default=False, init=False)
    _clock_set_at: float | None = field(default=None, init=False)

    @override
    def __post_init__(self) -> None:
        super().__post_init__()
        product = self.product
        self.inputs = self.inputs or product.inputs
        self.timer_size = self.timer_size or product.timer_size
        days = (0, 0) * (1 if self.timer_size == 13 else 2)
        unset = (*_UNSET_TIMES, *days, 10 if product.has_sound else ABSENT, 0x21, 0)
        self.timers = dict.fromkeys(range(1, len(TIMERS) + 1), unset) | self.timers
        self.settings = {
            **DEFAULTS,
            "network_standby": int(not self.lan_sleeps),
            **({} if product.has_sound else {"volume": ABSENT, "mute": ABSENT}),
            **self.settings,
        }

    @property
    def product(self) -> Model:
        """What its model has."""
        return MODELS.get(self.model, MODELS[DEFAULT])

    @property
    def is_on(self) -> bool:
        """Whether it reports being on."""
        return self.power and not self.starting

    @property
    def silent(self) -> bool:
        """Whether it is in the part of its start in which it hears nothing."""
        return self.starting and now() >= self.started_at + READS_OFF_FOR

    @property
    @override
    def listening(self) -> bool:
        return super().listening and not self.silent

    @property
    def on_network(self) -> bool:
        """Whether its LAN port is up."""
        if self.power:
            return not (self.silent and now() < self.started_at + RECONNECT_AFTER)
        stays = self.settings["network_standby"] and not self.lan_sleeps
        return bool(stays) or now() < self.switched_at + LEAVES_NETWORK_AFTER

    def has(self, name: str) -> bool:
        """Return whether it has a command, even if it refuses that for now."""
        other_clock = "clock" if self.old_clock else "old_clock"
        return name not in {other_clock, *self.lacks, *self.product.lacks}

    def value(self, name: str) -> int:
        """Return a setting that is a number."""
        return int(self.settings[name])

    @override
    def start(self) -> None:
        super().start()
        self.owes_zero = self.stray_zero and self.start_time > 0

    def save_power(self) -> None:
        """Lose the signal on the input in use. It goes on answering, as on."""
        self.empty_inputs.add(self.value("source"))

    def read_clock(self) -> datetime | None:
        """Return the time by its clock, which runs from the first use."""
        if self.clock is None:
            return None
        if self._clock_set_at is None:
            self._clock_set_at = now()
        return self.clock + timedelta(seconds=now() - self._clock_set_at)

    def set_clock(self, time: datetime) -> None:
        """Set its clock."""
        self.clock, self._clock_set_at = time, now()
