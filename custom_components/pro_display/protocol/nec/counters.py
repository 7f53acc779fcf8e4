"""The counts that take more than one parameter to read."""

from collections.abc import Callable
from functools import partial

from ..conversation import Conversation
from ..errors import Refused
from ..external_control.messages import Messenger

_WORD = 0x10000
_GRAMS = 1000


def _two_parts(display: Messenger, high: int, low: int, base: int) -> Conversation[int]:
    """Read a count whose low part may roll over between the reads."""
    lower = (yield from display.get(low)).value
    upper = (yield from display.get(high)).value
    if lower == base - 1:
        again = (yield from display.get(low)).value
        if again != lower:
            lower, upper = again, (yield from display.get(high)).value
    return upper * base + lower


def _hours(display: Messenger, minutes: int, half_hours: int) -> Conversation[float]:
    try:
        count = yield from _two_parts(display, minutes, minutes + 1, _WORD)
    except Refused:
        return (yield from display.get(half_hours)).value / 2
    return round(count / 60, 2)


def _kilograms(display: Messenger, grams: int) -> Conversation[float]:
    return (yield from _two_parts(display, grams + 1, grams, _GRAMS)) / _GRAMS


COUNTERS: dict[str, Callable[[Messenger], Conversation[float]]] = {
    "operating_hours": partial(_hours, minutes=0x11FE, half_hours=0x00FF),
    "total_hours": partial(_hours, minutes=0x11FA, half_hours=0x00FA),
    "carbon_savings": partial(_kilograms, grams=0x1010),
    "carbon_usage": partial(_kilograms, grams=0x1026),
}
