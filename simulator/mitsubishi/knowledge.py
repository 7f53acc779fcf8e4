"""What a client can know of one display's power. No more is held against it."""

from collections import deque
from typing import NamedTuple

from .pacing import reached


class Report(NamedTuple):
    """A reply that gives the power state."""

    arrives: float
    power: bool


class Knowledge:
    """The power state as the client has been told it."""

    def __init__(self) -> None:
        self.standby = False
        """Whether the client has reason to think that the display is in standby."""
        self._shown: bool | None = None
        self._on_the_way: deque[Report] = deque()

    def forget(self) -> None:
        """Make the next report as good as the first."""
        self.standby = False
        self._shown = None
        self._on_the_way.clear()

    def expect(self, report: Report) -> None:
        """Note a reply that will reach the client."""
        self._on_the_way.append(report)

    def catch_up(self, slack: float) -> float | None:
        """Take in the replies that have arrived; return when one showed a change."""
        noticed = None
        while self._on_the_way and reached(self._on_the_way[0].arrives + slack):
            report = self._on_the_way.popleft()
            if self._shown not in (None, report.power):
                noticed = report.arrives
            self._shown = report.power
            self.standby = not report.power
        return noticed
