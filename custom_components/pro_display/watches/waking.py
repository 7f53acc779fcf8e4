"""Let an automation wake a display that a turn-on cannot reach."""

from functools import partial
from typing import override

from homeassistant.core import CALLBACK_TYPE

from ..coordinator import DisplayCoordinator
from .base import Watch


class TurnOnWatch(Watch):
    """Is one of the display's ways to wake, for as long as it is subscribed."""

    @override
    def _subscribe(self, coordinator: DisplayCoordinator) -> CALLBACK_TYPE:
        return coordinator.async_add_waker(
            partial(self._fire, coordinator, "turn-on", {})
        )
