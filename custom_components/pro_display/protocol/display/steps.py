"""What a call asks of one display."""

import asyncio
from collections.abc import Callable, Hashable, Mapping
from dataclasses import dataclass, field
from enum import StrEnum, auto
from itertools import count
import math
from typing import Any

from ..controls import POWER, Stage, Value
from ..conversation import Talk
from ..link.retries import Retries

# Works out a value from the present one, as a toggle or a volume step does.
type Change = Callable[[Value], Value]

_places = count(1)


@dataclass(frozen=True, eq=False)
class Call:
    """Something that is asked for. It takes its place in the order as it is made."""

    cause: Hashable = None
    """What the calls of one scene have in common."""
    bulk: bool = False
    """It has many steps, which share the link with polls and let commands pass."""
    place: int = field(default_factory=lambda: next(_places), init=False)


class Outcome(StrEnum):
    """What became of a setting that did not fail."""

    CHANGED = auto()
    UNCHANGED = auto()
    """A fresh read showed that it had the value."""
    SUPERSEDED = auto()
    """A later call had the last word."""


@dataclass(eq=False, kw_only=True, slots=True)
class Step:
    """One thing that a call asks of a display, and how long it has waited."""

    call: Call
    needs_power: bool = True
    looks: bool = False
    """Whether the power is read just before, whatever it was last seen to be."""
    not_before: float = -math.inf
    retries: Retries = field(default_factory=Retries)

    batch: int = field(default=0, init=False)
    bulk: bool = field(default=False, init=False)
    """As its call is, or because all that is left of it is to check a broadcast."""
    standby_until: float | None = field(default=None, init=False)
    """While the display is off: until when it waits for a turn-on."""
    result: asyncio.Future[Any] = field(
        default_factory=lambda: asyncio.get_running_loop().create_future(), init=False
    )
    """What it returns, or the error that it failed with."""

    @property
    def stage(self) -> Stage:
        """When it goes among the steps of its batch."""
        return Stage.SETTING

    @property
    def sets(self) -> str | None:
        """The name of what it sets, for which only the last call counts."""
        return None

    async def outcome(self, *, shielded: bool = False) -> Any:
        """Wait for it, and raise if it failed. A shielded one outlives its waiter."""
        result = await (asyncio.shield(self.result) if shielded else self.result)
        if isinstance(result, Exception):
            raise result
        return result


@dataclass(eq=False, kw_only=True, slots=True)
class Errand(Step):
    """A read, a key press or an operation. It is never merged with another."""

    talk: Talk[Any]
    subject: str | None = None
    """What it sets, if a later call that sets the same is to win over it."""
    depends: bool = True
    """Whether it may act on the settings written before it, as saving a memory does."""
    sweeping: bool = False
    """Whether it may change any setting, as a reset does."""
    for_anyone: bool = False
    """Whether it may go to a display that has not been recognised."""

    @property
    def sets(self) -> str | None:
        """The name of what it sets, for which only the last call counts."""
        return self.subject


@dataclass(eq=False, kw_only=True, slots=True)
class Write(Step):
    """A value for one setting, power included."""

    key: str
    value: Value | Change
    own_stage: Stage = Stage.SETTING
    unless_read_since: int | None = None
    """With a mark of the state: it is sent only if a read since then differs."""
    scope: Mapping[str, object] = field(default_factory=dict)
    """The source and modes that must be in use for it to be written."""
    at_front: asyncio.Event | None = None
    """While it waits for a broadcast: set once nothing has to go before the frame."""

    @property
    def stage(self) -> Stage:
        """When it goes among the steps of its batch."""
        if self.key != POWER:
            return self.own_stage
        return Stage.POWER_ON if self.turns_on else Stage.POWER_OFF

    @property
    def sets(self) -> str:
        """The name of what it sets, for which only the last call counts."""
        return self.key

    @property
    def is_relative(self) -> bool:
        """Whether its value depends on the present one."""
        return callable(self.value)

    @property
    def turns_on(self) -> bool:
        """Whether it is a turn-on."""
        return self.key == POWER and self.value is True


type AnyStep = Errand | Write
