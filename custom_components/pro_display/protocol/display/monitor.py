"""Read a display's controls into its state, and notice what has gone stale."""

from collections.abc import Callable, Collection
from typing import Any

from ..controls import POWER, SOURCE, Control, Poll, Stage, Values
from ..driver import ANSWERED, AnyDriver, Conversation, LanStandby, Origin
from ..errors import BadReply, Busy, Declined, DisplayError, DisplayOff, NoReply
from ..link import Link
from .presence import Presence
from .recognition import Recognition
from .schedule import PollSchedule
from .steps import Step
from .tracker import Tracker

# The queries that read no control.
IDENTITY = "identity"
LAN_STANDBY = "lan_standby"
# After how many failures in a row a value is unknown. A refusal says so at once.
_TOLERATED = {Busy: 2, BadReply: 2, NoReply: 3}
_AFTER_TRANSITION = 60.0


class Monitor:
    """The reads that polls and commands share."""

    def __init__(self, link: Link, driver: AnyDriver, tracker: Tracker) -> None:
        self._link = link
        self._driver = driver
        self._state = driver.state
        self._tracker = tracker
        self._station = link.station(driver.address)
        self.recognition = Recognition(link, driver, tracker)
        self.schedule = PollSchedule(Poll.HEARTBEAT.value * driver.setup.pace)
        self.queries: dict[str, Control[Any]] = {}
        """A control for each query that the display may have, everyday ones first."""
        self.on_expired: Callable[[], None] = lambda: None
        self.on_lan_standby: Callable[[LanStandby | None], None] = lambda _: None
        self.update_controls()

    @property
    def silences(self) -> int:
        """How many requests in a row have gone unanswered."""
        return self._station.silences

    @property
    def needs_probe(self) -> bool:
        """Whether the next request must be the heartbeat.

        Replies keep their order, so once it is answered no late one is on its way. It
        also tells a display that ignores one request from one that ignores them all.
        """
        return self.silences > (0 if self._driver.heartbeat_after_timeout else 1)

    def update_controls(self) -> None:
        """Take the driver's controls afresh."""
        self.queries = {}
        controls = self._driver.candidates.values()
        for control in sorted(controls, key=lambda control: not control.everyday):
            if control.poll is not None:
                self.queries.setdefault(control.query, control)

    def is_off_for(self, step: Step) -> bool:
        """Return whether a step needs a display that is off to be on."""
        off = step.needs_power and self._tracker.presence.is_dormant
        return off and step.sets not in self.usable_while_off

    @property
    def usable_while_off(self) -> Collection[str]:
        """The controls that work in the standby that the display is, or was, in."""
        match self._tracker.last_known:
            case Presence.STANDBY | Presence.WAKING:
                return self._driver.standby.answers
            case Presence.POWER_SAVE:
                return self._driver.standby.answers_in_power_save
        return ()

    def rate(self, query: str) -> Poll:
        """Return how often a query is read."""
        if query == self._driver.heartbeat:
            return Poll.HEARTBEAT
        control = self.queries.get(query)
        return (control and control.poll) or Poll.RARE

    def read(self, query: str) -> Conversation[None]:
        """Read one query into the state."""
        started = self._link.now()
        try:
            if query == IDENTITY:
                yield from self.recognition.check()
            elif query == LAN_STANDBY:
                setting = yield from self._driver.read_lan_standby()
                # A display in transition may refuse the question and still have it.
                if setting is None and self._tracker.in_transition:
                    self.schedule.postpone(query, started + _AFTER_TRANSITION)
                    return
                self.on_lan_standby(setting)
            elif query == self._driver.heartbeat:
                was_silent = self.silences > 0
                values = yield from self._driver.read(self.queries[query])
                on = values.pop(POWER, None)
                self._tracker.reported_power(on, after_silence=was_silent)
                self.take_values(values, Origin.READ)
            else:
                values = yield from self._driver.read(self.queries[query])
                if SOURCE in values and self._tracker.is_stale_source(values[SOURCE]):
                    # The rest of the reply belongs to the old source too.
                    self.schedule.postpone(query, started)
                    return
                self.take_values(self._meaningful(values), Origin.READ)
        except DisplayError as err:
            yield from self._failed(query, err, started)
            raise
        self.schedule.succeeded(query, started, self._interval(query))

    def try_reading(self, query: str) -> Conversation[bool]:
        """Read what a command can do without. Returns whether the display gave it."""
        try:
            yield from self.read(query)
        except Declined:
            if self._tracker.in_transition:
                raise
        except NoReply:
            # This raises if the display is silent, and not only ignoring that read.
            yield from self.read_power()
        else:
            return True
        usable = query in self._driver.queries(self.usable_while_off)
        if self._tracker.presence.is_dormant and not usable:
            raise DisplayOff
        return False

    def identify(self) -> Conversation[None]:
        """Ask who it is. Silence is no failure if it still gives its power."""
        try:
            yield from self.read(IDENTITY)
        except NoReply:
            yield from self.read_power()
            self.recognition.was_ignored()

    def read_power(self) -> Conversation[None]:
        """Read the heartbeat. Any answer will do, but a poor one gets a second try."""
        for _ in range(_TOLERATED[Busy]):
            try:
                yield from self.read(self._driver.heartbeat)
            except Busy, BadReply:
                continue
            except Declined:
                pass
            return

    def take_values(self, values: Values, origin: Origin) -> None:
        """Take values that the display reported or acknowledged."""
        candidates, shown = self._driver.candidates, self._state.values
        for key, value in values.items():
            control = candidates.get(key)
            if (
                control
                and control.stage <= Stage.MODE
                and shown.get(key, value) != value
            ):
                # Displays keep their picture settings per source and per mode.
                self.expire(but=(key, SOURCE) if shown.get(SOURCE) else (key,))
        self._state.update(values, origin)
        if new := [k for k in values if k in candidates and candidates[k].needs == k]:
            self._driver.profile.add(ANSWERED, new)

    def expire(self, but: Collection[str] = ()) -> None:
        """Have the settings read again, since something may have changed them."""
        spared = {self._driver.heartbeat}
        spared |= {c.query for k, c in self._driver.candidates.items() if k in but}
        stale = self.queries.keys() - spared
        self.schedule.expire(stale, self._link.now())
        self._state.doubt(self._keys_of(stale))
        self.on_expired()

    def count_as_read(self, query: str) -> None:
        """Put off a query whose answer is already known."""
        self.schedule.succeeded(query, self._link.now(), self._interval(query))

    def reread(self, query: str) -> None:
        """Have one query read again."""
        self.schedule.expire([query], self._link.now())
        self.on_expired()

    def _meaningful(self, values: Values) -> Values:
        """Leave out what shares a reply with health, and means nothing in standby."""
        usable = self.usable_while_off
        if usable and not self._tracker.is_starting:
            return {key: value for key, value in values.items() if key in usable}
        return values

    def _interval(self, query: str) -> float:
        return self.rate(query).value * self._driver.setup.pace

    def _keys_of(self, queries: Collection[str]) -> list[str]:
        driver = self._driver
        return [
            key
            for key, control in driver.candidates.items()
            if control.query in queries and key != POWER and not driver.is_assumed(key)
        ]

    def _failed(self, query: str, err: DisplayError, at: float) -> Conversation[None]:
        tracker, schedule = self._tracker, self.schedule
        heartbeat = query == self._driver.heartbeat
        standing_by = tracker.presence.is_off and tracker.presence.answers
        if (
            heartbeat
            and standing_by
            and isinstance(err, NoReply)
            and self.silences == 1
        ):
            tracker.suspect_change_by_hand()
        counts = isinstance(err, Declined) or (
            isinstance(err, NoReply) and not heartbeat
        )
        # A heartbeat that is declined shows a display that is there, whatever it does.
        returned = heartbeat and not tracker.presence.answers
        if not counts or (tracker.expects(err, at) and not returned):
            schedule.postpone(query, at)
            return
        schedule.failed(query, at, self._interval(query))
        if heartbeat:
            schedule.postpone(query, at)
            if schedule.failures[query] == 1 and isinstance(err, Busy):
                tracker.suspect_change_by_hand()
        limit = next((n for e, n in _TOLERATED.items() if isinstance(err, e)), 1)
        if schedule.failures[query] < limit and tracker.presence.answers:
            return
        keys = self._keys_of([query])
        if heartbeat:
            tracker.reported_power(None)
        elif isinstance(err, Declined) and tracker.reads_power and self._shows(keys):
            # Standby refuses reads too, and in standby settings keep their values.
            yield from self.read_power()
        if tracker.presence.is_off:
            keys = [
                key for key in keys if key in self.usable_while_off and key != SOURCE
            ]
        self._state.forget(keys)

    def _shows(self, keys: Collection[str]) -> bool:
        return any(self._state.values.get(key) is not None for key in keys)
