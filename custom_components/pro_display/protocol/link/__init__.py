"""One link to some displays. It knows their IDs and the time, and nothing of power.

Work reaches a `Link` as jobs: one conversation with one display each. The link picks
the job whose turn it is (`queue`), sends its next frame once the protocol's gap and the
display's hold-off are over (`pacing`), and hands it the reply, or the reason why there
is none. One exchange is in flight, but a display that is slow to answer gives the link
back to the others. The link never retries a job that has failed: whoever posted it asks
`retries` whether to post it again.
"""

from .job import Job, Lane, broadcast
from .link import Link
from .pacing import Pacing
from .retries import Retries
from .trace import Traffic
from .transitions import Progress, Transition

__all__ = [
    "Job",
    "Lane",
    "Link",
    "Pacing",
    "Progress",
    "Retries",
    "Traffic",
    "Transition",
    "broadcast",
]
