"""Automatic adjustments, during which a monitor gives no status."""

from dataclasses import dataclass

# The manuals give no duration. This is a cautious choice.
ADJUSTMENT_TIME = 30.0


@dataclass(slots=True)
class AdjustmentDetector:
    """Notices an adjustment that began at the monitor, or for a new signal."""

    missed_statuses: int = 0
    """How many status requests in a row the monitor has failed to answer."""

    @property
    def busy_for(self) -> float:
        """The `busy_for` of the next status request.

        The time is granted only after the first missed status, so that the wait ends
        even if the monitor never recovers.
        """
        return ADJUSTMENT_TIME if self.missed_statuses == 1 else 0.0
