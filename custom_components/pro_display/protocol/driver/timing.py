"""A protocol's timing rules."""

from dataclasses import dataclass


@dataclass(frozen=True, kw_only=True)
class Timing:
    """What a family requires of its link, in seconds."""

    gap: float
    """From the end of one exchange to the next frame."""
    reply: float
    """For how long an unanswered request keeps the other displays off the link."""
    read_wait: float
    """For how long a read's reply is awaited; its display gets nothing meanwhile."""
    write_wait: float
    """The same for a write."""
    power_on: float = 0.0
    """The hold-off after a display comes on."""
    power_off: float = 0.0
    # The deadlines of transitions. No manual gives them, so each is a little more than
    # the longest that owners of any display have reported.
    waking: float = 65.0
    """For how long a display may take to start, refusing or ignoring requests."""
    silent_after_power: float = 22.0
    """For how long it may answer nothing after any change of power."""
    lag: float = 13.0
    """For how long it may report the old power state or source."""
    byte: float = 0.0
    """How long one byte takes on the slowest stretch of the cable."""
    reopen_after: int = 2
    """After how many exchanges in dead silence the connection is presumed half-open."""

    def power(self, on: bool) -> float:
        """Return the hold-off after a change of power."""
        return self.power_on if on else self.power_off
