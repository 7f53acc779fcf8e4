"""What a driver writes in place of I/O.

A driver never waits. It writes a conversation: a generator that yields requests and is
sent their replies, or thrown the reason why there is none. The link starts it only when
its turn has come, so it works from the newest values. A retry starts it afresh.
"""

from collections.abc import Callable, Generator
from dataclasses import KW_ONLY, dataclass
from enum import Enum, auto


class Effect(Enum):
    """What sending a request does, and so whether it may be sent again."""

    READ = auto()
    WRITE = auto()
    ONCE = auto()
    """A step, key press or operation: twice is not the same as once."""


@dataclass(frozen=True, slots=True)
class Request:
    """One frame, and how to know its reply."""

    frame: bytes
    answered_by: Callable[[bytes], bool] | None
    """None where the protocol sends no reply."""
    effect: Effect
    hold_off: float = 0.0
    _: KW_ONLY
    busy_for: float = 0.0
    """For how long the display may then refuse or ignore requests, with no fault."""
    is_unnamed_refusal: Callable[[bytes], bool] | None = None
    """Returns whether an answer is a refusal that does not name its request.

    A bridge may pass on one that was meant for another controller, so it counts only
    if no better answer follows.
    """


type Conversation[T] = Generator[Request, bytes, T]
type ConversationFactory[T] = Callable[[], Conversation[T]]
