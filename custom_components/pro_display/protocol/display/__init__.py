"""One display on a link: whether it is there, what it holds, and what it is told.

`Display` is the whole interface. Behind it, two paths share the link.

A command becomes one or more steps (`steps`). `order` says which step is next, and
`dispatch` gives it to the link. When its turn comes, `preflight` reads whatever must be
known first, and then `writing`, `switching` or `operating` sends it. Polls take the
other path: `polling` posts the reads that are due. Both read through `monitor`, as does
`spare`, whose reads take only the time that commands and polls leave.

`tracker` owns the display's presence, and its transitions: power and source take time
to change, and a display may lie or fall silent meanwhile. Nothing waits for a guessed
time. A step that meets a display in transition fails as expected, and is tried again a
second later (`link/retries.py`), until the display is ready or the deadline has passed.
"""

from .barrier import Barrier
from .display import Display
from .learning import LearningGroup
from .order import MAX_WAITING
from .presence import Presence
from .steps import Call, Outcome

__all__ = [
    "MAX_WAITING",
    "Barrier",
    "Call",
    "Display",
    "LearningGroup",
    "Outcome",
    "Presence",
]
