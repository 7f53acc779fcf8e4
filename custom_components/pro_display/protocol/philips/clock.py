"""The display's own clock, which has no seconds."""

from collections.abc import Callable
from datetime import datetime

from ..driver import Conversation
from ..sicp.driver import SicpDriver

GET_DATE, SET_DATE = b"\x95", b"\x96"
GET_TIME, SET_TIME = b"\x87", b"\x86"


def read(driver: SicpDriver) -> Conversation[datetime | None]:
    """Return the local time, or None for a clock that was never set."""
    date = yield from driver.ask(GET_DATE)
    time = yield from driver.ask(GET_TIME)
    try:
        day, month, year, century, hour, minute = date[:4] + time[:2]
        return datetime(century * 100 + year, month, day, hour, minute)  # noqa: DTZ001
    except ValueError:
        return None


def write(driver: SicpDriver, now: Callable[[], datetime]) -> Conversation[None]:
    """Set the date and the time. The display refuses while auto time sync is on."""
    local = now()
    century, year = divmod(local.year, 100)
    yield from driver.tell(SET_DATE + bytes((local.day, local.month, year, century)))
    yield from driver.tell(SET_TIME + bytes((local.hour, local.minute)))
