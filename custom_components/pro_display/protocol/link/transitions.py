"""Changes that take a display time, during which it may lie or fall silent.

A transition has the value that is expected, and a deadline. Until it ends, silence,
refusals, a closed port and the old value are no fault, and change no state. The link
only keeps them, beside its hold-offs, so that they outlast a reload and so that the
displays of a chain can see each other's. `display/` begins and ends them, except that
the link begins one for a request's `busy_for`.
"""

from dataclasses import dataclass
from enum import Enum, auto
import math

from ..controls import Value

# The subject of a transition that has no value to wait for, such as an adjustment.
BUSY = "busy"


class Progress(Enum):
    """How far a transition is known to have come."""

    ANTICIPATED = auto()
    """No command has left for the display. It was sent Wake-on-LAN, for example."""
    SENT = auto()
    """The command went unanswered, or was a broadcast. It may not have arrived."""
    DELIVERED = auto()
    """The command was acknowledged, as far as the protocol acknowledges."""
    SENT_WHILE_ANSWERING = auto()
    """A turn-off that nothing acknowledges went just after the display had answered.

    If the display now falls silent, that is its standby.
    """
    SEEN = auto()
    """A read has shown the expected value, and the display is still warming up."""


_UNSEEN = (Progress.SENT, Progress.DELIVERED, Progress.SENT_WHILE_ANSWERING)


@dataclass(eq=False, kw_only=True, slots=True)
class Transition:
    """One change of one display."""

    began: float
    deadline: float
    expected: Value = None
    progress: Progress = Progress.ANTICIPATED
    old: frozenset[Value] = frozenset()
    """What the display may go on reporting. With none known, it may be anything."""
    credible_from: float = -math.inf
    """Before this, even the expected value may be left over from an earlier change."""
    epoch: int = 0
    """The link's `epoch` when the command left."""

    def follow(self, earlier: Transition, lag: float) -> None:
        """Allow for an earlier change, which the display has not been seen to make."""
        passed = earlier.old and earlier.old | {earlier.expected}
        self.old = passed - {self.expected}
        self.credible_from = earlier.credible_from
        if earlier.expected != self.expected:
            self.credible_from = earlier.began + lag

    def is_stale(self, reported: Value, now: float) -> bool:
        """Return whether a reported value may be from before the change."""
        if reported == self.expected:
            return now < self.credible_from
        return reported is None or not self.old or reported in self.old


class Transitions:
    """Those of one display, at most one for each subject."""

    __slots__ = ("_by_subject",)

    def __init__(self) -> None:
        self._by_subject: dict[str, Transition] = {}

    def begin(self, subject: str, transition: Transition) -> None:
        """Begin a transition, keeping the previous deadline if that is later."""
        if earlier := self._by_subject.get(subject):
            transition.deadline = max(transition.deadline, earlier.deadline)
        self._by_subject[subject] = transition

    def begin_busy(self, now: float, seconds: float) -> None:
        """Begin a transition in which the display may refuse or ignore anything."""
        self.begin(BUSY, Transition(began=now, deadline=now + seconds))

    def end(self, subject: str) -> None:
        """End a transition before its deadline."""
        self._by_subject.pop(subject, None)

    def get(self, subject: str, time: float) -> Transition | None:
        """Return a subject's transition, unless its deadline had passed at a time."""
        transition = self._by_subject.get(subject)
        return transition if transition and time < transition.deadline else None

    def unconfirmed(self, subject: str, time: float) -> Transition | None:
        """Return a subject's transition, if it was sent and is yet to be seen."""
        transition = self.get(subject, time)
        return transition if transition and transition.progress in _UNSEEN else None

    def any_active(self, time: float) -> bool:
        """Return whether any had yet to reach its deadline at a time."""
        return any(time < each.deadline for each in self._by_subject.values())
