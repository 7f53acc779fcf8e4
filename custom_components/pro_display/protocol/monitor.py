"""Keep a display's state up to date: polling, power, and whether it is there at all."""

from collections.abc import Callable, Collection
from contextlib import suppress
from functools import partial
from typing import Any

from .controls import POWER, Control, Poll, Stage, Values
from .conversation import Conversation
from .driver import AnyDriver
from .errors import CannotConnect, Declined, DisplayError, LinkClosed
from .job import Job, Priority
from .link import Link
from .schedule import PollSchedule

MAX_FAILED_POLLS = 3
IDENTITY = "identity"


class Monitor:
    """The reading half of a display."""

    def __init__(self, link: Link, driver: AnyDriver) -> None:
        self._link = link
        self._driver = driver
        self._state = driver.state
        self._station = link.pacing.stations[driver.address]
        self._queries = _queries(driver.controls.values())
        rates = {query: c.poll or Poll.SLOW for query, c in self._queries.items()}
        rates |= {driver.heartbeat: Poll.HEARTBEAT, IDENTITY: Poll.RARE}
        self.schedule = PollSchedule(rates, driver.heartbeat, driver.setup.pace)
        self._failed_polls = 0
        self._last_failure: DisplayError | None = None
        self._doubtful = False
        self.in_contact = False
        """Whether it has answered the heartbeat, and not been lost since."""
        self.lost_to: DisplayError | None = None
        """Why it is unreachable, if it is."""
        self.missing = False
        """Whether it has stopped answering, unreachable or presumed asleep."""
        self.vanished = False
        """Whether it is presumed asleep without having been seen to turn off."""
        self.on_power_on: Callable[[], None] = lambda: None

    @property
    def in_standby(self) -> bool:
        """Whether the display is known to be off."""
        power = self._state.values.get(POWER)
        return power is False and not self._driver.is_assumed(POWER)

    @property
    def is_up(self) -> bool:
        """Whether the display is known to be there, and not in standby."""
        return self.in_contact and not self._doubtful and not self.in_standby

    @property
    def owes_probe(self) -> bool:
        """Whether the next request must be the heartbeat.

        Replies keep their order, so once it is answered no late one is on its way.
        """
        return self._driver.probes and self._station.silences > 0

    @property
    def next_poll_in(self) -> float:
        """In how many seconds the heartbeat is due."""
        return self.schedule.heartbeat_due - self._link.now()

    def is_asleep(self, err: DisplayError) -> bool:
        """Return whether a failure only means that the display is in standby."""
        return self.in_standby and self._driver.may_be_asleep(err)

    async def poll(self, queries: Collection[str]) -> bool:
        """Make one read that is due among these queries. Returns whether to go on."""
        wanted = self._wanted(queries)
        if self.schedule.pick(wanted, self._link.now()) is None:
            return False
        sweeping = self.schedule.is_sweeping(wanted)
        job = Job(
            address=self._driver.address,
            talk=partial(self._poll, queries),
            priority=Priority.SWEEP if sweeping else Priority.POLL,
        )
        was_answering = not self._station.silences
        if await self._attempt(job):
            return True
        if was_answering and self._station.silences:
            # Most often it was just switched by hand, so it is asked again at once.
            self.schedule.expire([self._driver.heartbeat])
            return True
        return False

    async def refresh(self, queries: Collection[str]) -> None:
        """Read these queries now, as far as the display's state allows."""
        heartbeat = self._driver.heartbeat
        for query in [q for q in self._queries if q in queries] or [heartbeat]:
            job = Job(
                address=self._driver.address,
                talk=partial(self._refresh, query),
                priority=Priority.PROMPT,
                name=query,
                attempts=1,
            )
            if not await self._attempt(job) or not self.is_up:
                return

    def read(self, query: str) -> Conversation[None]:
        """Read one query into the state."""
        started = self._link.now()
        try:
            if query == IDENTITY:
                self._state.identity = yield from self._driver.identify()
                self._state.on_change()
            else:
                self.learn((yield from self._driver.read(self._queries[query])))
        except DisplayError:
            excused = self._link.is_waking(self._driver.address)
            self.schedule.failed(query, started, excused=excused)
            raise
        self.schedule.succeeded(query, started)
        if query == self._driver.heartbeat:
            self._made_contact()

    def read_heartbeat(self) -> Conversation[None]:
        """Read the query that is answered in any state."""
        return self.read(self._driver.heartbeat)

    def learn(self, values: Values) -> None:
        """Take values that the display reported or acknowledged."""
        if isinstance(on := values.pop(POWER, None), bool):
            self._notice_power(on)
        for key, value in values.items():
            control = self._driver.controls.get(key)
            known = self._state.values.get(key)
            if control and control.stage < Stage.SETTING and known not in (None, value):
                # Displays keep their picture settings per source and per mode.
                self.expire(but=control.query)
        self._state.update(values)

    def expire(self, but: str = IDENTITY) -> None:
        """Have the settings read again soon."""
        self.schedule.expire(self._queries.keys() - {self._driver.heartbeat, but})

    def doubt(self) -> None:
        """Have everything read again, power first, after an unknown command."""
        self._doubtful = True
        self.schedule.expire(self._queries)

    def switched(self, on: bool) -> None:
        """Take a change of power that the display acknowledged."""
        self._failed_polls = 0
        self._station.booting = on
        self._link.set_waking(self._driver.address, self._link.timing.waking * on)
        self._set_power(on)

    def _notice_power(self, on: bool) -> None:
        station, address = self._station, self._driver.address
        if not on and station.booting and self._link.is_waking(address):
            # Some panels report standby until they have started.
            self._set_power(True)
            return
        station.booting = False
        if station.power is not None and on != station.power:
            if on != station.announced:
                self._link.hold(address, self._link.timing.power(on))
            self._link.set_waking(address, self._link.timing.waking * on)
        self._set_power(on)

    def _set_power(self, on: bool) -> None:
        self._station.power, self._station.announced = on, None
        if not on:
            self._state.show_remembered()
        elif self._state.values.get(POWER) is not True:
            self.schedule.sweep()
            self._link.unpark(self._driver.address)
            self.on_power_on()
        self._state.update({POWER: on})

    def _wanted(self, queries: Collection[str]) -> Collection[str]:
        """Return what may be read beside the heartbeat."""
        return (*queries, IDENTITY) if self.is_up and not self._station.silences else ()

    def _poll(self, queries: Collection[str]) -> Conversation[None]:
        if self._station.silences:
            yield from self.read_heartbeat()
        elif query := self.schedule.pick(self._wanted(queries), self._link.now()):
            yield from self.read(query)

    def _refresh(self, query: str) -> Conversation[None]:
        if query == self._driver.heartbeat or self.owes_probe or not self.is_up:
            yield from self.read_heartbeat()
        if query != self._driver.heartbeat and self.is_up:
            yield from self.read(query)

    async def _attempt(self, job: Job[None]) -> bool:
        """Run a poll, and return whether the display is worth another just now."""
        try:
            with suppress(Declined):
                await self._link.run(job)
        except LinkClosed:
            return False
        except DisplayError as err:
            self._poll_failed(err)
            return False
        self._failed_polls = 0
        return True

    def _made_contact(self) -> None:
        self._failed_polls = 0
        self.missing = self.vanished = self._doubtful = False
        if not self.in_contact:
            self.in_contact = True
            self.lost_to = None
            self.schedule.sweep()
            self._state.on_change()

    def _poll_failed(self, err: DisplayError) -> None:
        # One lost reply or failed connection reaches every read that waited for it.
        if err is self._last_failure:
            return
        self._last_failure = err
        if isinstance(err, CannotConnect):
            self.schedule.failed(self._driver.heartbeat, self._link.now(), excused=True)
        if self._link.is_waking(self._driver.address):
            return
        self._failed_polls += 1
        gone = self._failed_polls >= MAX_FAILED_POLLS
        if self._driver.may_be_asleep(err) and self._presumed_off(gone=gone):
            self.lost_to = None
            self.vanished |= self._state.values.get(POWER) is True
            self._set_power(False)
        elif gone:
            self.lost_to = err
        if gone:
            self.missing, self.in_contact = True, False
            self._state.on_change()

    def _presumed_off(self, *, gone: bool) -> bool:
        """Return whether a display that has left the network is taken to be off.

        It must not go unavailable, or Home Assistant would drop the call to wake it.
        """
        if gone and self._driver.setup.wake is not None:
            return True
        return self._state.values.get(POWER, self._state.remembered_power) is False


def _queries(controls: Collection[Control[Any]]) -> dict[str, Control[Any]]:
    """Return a control for each query, everyday ones first."""
    queries: dict[str, Control[Any]] = {}
    for control in sorted(controls, key=lambda control: not control.everyday):
        if control.poll is not None:
            queries.setdefault(control.query, control)
    return queries
