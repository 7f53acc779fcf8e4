"""One link to some displays. It knows their IDs and the time, and nothing of power."""

from .job import Job, Lane, broadcast
from .link import Link
from .pacing import Pacing

__all__ = ["Job", "Lane", "Link", "Pacing", "broadcast"]
