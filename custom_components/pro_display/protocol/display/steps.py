"""What a call asks of one display."""

import asyncio
from collections.abc import Callable, Hashable, Mapping
from dataclasses import dataclass, field
from enum import StrEnum, auto
from itertools import count
import math
from typing import Any

from ..controls import POWER, Stage, Value
from ..driver import ConversationFactory
from ..link import Retries, Transition
from .barrier import Barrier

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
    spare: bool = False
    """It only reads, and takes only the time that the link has to spare."""
    place: int = field(default_factory=lambda: next(_places), init=False)

    @property
    def batch_key(self) -> Hashable:
        """What keeps its steps in one batch, with those of the rest of its scene."""
        return self if self.cause is None else self.cause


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
    reads_power_first: bool = False
    """Whether the power is read just before, whatever it was last seen to be."""
    not_before: float = -math.inf
    retries: Retries = field(default_factory=Retries)
    barrier: Barrier | None = None
    """What holds it back until a broadcast has gone in its place."""

    batch: int = field(default=0, init=False)
    bulk: bool = field(default=False, init=False)
    """True for a bulk call's step, and for a step that only checks a broadcast."""
    standby_until: float | None = field(default=None, init=False)
    """While the display is off: until when it waits for a turn-on."""
    transition: Transition | None = field(default=None, init=False)
    """The change of power or source that it has begun, and waits to see."""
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

    @property
    def changes(self) -> str | None:
        """The name of what it sets or adjusts."""
        return self.sets

    @property
    def is_relative(self) -> bool:
        """Whether what it sets depends on the present value."""
        return False

    @property
    def turns_on(self) -> bool:
        """Whether it is a turn-on."""
        return self.stage is Stage.POWER_ON

    @property
    def turns_off(self) -> bool:
        """Whether it is a turn-off."""
        return self.stage is Stage.POWER_OFF and not self.is_relative

    @property
    def needs_identity(self) -> bool:
        """Whether the display must have said who it is before this is sent."""
        return True

    async def outcome(self, *, shielded: bool = False) -> Any:
        """Wait for it, and raise if it failed. A shielded one outlives its waiter."""
        result = await (asyncio.shield(self.result) if shielded else self.result)
        if isinstance(result, Exception):
            raise result
        return result


@dataclass(eq=False, kw_only=True, slots=True)
class OperationStep(Step):
    """A read, a key press or an operation. It is never merged with another."""

    conversation: ConversationFactory[Any]
    subject: str | None = None
    """What it sets, if a later call that sets the same is to win over it."""
    adjusts: str | None = None
    """The setting that it moves by one step, as a volume key does."""
    uses_earlier_writes: bool = True
    """Whether it may act on the settings written before it, as saving a memory does."""
    changes_any_setting: bool = False
    """Whether it may change any setting, as a reset does."""
    identifies: bool = False
    """Whether it is part of asking the display who it is."""

    @property
    def sets(self) -> str | None:
        """The name of what it sets, for which only the last call counts."""
        return self.subject

    @property
    def changes(self) -> str | None:
        """The name of what it sets or adjusts."""
        return self.subject or self.adjusts

    @property
    def needs_identity(self) -> bool:
        """Whether the display must have said who it is before this is sent."""
        return not self.identifies


@dataclass(eq=False, kw_only=True, slots=True)
class WakeStep(OperationStep):
    """The turn-on of a display that has no power command: a read that must succeed."""

    @property
    def stage(self) -> Stage:
        """When it goes among the steps of its batch."""
        return Stage.POWER_ON

    @property
    def needs_identity(self) -> bool:
        """Whether the display must have said who it is before this is sent."""
        return False


@dataclass(eq=False, kw_only=True, slots=True)
class WriteStep(Step):
    """A value for one setting, power included."""

    key: str
    value: Value | Change
    own_stage: Stage = Stage.SETTING
    skip_if_equal_since: int | None = None
    """Skip the write if a read after this state mark shows the same value."""
    scope: Mapping[str, object] = field(default_factory=dict)
    """The source and modes that must be in use for it to be written."""
    sends: int = field(default=0, init=False)
    """How often a change of power or source has been sent to this display alone."""

    @property
    def stage(self) -> Stage:
        """When it goes among the steps of its batch."""
        if self.key != POWER:
            return self.own_stage
        return Stage.POWER_ON if self.value is True else Stage.POWER_OFF

    @property
    def sets(self) -> str:
        """The name of what it sets, for which only the last call counts."""
        return self.key

    @property
    def is_relative(self) -> bool:
        """Whether what it sets depends on the present value."""
        return callable(self.value)

    @property
    def needs_identity(self) -> bool:
        """Whether it is anything but a turn-on, or a toggle that may become one."""
        return self.key != POWER or self.turns_off


type AnyStep = OperationStep | WriteStep
