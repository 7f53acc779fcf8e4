"""One display on a link: the interface that every family has."""

import asyncio
from collections.abc import Callable, Collection, Mapping
from contextlib import suppress
from functools import partial
from typing import Any, NamedTuple

from ..controls import (
    KEYS,
    POWER,
    VOLUME,
    VOLUME_DOWN,
    VOLUME_UP,
    Evidence,
    Keys,
    Operation,
    Range,
    Stage,
    Value,
)
from ..conversation import Conversation, Effect, Talk
from ..driver import AnyDriver, Broadcast, Unchanged
from ..errors import (
    BadReply,
    BadRequest,
    DisplayError,
    OtherScope,
    OutOfRange,
    Unsupported,
    Unverified,
)
from ..link import Link, broadcast
from ..link.retries import Retries
from ..state import Identity
from .blinking import Blinker
from .dispatch import Dispatcher
from .monitor import IDENTITY, Monitor
from .polling import Poller
from .presence import Presence
from .steps import Call, Change, Errand, Outcome, Write
from .tracker import Tracker

VOLUME_STEPS = 20


class RawExchange(NamedTuple):
    """The frames of a raw command."""

    sent: bytes
    reply: bytes


class Display:
    """Commands to one display. Each is acknowledged or superseded, or raises.

    A command that is given no `call` is a call of its own, made as it starts.
    """

    def __init__(self, link: Link, driver: AnyDriver) -> None:
        self.link = link
        self.driver = driver
        self.address = driver.address
        self.controls = driver.controls
        self.operations = {op.name: op for op in driver.offered_operations()}
        self.state = driver.state
        self.tracker = Tracker(link, driver)
        self.monitor = Monitor(link, driver, self.tracker)
        self.recognition = self.monitor.recognition
        self.poller = Poller(link, driver, self.tracker, self.monitor)
        self.dispatcher = Dispatcher(link, driver, self.tracker, self.monitor)
        self.autosave = self.dispatcher.autosave
        self.blinker = Blinker(link, driver, self.monitor, self.dispatcher)
        self.on_learned: Callable[[], None] = lambda: None
        """Is called when the profile has grown."""
        self.tracker.on_change = self._presence_changed
        self.monitor.on_expired = self.poller.plan
        driver.profile.on_change = self._profile_changed

    @property
    def presence(self) -> Presence:
        """Whether the display is there, and whether it is on."""
        return self.tracker.presence

    @property
    def is_on(self) -> bool | None:
        """Whether to show it as on. One that cannot say is on while it answers."""
        if isinstance(on := self.state.values.get(POWER), bool):
            return on
        answers = self.tracker.last_known.is_lit and not self.tracker.reads_power
        return answers or None

    @property
    def will_be_dark(self) -> bool:
        """Whether it is off, with no turn-on on its way."""
        steps = self.dispatcher.order
        coming_on = any(isinstance(step, Write) and step.turns_on for step in steps)
        return self.presence.is_dark and not coming_on

    @property
    def possible_keys(self) -> Collection[str]:
        """The keys of the controls that it has, or may yet turn out to have."""
        if not self.poller.learner.learns:
            return self.controls
        return {
            *self.driver.candidates,
            *(c.key for c in self.driver.catalog(self.driver.setup) if c.needs),
        }

    def accept(self, identity: Identity) -> None:
        """Take an identity as that of the right display."""
        was_stranger = self.recognition.is_stranger
        self.recognition.accepted = identity
        if was_stranger:
            self.monitor.expire()

    async def poll(self, queries: Collection[str]) -> None:
        """Start those of these reads that are due, and wait for the heartbeat."""
        await self.poller.poll(queries)
        if self.presence.is_lit and not self.recognition.is_stranger:
            self.autosave.resume()
            self.blinker.resume()

    async def identify(self) -> Identity:
        """Check that something answers at this ID, and ask what it is."""
        errand = partial(
            Errand, call=Call(bulk=True), needs_power=False, for_anyone=True
        )
        await self._run(errand(talk=_nothing, looks=True, retries=Retries(attempts=1)))
        with suppress(DisplayError):
            await self._run(errand(talk=partial(self.monitor.read, IDENTITY)))
        return self.state.identity or Identity()

    async def look(self, call: Call) -> None:
        """Read whether it is on."""
        await self._errand(_nothing, call, needs_power=False, looks=True, depends=False)

    async def read(self, key: str, *, call: Call | None = None) -> None:
        """Read a control, and any that share its reply, into the state."""
        talk = partial(self.monitor.read, self.controls[key].query)
        await self._errand(talk, call, depends=False)

    def check(self, key: str, value: object) -> Value:
        """Return a setting's value as it would be written, or raise what is wrong."""
        if not self.driver.offers(key):
            raise Unsupported
        return self.state.kind(key).check(value)

    def start_write(
        self, key: str, value: Value | Change, call: Call | None, **options: Any
    ) -> Write:
        """Give a checked value its place in the order."""
        return self.dispatcher.submit(
            Write(
                call=call or Call(),
                key=key,
                value=value,
                own_stage=self.controls[key].stage,
                needs_power=key != POWER,
                **options,
            )
        )

    async def set_power(self, on: bool, *, call: Call | None = None) -> None:
        """Turn on or off, without waiting for the warm-up."""
        await self.write({POWER: on}, call=call)

    async def write(
        self, settings: Mapping[str, object], *, call: Call | None = None
    ) -> None:
        """Write settings in order, all checked first, stopping at a failure."""
        checked = {key: self.check(key, value) for key, value in settings.items()}
        call = call or Call()
        steps = [self.start_write(key, value, call) for key, value in checked.items()]
        try:
            for step in sorted(steps, key=lambda step: step.stage):
                await step.outcome()
        finally:
            for step in steps:
                step.result.cancel()

    async def apply(
        self, settings: Mapping[str, object], call: Call
    ) -> dict[str, Outcome | DisplayError]:
        """Write the settings that differ, and return what became of each.

        What is kept per source or mode is written only under the one that is given.
        """
        results: dict[str, Outcome | DisplayError] = {}
        checked: dict[str, Value] = {}
        for key, value in settings.items():
            try:
                checked[key] = self._check_loosely(key, value)
            except BadRequest as err:
                results[key] = err
        invalid, steps = set(results), {}
        for key in [key for key in self.controls if key in checked]:
            kept_per = self.controls[key].kept_per
            if invalid.isdisjoint(kept_per):
                scope = {k: checked[k] for k in kept_per if k in checked}
                steps[key] = self.start_write(
                    key,
                    checked[key],
                    call,
                    scope=scope,
                    unless_read_since=self.state.mark,
                )
            else:
                results[key] = OtherScope()
        outcomes = await asyncio.gather(*(step.result for step in steps.values()))
        for outcome in outcomes:
            if not isinstance(outcome, Outcome | DisplayError):
                raise outcome
        results |= zip(steps, outcomes, strict=True)
        stages = {key: control.stage for key, control in self.controls.items()}
        return dict(sorted(results.items(), key=lambda r: stages.get(r[0], Stage.LAST)))

    async def confirm(self, key: str, value: Value) -> None:
        """Read a setting, and write it only if it has another value."""
        mark, value = self.state.mark, self.check(key, value)
        await self.start_write(key, value, None, unless_read_since=mark).outcome()

    def assume(self, key: str, value: Value, call: Call) -> None:
        """Take a value that a call has set by another way than this link."""
        self.dispatcher.order.overrule(key, call.place)
        self.dispatcher.plan()
        self.state.update({key: value})

    async def toggle(self, key: str, *, call: Call | None = None) -> None:
        """Switch something the other way from how it is now. Unknown becomes on."""
        self.check(key, True)
        cause = call and call.cause
        for step in self.dispatcher.order if cause else ():
            # One action may reach a setting through two entities, and means one toggle.
            if step.sets == key and step.call.cause == cause:
                await step.outcome(shielded=True)
                return
        await self.start_write(key, lambda on: not on, call).outcome()

    async def step_volume(self, up: bool, *, call: Call | None = None) -> None:
        """Change the volume by one step."""
        if VOLUME in self.controls:
            await self.start_write(VOLUME, partial(self._stepped, up), call).outcome()
        else:
            await self.trigger(VOLUME_UP if up else VOLUME_DOWN, call=call)

    async def trigger(self, key: str, *, call: Call | None = None) -> None:
        """Fire a trigger."""
        talk = partial(self._trigger, key, None)
        await self._errand(talk, call, looks=self.driver.triggers_wake)

    def check_key(self, name: str) -> None:
        """Raise unless the display has a key of this name."""
        kind = self.controls[KEYS].kind
        assert isinstance(kind, Keys)
        kind.choice.check(name)

    async def press(self, name: str, *, call: Call | None = None) -> None:
        """Press a key."""
        self.check_key(name)
        talk = partial(self._trigger, KEYS, name)
        await self._errand(talk, call, needs_power=name != POWER)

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

    async def perform(
        self,
        name: str,
        /,
        *,
        call: Call | None = None,
        subject: str | None = None,
        **fields: Any,
    ) -> Any:
        """Carry out an operation, and return whatever it reads.

        Of calls with the same `subject`, such as one schedule, the last wins. An
        earlier one then returns `Outcome.SUPERSEDED`.
        """
        operation = self.operation(name, fields)
        talk = partial(self._perform, operation, fields)
        result = await self._errand(
            talk, call, subject=subject, sweeping=operation.changes and not subject
        )
        if not isinstance(result, Broadcast):
            return result
        return await self.link.run(broadcast(result.requests))

    async def send_raw(self, command: str, *, call: Call | None = None) -> RawExchange:
        """Send a command that a user spelled out, paced and framed like any other."""
        request = self.driver.raw_request(command)
        needs_power = not self.driver.raw_suits_standby(request)
        # A driver may refuse a raw turn-off to a display that turns out to be off.
        looks = self.driver.looks_before_off and request.effect is not Effect.READ
        talk = partial(self._raw, command)
        reply = await self._errand(talk, call, needs_power=needs_power, looks=looks)
        return RawExchange(request.frame, reply)

    async def _errand(self, talk: Talk[Any], call: Call | None, **options: Any) -> Any:
        return await self._run(Errand(call=call or Call(), talk=talk, **options))

    async def _run(self, errand: Errand) -> Any:
        return await self.dispatcher.submit(errand).outcome()

    def _check_loosely(self, key: str, value: Any) -> Value:
        """Check a value, but leave a maximum that is not yet known to the display."""
        try:
            return self.check(key, value)
        except OutOfRange:
            kind = self.state.kind(key)
            provisional = isinstance(kind, Range) and kind.provisional
            if (
                provisional
                and isinstance(value, int)
                and value > 0
                and value is not True
            ):
                return value
            raise

    def _stepped(self, up: bool, level: Value) -> int:
        kind = self.state.kind(VOLUME)
        if not isinstance(kind, Range) or not isinstance(level, int):
            raise BadReply
        step = max(1, kind.maximum // VOLUME_STEPS)
        return min(max(level + (step if up else -step), kind.minimum), kind.maximum)

    def _perform(
        self, operation: Operation, fields: Mapping[str, Any]
    ) -> Conversation[Any]:
        if operation.changes:
            # First, so that whatever the driver reads or assumes of the result stands.
            self.monitor.expire()
        result = yield from getattr(self.driver, operation.name)(**fields)
        if isinstance(result, Unchanged):
            return None
        if operation.changes:
            self.autosave.changed()
        return result

    def _raw(self, command: str) -> Conversation[bytes]:
        request = self.driver.raw_request(command)
        if request.effect is not Effect.READ:
            self._doubt_power()
        return (yield request)

    def _trigger(self, key: str, name: str | None) -> Conversation[None]:
        if name == POWER:
            self._doubt_power()
        yield from self.driver.trigger(self.controls[key], name)
        if key == self.driver.save_trigger:
            self.autosave.saved()
        else:
            self.monitor.expire()

    def _doubt_power(self) -> None:
        self.tracker.doubt()
        self.monitor.expire()
        self.monitor.reread(self.driver.heartbeat)

    def _presence_changed(self, old: Presence) -> None:
        new = self.presence
        if old.is_missing and not new.is_missing:
            self.recognition.returned()
        if new.is_lit and not old.is_lit:
            self.monitor.expire()
        if not new.is_lit:
            self.poller.learner.start_over()
        self.dispatcher.plan()
        self.poller.plan()
        self.state.on_change()

    def _profile_changed(self) -> None:
        self.driver.fit()
        self.monitor.fit()
        self.operations = {op.name: op for op in self.driver.offered_operations()}
        self.on_learned()


def _nothing() -> Conversation[None]:
    yield from ()
