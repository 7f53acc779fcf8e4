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
from .errors import BadRequest, Declined, DisplayError, NoReply, Unsupported

WALL = frozenset({TILING, TILING_COLUMNS, TILING_FRAME, TILING_POSITION, TILING_ROWS})


@dataclass
class Applied:
    """What became of each setting."""

    changed: list[str] = field(default_factory=list)
    unchanged: list[str] = field(default_factory=list)
    refused: dict[str, DisplayError] = field(default_factory=dict)


async def read_settings(display: Display) -> tuple[Values, dict[str, DisplayError]]:
    """Read every setting afresh. Returns the values, and why any are missing."""
    values: Values = {}
    missing: dict[str, DisplayError] = {}
    outcomes: dict[str, DisplayError | None] = {}
    for control in _copied(display):
        if control.query not in outcomes:
            outcomes[control.query] = await _read(display, control)
        if error := outcomes[control.query]:
            missing[control.key] = error
        elif (value := display.state.values.get(control.key)) is not None:
            values[control.key] = value
    return values, missing


async def apply_settings(
    display: Display, settings: Mapping[str, object], applied: Applied
) -> None:
    """Write what differs, source and mode first, noting the outcomes as it goes."""
    controls = [control for control in _copied(display) if control.key in settings]
    known = {control.key for control in controls}
    applied.refused |= {key: Unsupported() for key in settings if key not in known}
    fresh: set[str] = set()
    for control in controls:
        key = control.key
        if control.query not in fresh and not await _read(display, control):
            fresh.add(control.query)
        try:
            value = display.check(key, settings[key])
            if control.query in fresh and display.state.values.get(key) == value:
                applied.unchanged.append(key)
                continue
            await display.write({key: value})
        except (BadRequest, Declined) as err:
            applied.refused[key] = err
            continue
        applied.changed.append(key)
        if control.stage < Stage.SETTING:
            fresh.clear()


def _copied(display: Display) -> list[Control[Any]]:
    return sorted(
        (
            control
            for control in display.controls.values()
            if control.is_setting
            and control.copied
            and control.key != POWER
            and not display.driver.is_assumed(control.key)
        ),
        key=lambda control: control.stage,
    )


async def _read(display: Display, control: Control[Any]) -> DisplayError | None:
    """Return why one setting cannot be read; raise if the display itself is gone."""
    try:
        await display.read(control.key)
    except Declined as err:
        return err
    except NoReply as err:
        # Some models ignore what they lack. This raises if it ignores everything.
        await display.read(display.driver.heartbeat)
        return err
    return None
