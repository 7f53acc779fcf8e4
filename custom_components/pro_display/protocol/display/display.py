"""One display on a link: the interface that every family has."""

import asyncio
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping
from contextlib import contextmanager, suppress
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
from ..driver import (
    AnyDriver,
    Conversation,
    ConversationFactory,
    Effect,
    Identity,
    LanStandby,
    Origin,
    ToAllDisplays,
)
from ..errors import (
    BadReply,
    BadRequest,
    DisplayError,
    OtherScope,
    OutOfRange,
    Unsupported,
    Unverified,
)
from ..link import Link, Retries, broadcast
from .blinking import Blinker
from .dispatch import Dispatcher
from .learning import LearningGroup
from .monitor import IDENTITY, Monitor
from .operating import Operator
from .polling import Poller
from .presence import Presence
from .released import ReleasedNames
from .spare import SpareReader
from .steps import Call, Change, OperationStep, Outcome, Step, WakeStep, WriteStep
from .tracker import Tracker


class RawExchange(NamedTuple):
    """The frames of a raw command."""

    sent: bytes
    reply: bytes


class Display(ReleasedNames):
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
        self.on_learned: Callable[[], None] = lambda: None
        """Is called when the profile has grown."""
        self.on_identified: Callable[[], None] = lambda: None
        """Is called when the display has said who it is."""
        self.on_lan_standby: Callable[[LanStandby | None], None] = lambda _: None
        """Is given the setting that closes its LAN port in standby, after each read."""
        self._tracker = Tracker(link, driver)
        self._monitor = Monitor(link, driver, self._tracker)
        self._recognition = self._monitor.recognition
        self._poller = Poller(link, driver, self._tracker, self._monitor)
        self._learner = self._poller.learner
        self._dispatcher = Dispatcher(link, driver, self._tracker, self._monitor)
        self._order = self._dispatcher.order
        self._autosave = self._dispatcher.autosave
        self._operator = Operator(driver, self._tracker, self._monitor, self._autosave)
        self._blinker = Blinker(link, driver, self._monitor, self._dispatcher)
        self._spare = SpareReader(link, driver, self._tracker, self._monitor)
        self._tracker.on_change = self._presence_changed
        self._monitor.on_expired = self._poller.plan
        self._monitor.on_lan_standby = self._read_lan_standby
        self._recognition.on_found = self._identified
        driver.profile.on_change = self._profile_changed

    # Presence.

    @property
    def presence(self) -> Presence:
        """Whether the display is there, and whether it is on."""
        return self._tracker.presence

    @property
    def last_presence(self) -> Presence:
        """Its presence, or while it is unheard the one before, restarts included."""
        return self._tracker.last_known

    @property
    def failure(self) -> DisplayError | None:
        """Why the last poll to fail did."""
        return self._tracker.failure

    @property
    def reads_power(self) -> bool:
        """Whether the display can be asked if it is on."""
        return self._tracker.reads_power

    @property
    def is_on(self) -> bool | None:
        """Whether to show it as on. One that cannot say is on while it answers."""
        if self.last_presence is Presence.VANISHED and not self.reads_power:
            return False
        if isinstance(on := self.state.values.get(POWER), bool):
            return on
        return (self.last_presence.is_on and not self.reads_power) or None

    @property
    def silent_for(self) -> float | None:
        """How many seconds ago it last gave its power, if it has since it loaded."""
        answered = self._tracker.answered_at
        return None if answered is None else self.link.now() - answered

    @property
    def only_wakes(self) -> bool:
        """Whether it has no power command, but can be woken externally."""
        return bool(self.driver.setup.wake_externally) and not self.driver.offers(POWER)

    @property
    def awaits_turn_on(self) -> bool:
        """Whether a turn-on has yet to be seen through."""
        return any(step.turns_on for step in self._order)

    @property
    def will_be_off(self) -> bool:
        """Whether it is off, with no turn-on on its way."""
        coming_on = self._tracker.is_starting or self.awaits_turn_on
        return self.presence.is_off and not coming_on

    def is_measuring(self, key: str) -> bool:
        """Return whether the display makes a measurement in the state that it is in."""
        if not self.last_presence.is_off:
            return True
        usable = key in self._monitor.usable_while_off
        return usable and self.state.values.get(key) is not None

    def restore_presence(self, presence: Presence) -> None:
        """Take the presence from before a restart, to show until it answers."""
        self._tracker.restore(presence)

    def ways_to_wake_changed(self) -> None:
        """Follow a change of the driver's `Setup.wake_externally`."""
        self._tracker.ways_to_wake_changed()

    # Identity.

    @property
    def accepted(self) -> Identity | None:
        """The display that the user has accepted. With None, any will do."""
        return self._recognition.accepted

    @property
    def identity_changed(self) -> bool:
        """Whether what answers is not the display that was accepted."""
        return self._recognition.identity_changed

    def accept(self, identity: Identity) -> None:
        """Take an identity as that of the right display."""
        had_changed, first = self.identity_changed, self.accepted is None
        self._recognition.accepted = identity
        if first and self._recognition.take_over_from_flow():
            self._monitor.count_as_read(IDENTITY)
        if had_changed:
            self._monitor.expire()

    def set_announced_as_other(self, other: bool) -> None:
        """Hold commands back while other hardware announces itself at its address."""
        self._recognition.announced_as_other = other

    async def identify(self) -> Identity:
        """Check that something answers at this ID, and ask what it is."""
        ask = partial(
            self._run, call=Call(bulk=True), needs_power=False, identifies=True
        )
        # Most IDs of a scan are silent, which casts no doubt on the connection.
        await ask(_nothing, reads_power_first=True, retries=Retries(window=0))
        with suppress(DisplayError):
            await ask(partial(self._monitor.read, IDENTITY))
        return self.state.identity or Identity()

    # Polling and learning.

    @property
    def next_poll_in(self) -> float:
        """In how many seconds the heartbeat is due."""
        return self._poller.next_poll_in

    @property
    def learns(self) -> bool:
        """Whether its controls depend on a profile."""
        return self._learner.learns

    @property
    def is_learning(self) -> bool:
        """Whether it has functions to be asked for just now."""
        return self._learner.has_work

    @property
    def is_settled(self) -> bool:
        """Whether it is on, accepted and learned, and in no transition."""
        return self._spare.is_ready and not self.is_learning

    @property
    def possible_keys(self) -> Collection[str]:
        """The keys of the controls that it has, or may yet turn out to have."""
        if not self.learns:
            return self.controls
        return {
            *self.driver.candidates,
            *(c.key for c in self.driver.catalog(self.driver.setup) if c.needs),
        }

    def learn_with(self, group: LearningGroup) -> Callable[[], None]:
        """Share learning with a group's displays of its model. Returns what ends it."""
        return group.add(self._learner)

    async def poll(self, queries: Collection[str]) -> None:
        """Start those of these reads that are due, and wait for the heartbeat."""
        await self._poller.poll(queries)
        if self.presence.is_on and not self.identity_changed:
            self._autosave.resume()
            self._blinker.resume()

    async def refresh(self, keys: Iterable[str]) -> None:
        """Read some controls now. As with a poll, a failure raises nothing."""
        await self._poller.refresh(self.driver.queries(keys))

    async def finish_learning(self, call: Call) -> None:
        """Find out what it has, if that is still going on in the background."""
        while self.learns and (self.is_learning or self._tracker.in_transition):
            if self.is_learning:
                await self._run(
                    self._learner.read_next, call, uses_earlier_writes=False
                )
            else:
                # What it refuses in a transition says nothing of what it has.
                await asyncio.sleep(1)

    def was_read_within(self, key: str, seconds: float) -> bool:
        """Return whether a value comes from a recent read, and is not in doubt."""
        query, schedule = self.controls[key].query, self._monitor.schedule
        recent = self.link.now() - schedule.tried(query) <= seconds
        answered = not schedule.failures[query]
        return recent and answered and self.state.origin(key) is Origin.READ

    def failure_counts(self) -> dict[str, dict[str, int]]:
        """Return how often reads have failed in a row, and writes were refused."""
        return {
            "failed_reads": dict(self._monitor.schedule.failures),
            "refused_writes": dict(self._dispatcher.writer.refusals),
        }

    # Commands.

    async def read_power(self, call: Call) -> None:
        """Read whether it is on."""
        await self._run(
            _nothing,
            call,
            needs_power=False,
            reads_power_first=True,
            uses_earlier_writes=False,
        )

    async def read(self, key: str, *, call: Call | None = None) -> None:
        """Read a control, and any that share its reply, into the state."""
        read = partial(self._monitor.read, self.controls[key].query)
        await self._run(read, call, uses_earlier_writes=False)

    def check(self, key: str, value: object) -> Value:
        """Return a setting's value as it would be written, or raise what is wrong."""
        if not self.driver.offers(key):
            raise Unsupported
        return self.state.kind(key).check(value)

    def start_write(
        self, key: str, value: Value | Change, call: Call | None, **options: Any
    ) -> WriteStep:
        """Give a checked value its place in the order."""
        return self._dispatcher.submit(
            WriteStep(
                call=call or Call(),
                key=key,
                value=value,
                own_stage=self.controls[key].stage,
                needs_power=key != POWER,
                **options,
            )
        )

    def may_hear_broadcast(self, key: str, value: Value, call: Call) -> bool:
        """Return whether a frame would undo no later call, and reach no other model."""
        if self.identity_changed or self._order.is_overruled(key, call.place):
            return False
        unidentified = self._recognition.needs_identifying and self.presence.answers
        return not unidentified or (key == POWER and value is True)

    async def set_power(self, on: bool, *, call: Call | None = None) -> None:
        """Turn on or off, without waiting for the warm-up."""
        await self.write({POWER: on}, call=call)

    async def write(
        self, settings: Mapping[str, object], *, call: Call | None = None
    ) -> None:
        """Write settings in order, all checked first, stopping at a failure."""
        if self.only_wakes and settings == {POWER: True}:
            await self._wake(call or Call())
            return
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
                    skip_if_equal_since=self.state.mark,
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

    @contextmanager
    def keeping_order(self, call: Call) -> Iterator[None]:
        """Keep the steps that a call has yet to submit ahead of a later reset."""
        self.link.join_batch(call.batch_key)
        try:
            yield
        finally:
            self.link.leave_batch(call.batch_key)

    def assume(self, key: str, value: Value, call: Call) -> None:
        """Take a value that a call has set by another way than this link."""
        self._order.overrule(key, call.place)
        self._dispatcher.plan()
        self.state.update({key: value})

    def steps_left(self, call: Call) -> int:
        """Return how many of a call's steps are still waiting."""
        return sum(step.call is call for step in self._order)

    def is_being_set(self, key: str, call: Call) -> bool:
        """Return whether a call's action already has a step for a setting."""
        return self._step_of(key, call) is not None

    async def toggle(self, key: str, *, call: Call | None = None) -> None:
        """Switch something the other way from how it is now. Unknown becomes on."""
        self.check(key, True)
        # One action may reach a setting through two entities, and means one toggle.
        if step := call and self._step_of(key, call):
            await step.outcome(shielded=True)
        else:
            await self.start_write(key, lambda on: not on, call).outcome()

    async def step_volume(self, up: bool, *, call: Call | None = None) -> None:
        """Change the volume by one step."""
        if VOLUME in self.controls:
            await self.start_write(VOLUME, partial(self._stepped, up), call).outcome()
        else:
            await self._fire(VOLUME_UP if up else VOLUME_DOWN, call, adjusts=VOLUME)

    async def trigger(self, key: str, *, call: Call | None = None) -> None:
        """Fire a trigger."""
        await self._fire(key, call)

    def check_key(self, name: str) -> None:
        """Raise unless the display has a key of this name."""
        kind = self.controls[KEYS].kind
        assert isinstance(kind, Keys)
        kind.choice.check(name)

    async def press(self, name: str, *, call: Call | None = None) -> None:
        """Press a key."""
        self.check_key(name)
        conversation = partial(self._operator.trigger, KEYS, name)
        await self._run(conversation, call, needs_power=name != POWER)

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
        conversation = partial(self._operator.perform, operation, fields)
        result = await self._run(
            conversation,
            call,
            subject=subject,
            changes_any_setting=operation.changes and not subject,
        )
        if not isinstance(result, ToAllDisplays):
            return result
        return await self.link.run(broadcast(result.requests))

    async def send_raw(self, command: str, *, call: Call | None = None) -> RawExchange:
        """Send a command that a user spelled out, paced and framed like any other."""
        request = self.driver.raw_request(command)
        needs_power = not self.driver.raw_suits_standby(request)
        # A driver may refuse a raw turn-off to a display that turns out to be off.
        risky = (
            self.driver.standby.second_off_wakes and request.effect is not Effect.READ
        )
        conversation = partial(self._operator.raw, command)
        reply = await self._run(
            conversation, call, needs_power=needs_power, reads_power_first=risky
        )
        return RawExchange(request.frame, reply)

    @property
    def can_blink(self) -> bool:
        """Whether it has a way to show which display it is."""
        return self._blinker.key is not None

    async def blink(self, call: Call) -> None:
        """Flash a few times, and be put back as it was."""
        await self._blinker.blink(call)

    def note_unsaved(self) -> None:
        """Have it store its settings soon, if it is one that forgets them."""
        self._autosave.changed()

    async def _run(
        self, conversation: ConversationFactory[Any], call: Call | None, **options: Any
    ) -> Any:
        if call and call.spare:
            return await self._spare.run(conversation, call.place)
        step = OperationStep(call=call or Call(), conversation=conversation, **options)
        return await self._dispatcher.submit(step).outcome()

    async def _fire(self, key: str, call: Call | None, **options: Any) -> None:
        conversation = partial(self._operator.trigger, key, None)
        wakes = self.driver.standby.triggers_wake
        await self._run(conversation, call, reads_power_first=wakes, **options)

    async def _wake(self, call: Call) -> None:
        step = WakeStep(
            call=call,
            conversation=self._monitor.read_power,
            subject=POWER,
            needs_power=False,
            uses_earlier_writes=False,
        )
        await self._dispatcher.submit(step).outcome()

    def _step_of(self, key: str, call: Call) -> Step | None:
        steps = self._order if call.cause else ()
        same = (s for s in steps if s.changes == key and s.call.cause == call.cause)
        return next(same, None)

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
        step = max(1, kind.maximum * self.driver.setup.volume_step // 100)
        return min(max(level + (step if up else -step), kind.minimum), kind.maximum)

    def _presence_changed(self, old: Presence) -> None:
        new = self.presence
        if old.is_missing and not new.is_missing:
            self._recognition.returned()
        if new.is_on and not old.is_on:
            self._monitor.expire()
        if not new.is_on:
            self._learner.start_over()
        for query in self.driver.queries(self._monitor.usable_while_off):
            # Health may say why the display has gone off.
            self._monitor.reread(query)
        self._dispatcher.plan()
        self._poller.plan()
        self.state.on_change()

    def _identified(self) -> None:
        self.on_identified()

    def _read_lan_standby(self, setting: LanStandby | None) -> None:
        self.on_lan_standby(setting)

    def _profile_changed(self) -> None:
        self.driver.update_controls()
        self._monitor.update_controls()
        self.operations = {op.name: op for op in self.driver.offered_operations()}
        self.on_learned()


def _nothing() -> Conversation[None]:
    yield from ()
