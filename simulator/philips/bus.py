"""A chain of Philips displays."""

from collections.abc import Iterable

from ..sicp.bus import SicpBus
from .panel import PhilipsPanel


class PhilipsBus(SicpBus[PhilipsPanel]):
    """Philips displays on one link. Each hears only its own form of frame."""

    takes_plain = True

    def __init__(
        self, panels: Iterable[PhilipsPanel], *, lan: bool = False, baudrate: int = 9600
    ) -> None:
        super().__init__(panels, lan=lan)
        self.baudrate = baudrate
