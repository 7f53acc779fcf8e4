"""Copy settings from one display to others."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from .controls import (
    POWER,
    TILING,
    TILING_COLUMNS,
    TILING_FRAME,
    TILING_POSITION,
    TILING_ROWS,
    Control,
    Stage,
    Values,
)
from .display import Display
from .errors import BadReply, BadRequest, Declined, DisplayError, NoReply, Unsupported

WALL = frozenset({TILING, TILING_COLUMNS, TILING_FRAME, TILING_POSITION, TILING_ROWS})

# By query: why it failed, or None if the state has its values.
type _Reads = dict[str, DisplayError | None]


@dataclass
class Applied:
    """What became of each setting."""

    changed: list[str] = field(default_factory=list)
    unchanged: list[str] = field(default_factory=list)
    refused: dict[str, DisplayError] = field(default_factory=dict)


def readable(display: Display) -> list[Control[Any]]:
    """Return the settings that a backup of this display holds."""
    return [c for c in _copied(display) if not display.driver.is_assumed(c.key)]


async def read_settings(display: Display) -> tuple[Values, dict[str, DisplayError]]:
    """Read every setting afresh. Returns the values, and why any are missing."""
    values: Values = {}
    missing: dict[str, DisplayError] = {}
    reads: _Reads = {}
    for control in readable(display):
        error = await _read_once(display, control, reads)
        if error or (value := display.state.values.get(control.key)) is None:
            missing[control.key] = error or BadReply()
        else:
            values[control.key] = value
    return values, missing


async def apply_settings(
    display: Display, settings: Mapping[str, object], applied: Applied
) -> None:
    """Write what differs, source and mode first, noting the outcomes as it goes."""
    controls = [control for control in _copied(display) if control.key in settings]
    known = {control.key for control in controls}
    applied.refused |= {key: Unsupported() for key in settings if key not in known}
    reads: _Reads = {}
    for control in controls:
        try:
            written = await _apply(display, control, settings[control.key], reads)
        except (BadRequest, Declined, NoReply) as err:
            if isinstance(err, NoReply):
                await _require_contact(display)
            applied.refused[control.key] = err
            continue
        (applied.changed if written else applied.unchanged).append(control.key)
        if written and control.stage < Stage.SETTING:
            # Displays keep their picture settings per source and per mode.
            reads.clear()


async def _apply(
    display: Display, control: Control[Any], value: object, reads: _Reads
) -> bool:
    """Write a setting unless it is known to have the value. Returns whether it did."""
    key = control.key
    if not display.driver.is_assumed(key):
        error = await _read_once(display, control, reads)
        if isinstance(error, NoReply):
            raise error
        if not error and display.state.values.get(key) == display.check(key, value):
            return False
    await display.write({key: value})
    return True


def _copied(display: Display) -> list[Control[Any]]:
    return sorted(
        (
            control
            for control in display.controls.values()
            if control.is_setting and control.copied and control.key != POWER
        ),
        key=lambda control: control.stage,
    )


async def _read_once(
    display: Display, control: Control[Any], reads: _Reads
) -> DisplayError | None:
    """Return why one setting cannot be read; raise if the display itself is gone."""
    if control.query not in reads:
        try:
            await display.read(control.key)
        except (Declined, NoReply) as err:
            if isinstance(err, NoReply):
                await _require_contact(display)
            reads[control.query] = err
    return reads.setdefault(control.query, None)


async def _require_contact(display: Display) -> None:
    """Tell a model that ignores what it lacks from one that ignores everything."""
    await display.read(display.driver.heartbeat)
