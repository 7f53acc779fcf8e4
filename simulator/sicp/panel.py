"""A panel that obeys a command table, whoever's it is."""

from abc import ABC, abstractmethod
from dataclasses import dataclass, field
from enum import Enum, auto
import math
from typing import ClassVar, NamedTuple, override

from ..panel import now
from ..wake import WakeablePanel
from .frames import Form
from .table import Table, defaults

STATUS = 0x00
POWER_SET = 0x18
POWER_GET = 0x19
OFF = 0x01
ON = 0x02

_FORCED_ON = 1
_LAST_STATUS = 2


class Status(Enum):
    """What became of a command. Its byte differs between makers and versions."""

    DONE = auto()
    REFUSED = auto()
    TOO_HIGH = auto()
    TOO_LOW = auto()
    UNKNOWN = auto()
    MALFORMED = auto()


class Flaw(NamedTuple):
    """What is wrong with a frame, and the status that it earns."""

    rule: str
    status: Status


@dataclass(kw_only=True)
class SicpPanel(WakeablePanel, ABC):
    """Power, standby, refusals, and settings that travel in groups."""

    standby_codes: ClassVar[tuple[int, ...]]
    """What it answers in standby, besides power."""

    firmware: str = "V1.004"
    build_date: str = "2018-04-12"
    ack_before_report: bool = False
    wake_time: float = 10.0
    """For how long after power-on it refuses everything but power."""
    off_while_waking: bool = False
    """It reports power as off until it has woken."""
    refused_on: dict[int, set[str]] = field(default_factory=dict)
    """Settings that it refuses only on one source, by the source's wire value."""
    damaged_writes: list[int] = field(default_factory=list)
    """Status bytes that answer the next writes, which are not carried out."""
    allowed: set[int] = field(default_factory=set)
    """Codes that are no breach, though dangerous or not in its table."""
    operations: list[str] = field(default_factory=list)
    """The one-shot commands that it has carried out."""

    sets: list[str] = field(default_factory=list, init=False)
    """Each command but a read that it has heard, as hex from the code on."""
    awake_at: float = field(default=-math.inf, init=False)
    standby_known_at: float = field(default=math.inf, init=False)
    """When the client learnt that it is in standby."""

    @override
    def __post_init__(self) -> None:
        super().__post_init__()
        self.settings = {
            **defaults(self.table),
            "operating_hours": 1234,
            **self.settings,
        }

    @property
    @abstractmethod
    def table(self) -> Table:
        """Its commands."""

    @abstractmethod
    def status_byte(self, status: Status) -> int:
        """Return a status as it travels."""

    @property
    def speaks(self) -> Form:
        """The one form of frame that it understands."""
        return Form.A6

    @property
    def reply_group(self) -> int:
        """The group byte of its replies, in the form that has one."""
        return 0

    @property
    def waking(self) -> bool:
        """Whether it is on, and not yet ready."""
        return self.power and now() < self.awake_at

    @property
    def keeps_tcp(self) -> bool:
        """Whether its LAN port stays up in standby."""
        return not self.lan_sleeps

    @property
    def hears_wake(self) -> bool:
        """Whether Wake-on-LAN ends its standby."""
        return True

    @override
    def switch(self, on: bool) -> None:
        if on and not self.power:
            self.awake_at = now() + self.wake_time
            self.standby_known_at = math.inf
        super().switch(on)

    def restore_mains(self) -> None:
        """Come up after a mains cut, as the cold start setting says."""
        start = self.settings["cold_start"]
        on = start == _FORCED_ON or (start == _LAST_STATUS and self.power)
        self.mains, self.power = True, False
        self.switch(on)

    def forget_client(self) -> None:
        """Expect nothing of the next client that the last one learnt."""
        self.standby_known_at = math.inf

    def note_answer(self, code: int, data: bytes, body: bytes, *, told: bool) -> None:
        """Note what an answer teaches the client, if it arrives in time."""

    def in_standby_takes(self, code: int, data: bytes) -> bool:
        """Whether a command is of use in standby."""
        return code in (POWER_GET, POWER_SET, *self.standby_codes)

    def find_flaw(self, code: int, data: bytes) -> Flaw | None:
        """Check a command against the table, whatever the panel's state."""
        if (command := self.table.get(code)) is None:
            return Flaw("unknown command", Status.UNKNOWN)
        if len(data) not in (len(command.arguments), *command.other_lengths):
            return Flaw("wrong length for the command", Status.MALFORMED)
        for byte, legal in zip(data, command.arguments, strict=False):
            if byte > max(legal):
                return Flaw("value out of range", Status.TOO_HIGH)
            if byte < min(legal):
                return Flaw("value out of range", Status.TOO_LOW)
            if byte not in legal:
                return Flaw("value out of range", Status.REFUSED)
        return None

    def find_danger(self, code: int, data: bytes) -> str | None:
        """Return why a client must not send a command to this panel as it is now."""
        return None

    def is_read(self, code: int) -> bool:
        """Whether a code changes nothing."""
        return code in self.table and self.table[code].reads

    def subject(self, code: int) -> str:
        """Return what a code is about: for a group, its first setting."""
        if code in (POWER_GET, POWER_SET):
            return "power"
        names = self.table[code].names if code in self.table else ()
        return names[0] if names else "unknown"

    def status(self, status: Status) -> bytes:
        """Return the body of a reply that holds no report."""
        return bytes([STATUS, self.status_byte(status)])

    def execute(self, code: int, data: bytes) -> bytes:
        """Carry out a flawless command, and return the body of its reply."""
        reads = self.is_read(code)
        if self.damaged_writes and not reads:
            return bytes([STATUS, self.damaged_writes.pop(0)])
        if not self._allows(code, data):
            return self.status(Status.REFUSED)
        if reads:
            return bytes([code]) + self._read(code, data)
        return self.status(Status.DONE if self._write(code, data) else Status.REFUSED)

    def _names(self, code: int, data: bytes) -> tuple[str, ...]:
        return self.table[code].names

    def _allows(self, code: int, data: bytes) -> bool:
        here = self.refused_on.get(int(self.settings["source"]), ())
        if self.refused.union(here).intersection(self._names(code, data)):
            return False
        if self.waking:
            return code in (POWER_GET, POWER_SET)
        return self.power or self.in_standby_takes(code, data)

    def _read(self, code: int, data: bytes) -> bytes:
        """Return a report: power, a group, the hours, or a text of that name."""
        if code == POWER_GET:
            on = self.power and not (self.off_while_waking and self.waking)
            return bytes([ON if on else OFF])
        if names := self.table[code].settings:
            return self._values(*names)
        (name,) = self._names(code, data)
        if name == "operating_hours":
            return int(self.settings[name]).to_bytes(2)
        return str(getattr(self, name)).encode()

    def _write(self, code: int, data: bytes) -> bool:
        """Carry out power, a group, or a one-shot; return whether it was accepted."""
        if code == POWER_SET:
            self.switch(data[0] == ON)
        elif self.table[code].settings:
            self.settings.update(self._changes(code, data))
        else:
            self.operations += self._names(code, data)
        return True

    def _values(self, *names: str) -> bytes:
        return bytes(int(self.settings[name]) for name in names)

    def _changes(self, code: int, data: bytes) -> dict[str, int]:
        """Return a group's settings as a write would leave them."""
        settings = self.table[code].settings.items()
        return {
            name: int(self.settings[name]) if value == setting.keep else value
            for (name, setting), value in zip(settings, data, strict=False)
        }
