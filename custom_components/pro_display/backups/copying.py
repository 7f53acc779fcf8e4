"""What a backup holds, and which settings belong to a display's position."""

from collections.abc import Iterator, Mapping
from typing import Any

from ..protocol.controls import (
    POWER,
    TILING,
    Control,
)
from ..protocol.display import Call, Display, Outcome
from ..protocol.driver import AnyDriver
from ..protocol.errors import (
    BadRequest,
    DisplayError,
)
from .skipping import OwnPosition, Sensitive, Skipped, WouldOverwrite


def is_copied(control: Control[Any]) -> bool:
    """Return whether a backup may hold a control."""
    return control.is_setting and control.copied and control.key != POWER


def is_tiling(key: str) -> bool:
    """Return whether a setting makes a display part of a wall."""
    return key.partition("_")[0] == TILING


def readable(driver: AnyDriver) -> list[Control[Any]]:
    """Return the settings that a backup of a display holds, source and mode first."""
    return sorted(_readable(driver), key=lambda control: control.stage)


def has_readable(driver: AnyDriver) -> bool:
    """Return whether a backup of a display would hold any setting."""
    return any(_readable(driver))


def _readable(driver: AnyDriver) -> Iterator[Control[Any]]:
    controls = filter(is_copied, driver.controls.values())
    return (control for control in controls if not driver.is_assumed(control.key))


async def apply_copy(
    display: Display, settings: Mapping[str, object], call: Call
) -> dict[str, Outcome | DisplayError]:
    """Apply another display's settings, and return the outcome of each.

    The display neither takes the other's position in a chain, nor loses its own.
    The caller decides whether to include the tiling.
    """
    unconditional, conditional = {}, {}
    for key, value in settings.items():
        placed = key in display.controls and display.controls[key].placed
        if not placed or is_tiling(key):
            unconditional[key] = value
        elif placed is not True and value not in placed:
            conditional[key] = placed
    results: dict[str, Outcome | DisplayError] = {
        key: OwnPosition() for key in settings if key not in unconditional
    }
    results |= await display.apply(unconditional, call)
    for key, options in conditional.items():
        try:
            if not display.driver.is_assumed(key):
                await display.read(key, call=call)
        except DisplayError as err:
            results[key] = err
        else:
            if display.state.values.get(key) not in options:
                results |= await display.apply({key: settings[key]}, call)
    return results


def to_spare(
    display: Display, settings: Mapping[str, object], *, own: bool
) -> dict[str, Skipped]:
    """Return the valid settings that a restore must not write, each with the reason."""
    spared: dict[str, Skipped] = {}
    for key, given in settings.items():
        try:
            value = display.check(key, given)
        except BadRequest:
            continue
        sensitive = display.controls[key].sensitive
        if _overwrites_unknown(display.driver, key, settings):
            spared[key] = WouldOverwrite()
        elif not own and sensitive and (sensitive is True or value in sensitive):
            spared[key] = Sensitive()
    return spared


def _overwrites_unknown(
    driver: AnyDriver, key: str, settings: Mapping[str, object]
) -> bool:
    """Return whether a write would set values that are neither known nor given."""
    shown = driver.state.values
    return any(
        shown.get(other) is None
        # What is known holds for the present source and mode only.
        or any(
            settings.get(scope, shown.get(scope)) != shown.get(scope)
            for scope in driver.controls[other].kept_per
        )
        for other in driver.also_writes(key)
        if other not in settings
    )


async def has_value(display: Display, key: str, value: object, call: Call) -> bool:
    """Return whether a fresh read shows a value."""
    if display.driver.is_assumed(key) or not display.presence.is_on:
        return False
    try:
        await display.read(key, call=call)
        return display.state.known(key) == display.check(key, value)
    except DisplayError:
        return False


async def finish_learning(display: Display, call: Call) -> None:
    """Finish learning a display's controls, if that is still under way."""
    if display.learns:
        await require_contact(display, call)
        await display.finish_learning(call)


async def require_contact(display: Display, call: Call) -> None:
    """Raise if the display answers nothing. Some ignore only unsupported reads."""
    await display.read(display.driver.heartbeat, call=call)
