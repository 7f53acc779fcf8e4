"""Find out, by reading only, which of its family's functions a display has.

A display is asked for each control that has never answered, in one round for each
source, since a function may be there on some sources only. A release with more rows
has the rounds made again.

Displays of one model and firmware are peers, and learn once for all. What one answers,
all are taken to have, and each asks first for what no peer has been asked. What its
peers refused, a display asks for last and in spare time: it may have an option board.
"""

from collections import Counter
from collections.abc import Callable, Collection, Hashable, Iterable, Mapping
from contextlib import suppress
from zlib import crc32

from ..controls import MUTE, SOURCE, VOLUME
from ..driver import ANSWERED, AnyDriver, Conversation, Fact, Origin, bare_model
from ..errors import BadReply, Busy, NoReply, Refused
from .monitor import Monitor
from .presence import Presence
from .tracker import Tracker

# "Not now" and silence prove nothing, so each read gets this many tries.
_TRIES = 3
# Two steps that are not the read of a control. The second reads the firmware.
_SURVEY, _IDENTIFY = "survey", "identify"
# What a display asks for itself before it spends time on finding its peers.
_FIRST = ("brightness", VOLUME, MUTE)
# In a profile: the list of completed rounds, and the prefix of a range's maximum.
_ROUNDS = "rounds"
_MAXIMUM = "maximum of "


class Learner:
    """Makes one display's rounds, a read at a time."""

    def __init__(self, driver: AnyDriver, tracker: Tracker, monitor: Monitor) -> None:
        self._driver = driver
        self._tracker = tracker
        self._monitor = monitor
        self.learns = any(c.needs for c in driver.catalog(driver.setup))
        self.group: Collection[Learner] = ()
        """The learners among which its peers are sought."""
        self.tries: Counter[str] = Counter()
        """For each query, how often this round has asked for it."""
        self._source: object = None
        self._last_step_in_transition = False
        self._finished: set[object] = set()
        if self.learns:
            self._apply_maxima()

    @property
    def has_work(self) -> bool:
        """Whether there is a step to make now."""
        tracker = self._tracker
        if not self.learns or tracker.presence is not Presence.ON:
            return False
        if tracker.in_transition:
            # Once the display gives its source, its answers count. Refusals do not yet.
            has_started = self._driver.state.origin(SOURCE) is Origin.READ
            return (
                has_started and not self._is_round_over() and self._next() is not None
            )
        return not self._is_round_over() or not self.is_fully_identified

    @property
    def is_repeating_peers(self) -> bool:
        """Whether all that is left to ask for has been asked of a peer."""
        query = self._next()
        return query is not None and any(peer.tries[query] for peer in self._peers())

    @property
    def needs_source(self) -> bool:
        """Whether the source, which names the round, is yet to be asked for."""
        asked = self.tries[self._driver.controls[SOURCE].query]
        return not asked and SOURCE not in self._driver.state.values

    def start_over(self) -> None:
        """Forget this round's refusals, which may be due to standby or a start."""
        self.tries = Counter({_IDENTIFY: self.tries[_IDENTIFY]})

    def read_next(self) -> Conversation[None]:
        """Make the next read of the round."""
        if not self.has_work:
            return
        in_transition = self._tracker.in_transition
        if self._last_step_in_transition and not in_transition:
            self.start_over()
        self._last_step_in_transition = in_transition
        query = None if self._is_round_over() else self._next()
        if not (self.is_fully_identified or in_transition or self._is_pressing(query)):
            query = _IDENTIFY
        if query is None:
            yield from self._finish()
            return
        self.tries[query] += 1
        with suppress(Busy):
            with suppress(Refused, BadReply):
                if query == _SURVEY:
                    yield from self._driver.survey()
                elif query == _IDENTIFY:
                    yield from self._monitor.recognition.identify_fully()
                else:
                    yield from self._ask(query)
            self.tries[query] = _TRIES
        for peer in self._peers():
            if query == _IDENTIFY:
                peer.teach(self)
            self.teach(peer)

    # Peers.

    @property
    def is_fully_identified(self) -> bool:
        """Whether the display has been asked for its firmware."""
        return self.tries[_IDENTIFY] >= _TRIES

    @property
    def model(self) -> Hashable:
        """What it has in common with displays of its model, or None if unknown."""
        recognition = self._monitor.recognition
        found = recognition.found
        if not found or not found.model or recognition.identity_changed:
            return None
        return type(self._driver), bare_model(found.model)

    @property
    def firmware(self) -> str | None:
        """The version that the display gave, if it gives one."""
        found = self._monitor.recognition.found
        return found.firmware if found else None

    def teach(self, peer: Learner) -> None:
        """Give a peer the controls that have answered here, with their ranges."""
        driver = self._driver
        facts = driver.profile.facts((_MAXIMUM, *driver.model_facts))
        peer.take(facts, driver.profile.items(ANSWERED))

    def take(self, facts: Mapping[str, Fact], answered: Iterable[Fact]) -> None:
        """Add what a peer has learned. What this display has said itself stands."""
        if self._driver.profile.merge(facts, {ANSWERED: answered}):
            self._apply_maxima()

    def _same_model(self) -> list[Learner]:
        model = self.model
        return [o for o in self.group if model and o is not self and o.model == model]

    def _peers(self) -> list[Learner]:
        return [
            other
            for other in (self._same_model() if self.is_fully_identified else ())
            if other.is_fully_identified and other.firmware == self.firmware
        ]

    def _apply_maxima(self) -> None:
        driver = self._driver
        for key in driver.candidates:
            maximum = driver.profile.fact(_MAXIMUM + key)
            if isinstance(maximum, int) and driver.state.maximum(key) is None:
                driver.state.set_maximum(key, maximum)

    # The round.

    def _is_round_over(self) -> bool:
        source, profile = self._driver.state.values.get(SOURCE), self._driver.profile
        if source not in self._finished and self._round() in profile.items(_ROUNDS):
            self._finished.add(source)
        return source in self._finished

    def _is_pressing(self, query: str | None) -> bool:
        """Return whether a read goes before that of the firmware."""
        if query is None or query == _SURVEY or self.needs_source:
            return query is not None
        control = self._monitor.queries[query]
        return control.key in _FIRST if self._same_model() else control.everyday

    def _ask(self, query: str) -> Conversation[None]:
        driver = self._driver
        try:
            yield from self._monitor.read(query)
        except NoReply:
            # A display that still gives its power is only ignoring that request.
            yield from self._monitor.read_power()
            raise Busy from None
        for key, control in list(driver.controls.items()):
            if control.query != query:
                continue
            if maximum := driver.state.maximum(key):
                driver.profile.note(_MAXIMUM + key, maximum)
            if driver.state.known(key) is None:
                self._monitor.reread(query)

    def _finish(self) -> Conversation[None]:
        # The refusals count only if the display is still on.
        yield from self._monitor.read_power()
        if self.has_work and not self._tracker.in_transition and self._next() is None:
            self._driver.profile.add(_ROUNDS, [self._round()])

    def _next(self) -> str | None:
        if (source := self._driver.state.values.get(SOURCE)) != self._source:
            self._source = source
            self.tries = Counter({q: self.tries[q] for q in (_SURVEY, _IDENTIFY)})
        driver, peers = self._driver, self._peers()
        if self.needs_source:
            return driver.controls[SOURCE].query
        if self.tries[_SURVEY] < _TRIES:
            return _SURVEY
        unanswered = {
            control.query
            for key, control in driver.candidates.items()
            if control.needs == key and key not in driver.controls
        }
        first = (driver.candidates[k].query for k in _FIRST if k in driver.candidates)
        left = (q for q in (*first, *self._monitor.queries) if q in unanswered)
        return min(
            (query for query in left if self.tries[query] < _TRIES),
            key=lambda q: (any(peer.tries[q] for peer in peers), self.tries[q]),
            default=None,
        )

    def _round(self) -> str:
        state = self._driver.state
        asked = " ".join(sorted(self._driver.candidates))
        return f"{state.values.get(SOURCE)} {crc32(asked.encode()):08x}"


class LearningGroup:
    """Displays that may learn from each other, on any number of links."""

    def __init__(self) -> None:
        self._learners: list[Learner] = []

    def add(self, learner: Learner) -> Callable[[], None]:
        """Add a display's learner. Returns what takes it out again."""
        self._learners.append(learner)
        learner.group = self._learners

        def remove() -> None:
            self._learners.remove(learner)
            learner.group = ()

        return remove
