"""When a client may send: two manuals give a gap, and the other two hold-offs."""

from collections.abc import Iterable, Iterator
import math

from ..panel import now

GAP = 0.6
HOLD_OFFS = {"power": 15.0} | dict.fromkeys(
    ("source", "pip_input", "auto_setup", "factory_reset"), 10.0
)
_PATIENCE = 2.0
"""No manual says how long to wait for a reply, so a later one binds no client."""
_ROUNDING = 1e-6


def reached(moment: float, slack: float = 0.0) -> bool:
    """Return whether a moment has come, or is within the slack of coming."""
    return now() + slack + _ROUNDING >= moment


class Wait:
    """A time to be left after an exchange: from its reply, or else from its frame."""

    def __init__(self, seconds: float, sent: float) -> None:
        self.seconds = seconds
        self._sent = sent
        self._answered = math.inf

    def answer(self, arrives: float) -> None:
        """Note when a reply reaches the client."""
        if arrives < self._sent + _PATIENCE:
            self._answered = min(self._answered, arrives)

    def disconnect(self) -> None:
        """Forget a reply that now never comes."""
        if not reached(self._answered):
            self._answered = math.inf

    def cut_short_at(self, slack: float) -> float | None:
        """Return how much of it has passed, if not all."""
        # Within the slack, the reply and the new frame may have crossed.
        since = self._answered if reached(self._answered + slack) else self._sent
        return None if reached(since + self.seconds, slack) else now() - since


class Pacing:
    """The link's gap, and each display's hold-off."""

    def __init__(self) -> None:
        self._gap = Wait(GAP, -math.inf)
        self._hold_offs: dict[int, Wait] = {}

    def begin(self) -> Wait:
        """Note a frame."""
        self._gap = Wait(GAP, now())
        return self._gap

    def hold(self, display_id: int, seconds: float) -> Wait:
        """Keep frames from a display."""
        wait = self._hold_offs[display_id] = Wait(seconds, now())
        return wait

    def disconnect(self) -> None:
        """End the waits for replies."""
        for wait in (self._gap, *self._hold_offs.values()):
            wait.disconnect()

    def broken_rules(self, display_ids: Iterable[int], slack: float) -> Iterator[str]:
        """Return the rules that a frame to these displays breaks by arriving now."""
        if (passed := self._gap.cut_short_at(slack)) is not None:
            yield f"gap of only {passed:.3f} s"
        for display_id in display_ids:
            wait = self._hold_offs.get(display_id)
            if wait and (passed := wait.cut_short_at(slack)) is not None:
                yield (
                    f"frame {passed:.3f} s into the {wait.seconds:g} s hold-off"
                    f" of display {display_id}"
                )
