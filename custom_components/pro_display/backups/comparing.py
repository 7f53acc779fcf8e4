"""Hold a kept backup against what a display has now."""

from typing import Any

from ..coordinator import DisplayCoordinator
from ..protocol.display import Call
from .format import contents
from .history import Kept
from .progress import Progress
from .reading import async_read


async def async_compare(
    coordinator: DisplayCoordinator, kept: Kept, call: Call, progress: Progress
) -> dict[str, Any]:
    """Return what differs, and what could not be compared. Nothing is written."""
    then = contents(kept.backup)
    now = contents((await async_read(coordinator, call, progress)).backup)
    controls = coordinator.display.controls
    differs, not_compared = {}, []
    for key, value in then.items():
        # On another source or mode, the display shows that one's own settings.
        scope = controls[key].kept_per if key in controls else ()
        if key not in now or any(now.get(k) != then[k] for k in scope if k in then):
            not_compared.append(key)
        elif now[key] != value:
            differs[key] = {"kept": value, "present": now[key]}
    return {"differs": differs, "not_compared": not_compared, "name": kept.name}
