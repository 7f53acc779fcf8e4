"""Enough about a link and its displays to mend a driver without the hardware."""

from dataclasses import asdict
from typing import Any

from homeassistant.components.diagnostics import REDACTED, async_redact_data
from homeassistant.config_entries import ConfigEntryState
from homeassistant.const import CONF_DEVICE, CONF_HOST, CONF_MAC, CONF_PIN
from homeassistant.core import HomeAssistant

from . import identity
from .const import CONF_WAKE_ADDRESS
from .coordinator import DisplayCoordinator, ProDisplayConfigEntry
from .protocol.controls import Range, Text
from .walls.wall import WallConfigEntry, is_wall_entry

TO_REDACT = {CONF_DEVICE, CONF_HOST, CONF_MAC, CONF_PIN, CONF_WAKE_ADDRESS, "serial"}


async def async_get_config_entry_diagnostics(
    hass: HomeAssistant, entry: ProDisplayConfigEntry | WallConfigEntry
) -> dict[str, Any]:
    """Return the diagnostics. Titles are left out, since they can hold a host."""
    if is_wall_entry(entry):
        return _wall(entry)
    scheme, found, _ = entry.data.get(CONF_DEVICE, "").partition("://")
    report = {
        "data": dict(entry.data),
        "serial_scheme": scheme if found else None,
        "options": dict(entry.options),
    }
    if entry.state is ConfigEntryState.LOADED:
        link = entry.runtime_data.link
        coordinators = entry.runtime_data.coordinators.values()
        secrets = [secret for c in coordinators for secret in _secrets(c) if secret]
        report["displays"] = [_display(coordinator) for coordinator in coordinators]
        report["link"] = {"timing": asdict(link.timing), **link.report(secrets)}
    return async_redact_data(report, TO_REDACT)


def _wall(entry: WallConfigEntry) -> dict[str, Any]:
    report: dict[str, Any] = {"data": dict(entry.data)}
    if entry.state is ConfigEntryState.LOADED:
        wall = entry.runtime_data
        report["panels"] = {p.position: _display(p.coordinator) for p in wall.panels}
        report["brightness"] = wall.dimmer.as_data()
    return async_redact_data(report, TO_REDACT)


def _display(coordinator: DisplayCoordinator) -> dict[str, Any]:
    display = coordinator.display
    state = display.state
    kinds = {key: state.kind(key) for key in display.driver.candidates}
    return {
        "data": dict(coordinator.subentry.data),
        "identity": asdict(state.identity) if state.identity else None,
        "presence": display.presence.value,
        "unreachable": str(display.failure) if display.presence.is_missing else None,
        "settings": {
            # A text that is stored in a display is often its asset number.
            key: REDACTED if isinstance(kinds[key], Text) else value
            for key, value in state.values.items()
        },
        "origins": {key: state.origin(key).value for key in state.values},
        "maxima": {
            key: kind.maximum
            for key, kind in kinds.items()
            if isinstance(kind, Range)
            and kind is not display.driver.candidates[key].kind
        },
        "notes": dict(state.notes),
        **display.failure_counts(),
    }


def _secrets(coordinator: DisplayCoordinator) -> list[str | None]:
    display = coordinator.display
    identities = identity.stored(coordinator.subentry), display.state.identity
    return [
        text
        for known in identities
        if known
        for text in (known.serial, known.mac and known.mac.replace(":", ""))
    ] + [
        value
        for key, value in display.state.values.items()
        if isinstance(display.state.kind(key), Text) and isinstance(value, str)
    ]
