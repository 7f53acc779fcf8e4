"""Find out, by reading only, which of its family's functions a display has."""

from collections import Counter
from contextlib import suppress
from zlib import crc32

from ..controls import SOURCE
from ..driver import AnyDriver, Conversation, Origin
from ..errors import BadReply, Busy, NoReply, Refused
from .monitor import Monitor
from .presence import Presence
from .tracker import Tracker

# "Not now" and silence prove nothing, so each read gets this many tries.
_TRIES = 3
# Two steps that are not the read of a control.
_SURVEY, _EXAMINE = "survey", "examine"
# The list in a profile of the rounds that were completed.
_ROUNDS = "rounds"
_MAXIMUM = "maximum of "


class Learner:
    """Asks for each control that has never answered, in one round for each source.

    A function may be there on some sources only. A release with more rows has the
    rounds made again.
    """

    def __init__(self, driver: AnyDriver, tracker: Tracker, monitor: Monitor) -> None:
        self._driver = driver
        self._tracker = tracker
        self._monitor = monitor
        self.learns = any(c.needs for c in driver.catalog(driver.setup))
        self._source: object = None
        self._tries: Counter[str] = Counter()
        # Whether the last step was made in a transition.
        self._provisional = False
        self._finished: set[object] = set()
        for key in driver.candidates if self.learns else ():
            if isinstance(maximum := driver.profile.fact(_MAXIMUM + key), int):
                driver.state.set_maximum(key, maximum)

    @property
    def has_work(self) -> bool:
        """Whether there is a step to make now."""
        tracker = self._tracker
        if not self.learns or tracker.presence is not Presence.ON:
            return False
        if tracker.in_transition:
            # Answers count as soon as it gives its source. Refusals are not final.
            has_started = self._driver.state.origin(SOURCE) is Origin.READ
            return (
                has_started and not self._is_round_over() and self._next() is not None
            )
        return not self._is_round_over() or self._tries[_EXAMINE] < _TRIES

    def start_over(self) -> None:
        """Forget this round's refusals, which may be due to standby or a start."""
        self._tries = Counter({_EXAMINE: self._tries[_EXAMINE]})

    def step(self) -> Conversation[None]:
        """Make the next read of the round."""
        if not self.has_work:
            return
        provisional = self._tracker.in_transition
        if self._provisional and not provisional:
            self.start_over()
        self._provisional = provisional
        query = None if self._is_round_over() else self._next()
        unexamined = self._tries[_EXAMINE] < _TRIES and not provisional
        if unexamined and not self._is_pressing(query):
            query = _EXAMINE
        if query is None:
            yield from self._finish()
            return
        self._tries[query] += 1
        with suppress(Busy):
            with suppress(Refused, BadReply):
                if query == _SURVEY:
                    yield from self._driver.survey()
                elif query == _EXAMINE:
                    yield from self._monitor.recognition.examine()
                else:
                    yield from self._ask(query)
            self._tries[query] = _TRIES

    def _is_round_over(self) -> bool:
        source = self._driver.state.values.get(SOURCE)
        if source not in self._finished and self._round() in self._driver.profile.items(
            _ROUNDS
        ):
            self._finished.add(source)
        return source in self._finished

    def _is_pressing(self, query: str | None) -> bool:
        if query is None:
            return False
        return query == _SURVEY or self._monitor.queries[query].everyday

    def _ask(self, query: str) -> Conversation[None]:
        driver = self._driver
        try:
            yield from self._monitor.read(query)
        except NoReply:
            # If it answers this, it ignores that request and is not going away.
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
        yield from self._monitor.read_power()
        if self.has_work and not self._tracker.in_transition and self._next() is None:
            self._driver.profile.add(_ROUNDS, [self._round()])

    def _next(self) -> str | None:
        if (source := self._driver.state.values.get(SOURCE)) != self._source:
            self._source = source
            self._tries = Counter({q: self._tries[q] for q in (_SURVEY, _EXAMINE)})
        if self._tries[_SURVEY] < _TRIES:
            return _SURVEY
        driver = self._driver
        open_ = {
            control.query
            for key, control in driver.candidates.items()
            if control.needs == key and key not in driver.controls
        }
        left = [
            q for q in self._monitor.queries if q in open_ and self._tries[q] < _TRIES
        ]
        return min(left, key=self._tries.__getitem__, default=None)

    def _round(self) -> str:
        state = self._driver.state
        asked = " ".join(sorted(self._driver.candidates))
        return f"{state.values.get(SOURCE)} {crc32(asked.encode()):08x}"
