"""Displays that run an operating system, and so take a while to start."""

from dataclasses import dataclass, field
import math
from typing import override

from .panel import now
from .wake import WakeablePanel


@dataclass(kw_only=True)
class StartingPanel(WakeablePanel):
    """A display that is not ready for some seconds after it is switched on."""

    start_time: float
    started_at: float = field(default=-math.inf, init=False)
    """When its present run began."""

    @property
    def starting(self) -> bool:
        """Whether it is on, and not yet ready."""
        return now() < self.started_at + self.start_time

    @override
    def switch(self, on: bool) -> None:
        if not on:
            self.started_at = -math.inf
        elif not self.power:
            self.start()
        super().switch(on)

    def start(self) -> None:
        """Begin to start, from standby or for a restart."""
        self.started_at = now()
