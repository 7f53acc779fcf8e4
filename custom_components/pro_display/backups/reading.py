"""Read a backup from a display."""

from dataclasses import dataclass
from typing import Any

from homeassistant.const import ATTR_DEVICE_ID

from ..actions import schedules
from ..actions.schedules import SCHEDULES
from ..const import CONF_VENDOR
from ..coordinator import DisplayCoordinator
from ..identity import device_fields
from ..protocol.controls import Stage, Values
from ..protocol.display import Call, Display
from ..protocol.driver import Origin
from ..protocol.errors import (
    BadReply,
    Declined,
    DisplayError,
    NoReply,
    OtherScope,
    Unsupported,
)
from . import copying
from .format import VERSION
from .progress import Progress

# A spare-time backup takes a value that a poll or learning has read this recently.
_RECENT = 300.0
# An ignored read holds commands up until its timeout, so a spare-time backup stops
# asking a display that has ignored this many and answered none.
_MAX_IGNORED = 3


@dataclass(frozen=True)
class Reading:
    """A backup, and why each setting in its `unread` is missing."""

    backup: dict[str, Any]
    missing: dict[str, DisplayError]


def has_backups(display: Display) -> bool:
    """Return whether a display has settings to read, or may turn out to have."""
    return display.learns or copying.has_readable(display.driver)


async def async_read(
    coordinator: DisplayCoordinator, call: Call, progress: Progress
) -> Reading:
    """Read a display's settings and schedules. Raises if it gives no setting."""
    display, entry = coordinator.display, coordinator.config_entry
    if not call.spare:
        await copying.finish_learning(display, call)
    values, missing = await _read_settings(display, call, progress)
    if not values:
        raise next(iter(missing.values()), Unsupported())
    for key in await _find_other_scope(display, values, call):
        del values[key]
        missing[key] = OtherScope()
    device = coordinator.device
    backup = {
        "version": VERSION,
        CONF_VENDOR: coordinator.link_config.family.key,
        "model": device_fields(entry, coordinator.subentry)["model"],
        ATTR_DEVICE_ID: device and device.id,
        "settings": values,
    }
    if schedules.has_schedules(display):
        try:
            backup[SCHEDULES] = await schedules.async_read(display, call)
        except (Declined, NoReply) as err:
            await copying.require_contact(display, call)
            missing[SCHEDULES] = err
    progress.set(1)
    return Reading(backup | {"unread": list(missing)}, missing)


async def _read_settings(
    display: Display, call: Call, progress: Progress
) -> tuple[Values, dict[str, DisplayError]]:
    """Read every setting. Returns the values, and why any are missing."""
    values: Values = {}
    missing: dict[str, DisplayError] = {}
    # By query: why it failed, or None if the state has its values.
    reads: dict[str, DisplayError | None] = {}
    known, controls = display.state.known, copying.readable(display.driver)
    for done, control in enumerate(controls):
        progress.set(done / len(controls))
        if call.spare and not values and _count_ignored(reads) >= _MAX_IGNORED:
            break
        # The source and mode are always read, since a change makes the rest stale.
        may_reuse = call.spare and control.stage > Stage.MODE
        if may_reuse and display.was_read_within(control.key, _RECENT):
            reads.setdefault(control.query, None)
        stale = display.state.origin(control.key) is Origin.REMEMBERED
        if control.query not in reads or (stale and not reads[control.query]):
            reads[control.query] = await _try_reading(display, control.key, call)
        value, scope = known(control.key), [k for k in control.kept_per if k in values]
        for key in scope:
            # A button meanwhile leaves the source and the mode to be read again.
            if known(key) is None:
                await _try_reading(display, key, call)
        if (error := reads[control.query]) or value is None:
            missing[control.key] = error or BadReply()
        elif any(known(key) != values[key] for key in scope):
            # Someone has changed the source or mode meanwhile.
            missing[control.key] = OtherScope()
        else:
            values[control.key] = value
    return values, missing


async def _find_other_scope(display: Display, values: Values, call: Call) -> list[str]:
    """Read the source and mode again, and return the settings of any that changed.

    A change at the panel shows only at the next poll, so any of those settings may have
    been read after it.
    """
    scopes = {key: display.controls[key].kept_per for key in values}
    changed = set()
    for key, value in values.items():
        if any(key in scope for scope in scopes.values()):
            await _try_reading(display, key, call)
            if display.state.known(key) != value:
                changed.add(key)
    return [key for key, scope in scopes.items() if changed.intersection(scope)]


def _count_ignored(reads: dict[str, DisplayError | None]) -> int:
    return sum(isinstance(err, NoReply) for err in reads.values())


async def _try_reading(display: Display, key: str, call: Call) -> DisplayError | None:
    """Return why one setting cannot be read; raise if the display itself is gone."""
    try:
        await display.read(key, call=call)
    except (Declined, NoReply) as err:
        if isinstance(err, NoReply):
            await copying.require_contact(display, call)
        return err
    return None
