"""One display on a link: the interface that every family has."""

from collections import Counter
from collections.abc import Callable, Mapping
from contextlib import suppress
from functools import partial
from itertools import groupby
import math
from operator import attrgetter
from typing import Any, NamedTuple

from .controls import (
    KEYS,
    POWER,
    SOURCE,
    VOLUME,
    VOLUME_DOWN,
    VOLUME_UP,
    Evidence,
    Keys,
    Operation,
    Range,
    Value,
    Values,
)
from .driver import AnyDriver, Broadcast
from .errors import (
    BadReply,
    CannotConnect,
    Declined,
    DidNotWake,
    DisplayError,
    DisplayOff,
    NoReply,
    OffNetwork,
    Refused,
    Unsupported,
    Unverified,
)
from .job import Conversation, Effect, Job, Priority, Request, broadcast
from .link import Link
from .monitor import IDENTITY, Monitor
from .state import Identity

# A scene that turns a display off may also hold settings, which must go first.
TURN_OFF_DELAY = 0.1
WAKE_ON_LAN_TIME = 60.0
SAVE_DELAY = 30.0
VOLUME_STEPS = 20
# A step starts from a volume that was set this recently; otherwise it is read first.
_RECENT = 3.0
_UNSAVED = "unsaved"


class RawExchange(NamedTuple):
    """The frames of a raw command."""

    sent: bytes
    reply: bytes


class Display:
    """Commands to one display. Each is acknowledged, or raises DisplayError."""

    def __init__(self, link: Link, driver: AnyDriver) -> None:
        self.link = link
        self.driver = driver
        self.address = driver.address
        self.controls = driver.controls
        self.operations = {op.name: op for op in driver.operations(driver.setup)}
        self.state = driver.state
        self.monitor = Monitor(link, driver, self.resume_saving)
        self._volume_set_at = -math.inf
        self.refusals: Counter[str] = Counter()
        """How often a write to each setting was declined."""
        self.asked: Counter[str] = Counter()
        """How often each setting was asked to change."""

    async def identify(self) -> Identity:
        """Check that something answers at this ID, and ask what it is."""
        with suppress(Declined):
            await self._prompt(self.monitor.read_heartbeat, attempts=1)
        with suppress(DisplayError):
            await self._prompt(partial(self._probed, self._read_identity))
        return self.state.identity or Identity()

    async def read(self, key: str) -> None:
        """Read a control, and any that share its reply, into the state."""
        await self._command(partial(self.monitor.read, self.controls[key].query))

    async def set_power(self, on: bool) -> None:
        """Turn on or off, without waiting for the warm-up."""
        if not self.driver.offers(POWER):
            raise Unsupported
        self.asked[POWER] += 1
        wake = self.driver.setup.wake if on else None
        if wake:
            await wake()
            if self.state.values.get(POWER) is not True:
                self.link.set_waking(self.address, WAKE_ON_LAN_TIME)
        job = partial(
            Job,
            address=self.address,
            talk=partial(self._probed, partial(self._switch, on)),
            name=POWER,
            delay=0.0 if on else TURN_OFF_DELAY,
            overtakes=attrgetter("changes") if on else None,
        )
        try:
            if wake and self.state.values.get(POWER) is True:
                with suppress(CannotConnect):
                    return await self.link.run(job())
                # It has left the network since it was last seen on.
                self.link.set_waking(self.address, WAKE_ON_LAN_TIME)
            await self.link.run(job())
        except DisplayError as err:
            if not self._is_asleep(err):
                raise
            if on:
                raise (DidNotWake if wake else OffNetwork) from err

    async def write(self, settings: Mapping[str, object]) -> None:
        """Write settings in order, all checked first, stopping at a failure."""
        checked = {key: self.check(key, value) for key, value in settings.items()}
        self.asked.update(checked.keys())
        for frame, keys in groupby(checked, self.driver.frame_of):
            changes = {key: checked[key] for key in keys}
            await self._command(
                partial(self._write, changes),
                name=frame,
                changes=changes,
                # A scene selects its source only once its turn-on has returned. Picture
                # settings belong to a source, so it goes before those that waited.
                overtakes=attrgetter("parked") if SOURCE in changes else None,
            )

    def check(self, key: str, value: object) -> Value:
        """Return a setting's value as it would be written, or raise what is wrong."""
        if not self.driver.offers(key):
            raise Unsupported
        return self.state.kind(key).check(value)

    async def confirm(self, key: str, value: Value) -> None:
        """Read a setting that was broadcast, and write it if it did not arrive."""
        if key == POWER:
            talk = partial(self._switch, bool(value), look_first=True)
            await self.link.run(
                Job(address=self.address, talk=partial(self._probed, talk))
            )
        else:
            await self._command(partial(self._confirm, key, value))

    async def step_volume(self, up: bool) -> None:
        """Change the volume by one step."""
        if VOLUME in self.controls:
            self.asked[VOLUME] += 1
            await self._command(partial(self._step_volume, up, {}))
        else:
            await self.trigger(VOLUME_UP if up else VOLUME_DOWN)

    async def trigger(self, key: str) -> None:
        """Fire a trigger."""
        await self._command(partial(self._trigger, key, None))

    def check_key(self, name: str) -> None:
        """Raise unless the display has a key of this name."""
        kind = self.controls[KEYS].kind
        assert isinstance(kind, Keys)
        kind.choice.check(name)

    async def press(self, name: str) -> None:
        """Press a key."""
        self.check_key(name)
        talk = partial(self._trigger, KEYS, name)
        await self._command(talk, needs_power=name != POWER)

    def operation(self, name: str, fields: Mapping[str, object]) -> Operation:
        """Return an operation, if the display has it and these arguments suit it."""
        if (operation := self.operations.get(name)) is None:
            raise Unsupported
        allowed = self.driver.setup.unverified
        if operation.evidence is Evidence.UNVERIFIED and not allowed:
            raise Unverified
        for field, kind in operation.fields.items():
            if field in fields:
                try:
                    kind.check(fields[field])
                except DisplayError as err:
                    err.details.setdefault("field", field)
                    raise
        return operation

    async def perform(self, name: str, /, **fields: Any) -> Any:
        """Carry out an operation, and return whatever it reads."""
        operation = self.operation(name, fields)
        result = await self._command(partial(getattr(self.driver, name), **fields))
        if isinstance(result, Broadcast):
            await self.link.run(broadcast(result.requests))
            result = None
        if operation.changes:
            self.monitor.expire()
            self.save_later()
        return result

    async def send_raw(self, command: str) -> RawExchange:
        """Send a command that a user spelled out, paced and framed like any other."""
        request = self.driver.raw_request(command)
        reply = await self._command(
            partial(self._raw, request),
            needs_power=not self.driver.raw_suits_standby(request),
        )
        return RawExchange(request.frame, reply)

    async def save_now(self) -> None:
        """Make the save that is owed, if one is."""
        if self.state.notes.get(_UNSAVED) and self.monitor.is_up:
            await self._command(self._save, needs_power=False)

    def resume_saving(self) -> None:
        """Arrange a save that a restart or standby has left owing."""
        if self.state.notes.get(_UNSAVED):
            self.save_later()

    async def _command[T](
        self,
        talk: Callable[[], Conversation[T]],
        *,
        needs_power: bool = True,
        **options: Any,
    ) -> T:
        if needs_power:
            talk = partial(self._powered, talk)
        job = Job(
            address=self.address,
            talk=partial(self._probed, talk),
            parked=needs_power and self.monitor.in_standby,
            **options,
        )
        try:
            return await self.link.run(job)
        except DisplayError as err:
            if self._is_asleep(err):
                raise DisplayOff from err
            raise

    async def _prompt(
        self, talk: Callable[[], Conversation[None]], **options: Any
    ) -> None:
        await self.link.run(
            Job(address=self.address, talk=talk, priority=Priority.PROMPT, **options)
        )

    def _is_asleep(self, err: DisplayError) -> bool:
        return self.monitor.in_standby and self.driver.may_be_asleep(err)

    def _probed[T](self, talk: Callable[[], Conversation[T]]) -> Conversation[T]:
        if self.monitor.owes_probe:
            yield from self.monitor.read_heartbeat()
        return (yield from talk())

    def _powered[T](self, talk: Callable[[], Conversation[T]]) -> Conversation[T]:
        """Run a conversation that a display in standby cannot have."""
        has_standby = POWER in self.controls
        if has_standby and not self.monitor.is_up:
            yield from self._require_power()
        try:
            return (yield from talk())
        except Refused:
            # It may have been switched off by hand since the last poll.
            if has_standby:
                yield from self._require_power()
            raise

    def _require_power(self) -> Conversation[None]:
        with suppress(Refused):
            yield from self.monitor.read_heartbeat()
        if self.monitor.in_standby:
            raise DisplayOff

    def _raw(self, request: Request) -> Conversation[bytes]:
        if request.effect is not Effect.READ:
            self.monitor.doubt()
        return (yield request)

    def _read_identity(self) -> Conversation[None]:
        return self.monitor.read(IDENTITY)

    def _switch(self, on: bool, *, look_first: bool = False) -> Conversation[None]:
        readable = not self.driver.is_assumed(POWER)
        # Looking costs one gap; a needless power-on costs a whole hold-off.
        look = readable and (look_first or (on and self.state.values.get(POWER)))
        if look and (yield from self._is_already(on)):
            self.link.unpark(self.address)
            return
        if not on:
            with suppress(Declined):
                yield from self._save()
        try:
            yield from self.driver.write({POWER: on})
        except Refused:
            # A panel may refuse to be put in the state that it is in.
            if not readable or not (yield from self._is_already(on)):
                raise
        else:
            self.monitor.switched(on)

    def _is_already(self, on: bool) -> Conversation[bool]:
        try:
            yield from self.monitor.read_heartbeat()
        except NoReply as err:
            if not self.driver.may_be_asleep(err):
                raise
            return False
        return self.state.values.get(POWER) is on

    def _write(self, changes: Values) -> Conversation[None]:
        for key, value in changes.items():
            kind = self.state.kind(key)
            if isinstance(kind, Range) and kind.provisional:
                yield from self.monitor.read(self.controls[key].query)
                self.check(key, value)
        try:
            self.monitor.learn((yield from self.driver.write(changes)))
        except Declined:
            self.refusals.update(changes.keys())
            raise
        if VOLUME in changes:
            self._volume_set_at = self.link.now()
        self.save_later()

    def _confirm(self, key: str, value: Value) -> Conversation[None]:
        yield from self.monitor.read(self.controls[key].query)
        if self.state.values.get(key) == value:
            self.save_later()
        else:
            yield from self._write({key: value})

    def _step_volume(self, up: bool, target: Values) -> Conversation[None]:
        # The target is fixed the first time, so a repeat cannot step twice.
        if not target:
            if self.link.now() - self._volume_set_at > _RECENT:
                yield from self.monitor.read(self.controls[VOLUME].query)
            kind, level = self.state.kind(VOLUME), self.state.values.get(VOLUME)
            if not isinstance(kind, Range) or not isinstance(level, int):
                raise BadReply
            step = max(1, kind.maximum // VOLUME_STEPS)
            level += step if up else -step
            target[VOLUME] = min(max(level, kind.minimum), kind.maximum)
        yield from self._write(target)

    def _trigger(self, key: str, name: str | None) -> Conversation[None]:
        if self.driver.triggers_wake:
            yield from self._require_power()
        yield from self.driver.trigger(self.controls[key], name)
        if key == self.driver.save_trigger:
            self.state.notes.pop(_UNSAVED, None)
        else:
            self.monitor.expire()

    def save_later(self) -> None:
        """Have the display store its settings once they have stopped changing."""
        if self.driver.save_trigger is None or not self.driver.setup.save_changes:
            return
        self.state.notes[_UNSAVED] = True
        self.link.post(
            Job(
                address=self.address,
                talk=partial(self._probed, self._save),
                priority=Priority.PROMPT,
                name=_UNSAVED,
                delay=SAVE_DELAY,
            )
        )

    def _save(self) -> Conversation[None]:
        trigger = self.driver.save_trigger
        owed = self.driver.setup.save_changes and self.state.notes.get(_UNSAVED)
        if trigger and owed:
            # An unanswered save would shut the display out for the whole reply time.
            yield from self.monitor.read_heartbeat()
            if not self.monitor.in_standby:
                yield from self._trigger(trigger, None)
