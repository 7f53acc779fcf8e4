"""Keep a display's device in step with what it says about itself."""

from collections.abc import Mapping
from dataclasses import asdict
from typing import Any

from homeassistant.config_entries import ConfigEntry, ConfigSubentry
from homeassistant.const import CONF_MODEL
from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers import device_registry as dr, issue_registry as ir
from homeassistant.helpers.device_registry import DeviceInfo

from .const import CONF_IDENTITY, DOMAIN
from .errors import plain
from .protocol.state import Identity, real_serial
from .route import Route

ISSUE_OTHER_DISPLAY = "other_display"


def as_data(identity: Identity) -> dict[str, Any]:
    """Return an identity as a subentry stores it."""
    return {key: value for key, value in asdict(identity).items() if value}


def stored(subentry: ConfigSubentry) -> Identity:
    """Return the identity of the display that was added."""
    return Identity(**subentry.data.get(CONF_IDENTITY, {}))


def device_info(entry: ConfigEntry, subentry: ConfigSubentry) -> DeviceInfo:
    """Describe a display's device.

    It is known by its subentry, which survives a change of address or ID, and which no
    blank or repeated serial number can merge with another.
    """
    identity, family = stored(subentry), Route(entry.data).family
    return DeviceInfo(
        identifiers={(DOMAIN, subentry.subentry_id)},
        name=subentry.title,
        manufacturer=family.manufacturer,
        model=entry.data.get(CONF_MODEL) or identity.model or family.name,
        serial_number=real_serial(identity.serial),
        sw_version=identity.firmware,
    )


@callback
def async_check(
    hass: HomeAssistant, entry: ConfigEntry, subentry: ConfigSubentry, found: Identity
) -> None:
    """Take what a display reports, or ask the user if it is not the one added."""
    known = stored(subentry)
    serials = real_serial(known.serial), real_serial(found.serial)
    swapped = all(serials) and serials[0] != serials[1]
    if not swapped and not (found.foreign and found.model != known.model):
        async_accept(hass, entry, subentry, as_data(known) | as_data(found))
        return
    ir.async_create_issue(
        hass,
        DOMAIN,
        _issue_id(subentry.subentry_id),
        data={
            "entry_id": entry.entry_id,
            "subentry_id": subentry.subentry_id,
            **as_data(found),
        },
        is_fixable=True,
        severity=ir.IssueSeverity.WARNING,
        translation_key=ISSUE_OTHER_DISPLAY,
        translation_placeholders={
            "display": plain(subentry.title),
            "expected": _describe(known),
            "found": _describe(found),
        },
    )


@callback
def async_accept(
    hass: HomeAssistant,
    entry: ConfigEntry,
    subentry: ConfigSubentry,
    identity: Mapping[str, Any],
) -> None:
    """Record an identity as the display's own."""
    async_clear_issue(hass, subentry.subentry_id)
    data = {**subentry.data, CONF_IDENTITY: dict(identity)}
    if hass.config_entries.async_update_subentry(entry, subentry, data=data):
        dr.async_get(hass).async_get_or_create(
            config_entry_id=entry.entry_id,
            config_subentry_id=subentry.subentry_id,
            **device_info(entry, subentry),
        )


@callback
def async_clear_issue(hass: HomeAssistant, subentry_id: str) -> None:
    """Withdraw the question about a display."""
    ir.async_delete_issue(hass, DOMAIN, _issue_id(subentry_id))


def _issue_id(subentry_id: str) -> str:
    return f"{ISSUE_OTHER_DISPLAY}_{subentry_id}"


def _describe(identity: Identity) -> str:
    return plain(" ".join(filter(None, (identity.model, identity.serial))) or "?")
