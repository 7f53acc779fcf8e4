"""One display on a link: the interface that every family has."""

from collections import Counter
from collections.abc import Mapping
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
from .conversation import Conversation, Effect, Request, Talk
from .driver import AnyDriver, Broadcast
from .errors import (
    BadReply,
    Declined,
    DisplayError,
    DisplayOff,
    Unsupported,
    Unverified,
)
from .guards import powered, probed, require_power
from .job import Job, Priority, broadcast
from .link import Link
from .monitor import IDENTITY, Monitor
from .power import PowerSwitch
from .saving import Autosave
from .state import Identity

VOLUME_STEPS = 20
# A step starts from a volume that was set this recently; otherwise it is read first.
_RECENT = 3.0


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
        self.monitor = Monitor(link, driver)
        self.autosave = Autosave(link, driver, self.monitor)
        self.monitor.on_power_on = self.autosave.resume
        self.power = PowerSwitch(link, driver, self.monitor, self.autosave)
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
            await self._prompt(partial(probed, self.monitor, self._read_identity))
        return self.state.identity or Identity()

    async def read(self, key: str) -> None:
        """Read a control, and any that share its reply, into the state."""
        await self._command(partial(self.monitor.read, self.controls[key].query))

    async def set_power(self, on: bool) -> None:
        """Turn on or off, without waiting for the warm-up."""
        if not self.driver.offers(POWER):
            raise Unsupported
        self.asked[POWER] += 1
        await self.power.set(on)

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
            await self.power.confirm(bool(value))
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
            self.autosave.changed()
        return result

    async def send_raw(self, command: str) -> RawExchange:
        """Send a command that a user spelled out, paced and framed like any other."""
        request = self.driver.raw_request(command)
        reply = await self._command(
            partial(self._raw, request),
            needs_power=not self.driver.raw_suits_standby(request),
        )
        return RawExchange(request.frame, reply)

    async def _command[T](
        self,
        talk: Talk[T],
        *,
        needs_power: bool = True,
        **options: Any,
    ) -> T:
        if needs_power and POWER in self.controls:
            talk = partial(powered, self.monitor, talk)
        job = Job(
            address=self.address,
            talk=partial(probed, self.monitor, talk),
            parked=needs_power and self.monitor.in_standby,
            **options,
        )
        try:
            return await self.link.run(job)
        except DisplayError as err:
            if self.monitor.is_asleep(err):
                raise DisplayOff from err
            raise

    async def _prompt(self, talk: Talk[None], **options: Any) -> None:
        await self.link.run(
            Job(address=self.address, talk=talk, priority=Priority.PROMPT, **options)
        )

    def _raw(self, request: Request) -> Conversation[bytes]:
        if request.effect is not Effect.READ:
            self.monitor.doubt()
        return (yield request)

    def _read_identity(self) -> Conversation[None]:
        return self.monitor.read(IDENTITY)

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
        self.autosave.changed()

    def _confirm(self, key: str, value: Value) -> Conversation[None]:
        yield from self.monitor.read(self.controls[key].query)
        if self.state.values.get(key) == value:
            self.autosave.changed()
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
            yield from require_power(self.monitor)
        yield from self.driver.trigger(self.controls[key], name)
        if key == self.driver.save_trigger:
            self.autosave.saved()
        else:
            self.monitor.expire()
