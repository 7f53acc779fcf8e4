"""When a client may send: the gap, the hold-offs, and the waits for a reply."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, replace
import math

from ..panel import now
from .frames import BROADCAST
from .request import Request

GAP = 0.6
LINK_WAIT = 2.0
READ_WAIT = 8.0
REPLY_WAIT = 31.0
_ROUNDING = 1e-6


def reached(moment: float, slack: float = 0.0) -> bool:
    """Return whether a moment has come, or is within the slack of coming."""
    return now() + slack + _ROUNDING >= moment


@dataclass
class Exchange:
    """One frame, and when its reply reaches the client."""

    display_id: int
    writes: bool
    sent: float
    subject: str = ""
    answered: float = math.inf

    @property
    def open(self) -> bool:
        """Whether the client is still without its reply."""
        return not reached(self.answered)


class Pacing:
    """The times that bind a client, by the IDs that it uses, in use or not."""

    def __init__(self) -> None:
        self._last = Exchange(BROADCAST, True, -math.inf)
        self._latest: dict[int, Exchange] = {}
        self._held_until: dict[int, float] = {}
        self._on_their_way: list[Exchange] = []
        self._unanswered: Counter[int] = Counter()

    def hold(self, display_id: int, until: float) -> None:
        """Keep frames from a display, or with the broadcast ID from all."""
        self._held_until[display_id] = max(
            until, self._held_until.get(display_id, until)
        )

    def begin(self, display_id: int, request: Request) -> Exchange:
        """Note a frame."""
        self._last = Exchange(display_id, request.writes, now(), request.subject)
        self._on_their_way = [late for late in self._on_their_way if late.open]
        # No client can tell a late reply to the same read from this one's own.
        for late in self._on_their_way:
            same = (late.display_id, late.subject) == (display_id, request.subject)
            if same and not (late.writes or request.writes):
                self._last.answered = min(self._last.answered, late.answered)
        if display_id != BROADCAST:
            self._latest[display_id] = self._last
            self._unanswered[display_id] += 1
        self.hold(display_id, now() + request.hold_off)
        return self._last

    def answer(self, exchange: Exchange, arrives: float) -> None:
        """Note when a reply reaches the client."""
        exchange.answered = min(exchange.answered, arrives)
        self._unanswered[exchange.display_id] = 0
        self._on_their_way.append(replace(exchange, answered=arrives))

    def disconnect(self) -> None:
        """End the waits for replies, which now never come."""
        self._on_their_way.clear()
        self._latest.clear()
        if self._last.open:
            self._last.answered = math.inf

    def broken_rules(
        self, display_id: int, request: Request, present: set[int], slack: float
    ) -> Iterator[str]:
        """Return the rules that a frame breaks by arriving now."""
        yield from self._link_rules(slack)
        targets = present if display_id == BROADCAST else {display_id}
        for target in (BROADCAST, *sorted(targets)):
            if not reached(self._held_until.get(target, -math.inf), slack):
                yield f"frame during the hold-off of display {target or '*'}"
            earlier = self._latest.get(target)
            if (
                earlier
                and earlier.open
                and not self._wakes(earlier, display_id, request)
            ):
                yield from _unanswered_rules(earlier, display_id, request, slack)

    def _wakes(self, earlier: Exchange, display_id: int, request: Request) -> bool:
        """Return whether a frame is a fair try at a display that answers no reads.

        The rules after an unanswered read allow for a change of power by hand, and the
        deafness after that is over by the second read.
        """
        if earlier.writes or self._unanswered[earlier.display_id] < 2:
            return False
        switches = request.subject == "power" and request.writes
        return display_id == BROADCAST or (
            switches and reached(earlier.sent + READ_WAIT)
        )

    def _link_rules(self, slack: float) -> Iterator[str]:
        last = self._last
        # Within the slack, the reply and the new frame may have crossed.
        since = last.answered if reached(last.answered + slack) else last.sent
        if not reached(since + GAP, slack):
            yield f"gap of only {now() - since:.3f} s"
        waiting = last.open and last.display_id in self._latest
        if waiting and not reached(last.sent + LINK_WAIT, slack):
            yield f"frame within {LINK_WAIT:g} s of an unanswered exchange"


def _unanswered_rules(
    earlier: Exchange, display_id: int, request: Request, slack: float
) -> Iterator[str]:
    kind, wait = ("write", REPLY_WAIT) if earlier.writes else ("read", READ_WAIT)
    cause = f"an unanswered {kind} to display {earlier.display_id}"
    if not reached(earlier.sent + wait, slack):
        yield f"frame within {wait:g} s of {cause}"
    reads_power = request.subject == "power" and not request.writes
    if not (earlier.writes or reads_power or display_id == BROADCAST):
        yield f"not a power read after {cause}"
