"""What must be known of a display before a conversation with it may start."""

from contextlib import suppress

from .conversation import Conversation, Talk
from .errors import DisplayOff, Refused
from .monitor import Monitor


def probed[T](monitor: Monitor, talk: Talk[T]) -> Conversation[T]:
    """Run a conversation once no late reply can be on its way."""
    if monitor.owes_probe:
        yield from monitor.read_heartbeat()
    return (yield from talk())


def powered[T](monitor: Monitor, talk: Talk[T]) -> Conversation[T]:
    """Run a conversation that a display in standby cannot have."""
    if not monitor.is_up:
        yield from require_power(monitor)
    try:
        return (yield from talk())
    except Refused:
        # It may have been switched off by hand since the last poll.
        yield from require_power(monitor)
        raise


def require_power(monitor: Monitor) -> Conversation[None]:
    """Read the power state, and raise if it is standby."""
    with suppress(Refused):
        yield from monitor.read_heartbeat()
    if monitor.in_standby:
        raise DisplayOff
