"""Show how far a long backup or restore has come."""

import asyncio
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager

from homeassistant.components import persistent_notification
from homeassistant.core import HomeAssistant, callback
from homeassistant.util.ulid import ulid_now

from ..const import DOMAIN
from ..coordinator import DisplayCoordinator
from ..wording import describe_function, escape_markdown, phrase

# Most families finish sooner than this, and so show nothing.
_INTERVAL = 5.0


class Progress:
    """How much of a job on one display is done, from 0 to 1."""

    def __init__(self) -> None:
        self.measure: Callable[[], float] = lambda: 0.0

    def set(self, fraction: float) -> None:
        """Stand at a fraction."""
        self.measure = lambda: fraction


@contextmanager
def showing_progress(
    hass: HomeAssistant, action: str, coordinators: Iterable[DisplayCoordinator]
) -> Iterator[dict[DisplayCoordinator, Progress]]:
    """Keep one notification up to date for as long as an action lasts."""
    jobs = {coordinator: Progress() for coordinator in coordinators}
    notification_id, shown = f"{DOMAIN}_{ulid_now()}", ""
    timer: asyncio.TimerHandle

    @callback
    def update() -> None:
        nonlocal shown, timer
        timer = hass.loop.call_later(_INTERVAL, update)
        # In steps of ten, since each update brings a dismissed notification back.
        message = "\n".join(
            "- "
            + phrase(
                "backup_progress",
                display=escape_markdown(coordinator.title),
                percent=int(progress.measure() * 10) * 10,
            )
            for coordinator, progress in jobs.items()
        )
        if message != shown:
            shown = message
            persistent_notification.async_create(
                hass, message, describe_function(action), notification_id
            )

    timer = hass.loop.call_later(_INTERVAL, update)
    try:
        yield jobs
    finally:
        timer.cancel()
        persistent_notification.async_dismiss(hass, notification_id)
