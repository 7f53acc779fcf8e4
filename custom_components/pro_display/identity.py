"""Keep a display's device in step with what it says about itself."""

from collections.abc import Mapping
from dataclasses import asdict, replace
from functools import partial
from typing import Any, TypedDict

from homeassistant.config_entries import ConfigEntry, ConfigSubentry
from homeassistant.const import CONF_MODEL
from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers import device_registry as dr

from . import issues
from .const import CONF_IDENTITY, DOMAIN
from .link_config import LinkConfig
from .protocol.state import Identity, real_serial


class DeviceFields(TypedDict):
    """What makes a DeviceInfo, which no one way reads back in every Home Assistant."""

    identifiers: set[tuple[str, str]]
    name: str
    manufacturer: str | None
    model: str
    serial_number: str | None
    sw_version: str | None


def as_data(identity: Identity) -> dict[str, Any]:
    """Return an identity as a subentry stores it."""
    return {key: value for key, value in asdict(identity).items() if value}


def stored(subentry: ConfigSubentry) -> Identity:
    """Return the identity of the display that was added."""
    return Identity(**subentry.data.get(CONF_IDENTITY, {}))


def device_fields(entry: ConfigEntry, subentry: ConfigSubentry) -> DeviceFields:
    """Describe a display's device.

    It is known by its subentry, which survives a change of address or ID, and which no
    blank or repeated serial number can merge with another.
    """
    identity, family = stored(subentry), LinkConfig(entry.data).family
    return {
        "identifiers": {(DOMAIN, subentry.subentry_id)},
        "name": subentry.title,
        "manufacturer": family.manufacturer,
        "model": entry.data.get(CONF_MODEL) or identity.model or family.name,
        "serial_number": real_serial(identity.serial),
        "sw_version": identity.firmware,
    }


@callback
def async_check(
    hass: HomeAssistant, entry: ConfigEntry, subentry: ConfigSubentry, found: Identity
) -> None:
    """Take what a display reports, or ask the user if it is not the one added."""
    known = stored(subentry)
    swapped = real_serial(known.serial) and found.serial not in (None, known.serial)
    if not swapped and not (found.foreign and found.model != known.model):
        kept = replace(known, foreign=known.foreign and not found.model)
        async_accept(hass, entry, subentry, as_data(kept) | as_data(found))
        return
    family = LinkConfig(entry.data).family
    issues.async_ask(
        hass,
        subentry.subentry_id,
        {"entry_id": entry.entry_id, "subentry_id": subentry.subentry_id}
        | as_data(found),
        name=subentry.title,
        expected=_describe(known) or family.name,
        found=_describe(found),
    )


@callback
def async_check_announced(
    hass: HomeAssistant, entry: ConfigEntry, unique_id: str
) -> None:
    """Ask the user if the hardware heard at an entry's address is not its own."""
    if unique_id == entry.unique_id:
        issues.async_clear(hass, entry.entry_id)
        return
    if not issues.async_is_open(hass, entry.entry_id):
        entry.async_on_unload(partial(issues.async_clear, hass, entry.entry_id))
    issues.async_ask(
        hass,
        entry.entry_id,
        {"entry_id": entry.entry_id, "unique_id": unique_id},
        name=entry.title,
        expected=str(entry.unique_id).partition("-")[2],
        found=unique_id.partition("-")[2],
    )


@callback
def async_accept_announced(
    hass: HomeAssistant, entry: ConfigEntry, unique_id: str
) -> None:
    """Record hardware as an entry's own. An entry that had it learns its own afresh."""
    entries = hass.config_entries
    if previous := entries.async_entry_for_domain_unique_id(DOMAIN, unique_id):
        entries.async_update_entry(previous, unique_id=None)
    entries.async_update_entry(entry, unique_id=unique_id)


@callback
def async_accept(
    hass: HomeAssistant,
    entry: ConfigEntry,
    subentry: ConfigSubentry,
    identity: Mapping[str, Any],
) -> None:
    """Record an identity as the display's own."""
    issues.async_clear(hass, subentry.subentry_id)
    data = {**subentry.data, CONF_IDENTITY: dict(identity)}
    if hass.config_entries.async_update_subentry(entry, subentry, data=data):
        dr.async_get(hass).async_get_or_create(
            config_entry_id=entry.entry_id,
            config_subentry_id=subentry.subentry_id,
            **device_fields(entry, subentry),
        )


def _describe(identity: Identity) -> str:
    return " ".join(filter(None, (identity.model, identity.serial)))
