"""Jobs that concern several displays on one link.

They are built on `Display`, so the order of calls and the pacing hold for them too.
`each` gives many displays a command and collects the failures. `broadcast` does the
same with one frame, and then checks each display. `finding` asks which IDs answer,
and `ids` changes them.
"""

from .broadcast import Broadcast
from .each import Failures, any_is_on, on_each, roll_call, step_volume, wait_for_batch
from .finding import Finder, Found
from .ids import assign_ids, change_id, check_assignment

__all__ = [
    "Broadcast",
    "Failures",
    "Finder",
    "Found",
    "any_is_on",
    "assign_ids",
    "change_id",
    "check_assignment",
    "on_each",
    "roll_call",
    "step_volume",
    "wait_for_batch",
]
