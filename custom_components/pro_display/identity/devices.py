"""Keep a display's device in step with what it says about itself."""

from collections.abc import Mapping
from dataclasses import asdict, replace
from itertools import chain, count
from typing import Any, TypedDict

from homeassistant.config_entries import ConfigEntry, ConfigEntryState, ConfigSubentry
from homeassistant.const import CONF_MAC, CONF_MODEL
from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers import device_registry as dr

from ..const import (
    CONF_DISPLAY_ID,
    CONF_IDENTITY,
    CONF_OVERRULED_MODEL,
    CONF_PROFILE,
    DOMAIN,
)
from ..links import LinkConfig, link_entries
from ..protocol.driver import Identity, real_serial
from . import issues, models


class DeviceFields(TypedDict):
    """What a display's device is registered with."""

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


def all_stored(entry: ConfigEntry) -> dict[int, Identity]:
    """Return the identities of an entry's displays, by ID."""
    return {s.data[CONF_DISPLAY_ID]: stored(s) for s in entry.subentries.values()}


def serials(entry: ConfigEntry) -> set[str]:
    """Return the serial numbers that tell an entry's displays from others."""
    return {
        s
        for identity in all_stored(entry).values()
        if (s := real_serial(identity.serial))
    }


def find_by_serial(
    hass: HomeAssistant, config: LinkConfig, identity: Identity
) -> list[tuple[ConfigEntry, ConfigSubentry]]:
    """Return the added displays of a family that have an identity's serial number."""
    return [
        (entry, subentry)
        for entry in link_entries(hass)
        if LinkConfig(entry.data).family is config.family
        for subentry in entry.subentries.values()
        if real_serial(identity.serial) and stored(subentry).serial == identity.serial
    ]


def answers_with_own_serial(
    entry: ConfigEntry, subentry: ConfigSubentry | None = None
) -> bool:
    """Return whether a display, or any of an entry's, reports its stored serial."""
    if entry.state is not ConfigEntryState.LOADED:
        return False
    return any(
        coordinator.display.presence.answers
        and (found := coordinator.display.state.identity)
        and real_serial(found.serial)
        and found.serial == stored(coordinator.subentry).serial
        for coordinator in entry.runtime_data.coordinators.values()
        if subentry in (None, coordinator.subentry)
    )


def with_identity(
    config: LinkConfig, data: Mapping[str, Any], identity: Identity
) -> dict[str, Any]:
    """Return a subentry's data with a new identity, and a profile and MAC to match."""
    new = {**data, CONF_IDENTITY: as_data(identity)}
    old = Identity(**data.get(CONF_IDENTITY, {}))
    if old.model and not models.is_same(old.model, identity.model):
        new.pop(CONF_PROFILE, None)
    # A reported MAC address is copied only once, so that the user's edits stay.
    offered = old.mac and dr.format_mac(old.mac)
    if identity.mac != old.mac and data.get(CONF_MAC) in (None, offered):
        new.pop(CONF_MAC, None)
        if identity.mac and not config.is_serial:
            new[CONF_MAC] = dr.format_mac(identity.mac)
    return new


def overruled_model_data(config: LinkConfig, identity: Identity) -> dict[str, str]:
    """Return the subentry data that records a reported model as overruled."""
    model = models.better_model(config, identity)
    return {CONF_OVERRULED_MODEL: model} if model else {}


def device_fields(entry: ConfigEntry, subentry: ConfigSubentry) -> DeviceFields:
    """Describe a display's device.

    The identifier is the subentry's ID, which survives a change of address or display
    ID. A serial number may be blank or repeated, and would merge two devices.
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
def async_register_device(
    hass: HomeAssistant, entry: ConfigEntry, subentry: ConfigSubentry
) -> None:
    """Create a display's device, or bring it up to date."""
    dr.async_get(hass).async_get_or_create(
        config_entry_id=entry.entry_id,
        config_subentry_id=subentry.subentry_id,
        **device_fields(entry, subentry),
    )


def device_of(
    hass: HomeAssistant, entry: ConfigEntry, owner: str
) -> dr.DeviceEntry | None:
    """Return a device, given the ID of its subentry or of the entry itself."""
    devices = dr.async_get(hass)
    return devices.async_get_device_by_identifier((DOMAIN, owner), entry.entry_id)


def title_of(hass: HomeAssistant, entry: ConfigEntry, subentry: ConfigSubentry) -> str:
    """Return what the user calls a display."""
    device = device_of(hass, entry, subentry.subentry_id)
    return (device and device.name_by_user) or subentry.title


def unused_name(hass: HomeAssistant, name: str) -> str:
    """Return a default name, with a number in brackets if a display has it already."""
    taken = {
        title.casefold()
        for entry in link_entries(hass)
        for subentry in entry.subentries.values()
        for title in (subentry.title, title_of(hass, entry, subentry))
    }
    # A bare number after a name is the display's ID on a chain.
    names = chain([name], (f"{name} ({n})" for n in count(2)))
    return next(each for each in names if each.casefold() not in taken)


@callback
def async_check(
    hass: HomeAssistant,
    entry: ConfigEntry,
    subentry: ConfigSubentry,
    found: Identity,
    *,
    changed: bool,
) -> None:
    """Store a display's reported identity, or raise an issue if it has changed."""
    if issues.async_is_open(hass, entry.entry_id):
        # The user is being asked about the hardware at this address already.
        return
    known = stored(subentry)
    if not changed:
        kept = replace(known, foreign=known.foreign and not found.model)
        async_accept(hass, entry, subentry, Identity(**as_data(kept) | as_data(found)))
        return
    unnamed = found.foreign and not found.model
    issues.async_create(
        hass,
        entry,
        issues.UNNAMED_DISPLAY if unnamed else issues.OTHER_DISPLAY,
        {"subentry_id": subentry.subentry_id, **as_data(found)},
        name=title_of(hass, entry, subentry),
        expected=_describe(known) or LinkConfig(entry.data).model_or_family,
        found=_describe(found),
    )


@callback
def async_check_mismatch(hass: HomeAssistant, entry: ConfigEntry) -> None:
    """Tell the user if a link is set up for another family or model than it has."""
    mismatch = _mismatch(entry) if entry.subentries else None
    for kind in issues.MISMATCHES:
        if mismatch and mismatch[0] == kind:
            expected = LinkConfig(entry.data).model_or_family
            issues.async_create(
                hass,
                entry,
                kind,
                {},
                name=entry.title,
                expected=expected,
                found=mismatch[1],
            )
        else:
            issues.async_clear(hass, entry.entry_id, kind)


def _mismatch(entry: ConfigEntry) -> tuple[str, str] | None:
    """Return the issue to raise about a link, and what its displays really are."""
    config, displays = LinkConfig(entry.data), all_stored(entry)
    if family := models.better_family(config, displays):
        return issues.OTHER_FAMILY, family.name
    for subentry in entry.subentries.values():
        identity = stored(subentry)
        if family := models.other_family(config, identity):
            return issues.MIXED_FAMILIES, f"{family.name} ({subentry.title})"
        model = models.better_model(config, identity)
        if model and model != subentry.data.get(CONF_OVERRULED_MODEL):
            return issues.OTHER_MODEL, model
    return None


@callback
def async_check_announced(
    hass: HomeAssistant, entry: ConfigEntry, unique_id: str
) -> None:
    """Raise an issue if other hardware announces itself at an entry's address."""
    _set_announced_as_other(entry, unique_id != entry.unique_id)
    if unique_id == entry.unique_id:
        issues.async_clear(hass, entry.entry_id)
        return
    issues.async_create(
        hass,
        entry,
        issues.OTHER_DISPLAY,
        {"unique_id": unique_id},
        name=entry.title,
        expected=str(entry.unique_id).partition("-")[2],
        found=unique_id.partition("-")[2],
    )


@callback
def async_accept_announced(
    hass: HomeAssistant, entry: ConfigEntry, unique_id: str
) -> None:
    """Give an entry an announced unique ID, taking it from any other entry."""
    entries = hass.config_entries
    if previous := entries.async_entry_for_domain_unique_id(DOMAIN, unique_id):
        entries.async_update_entry(previous, unique_id=None)
    entries.async_update_entry(entry, unique_id=unique_id)
    _set_announced_as_other(entry, False)


def _set_announced_as_other(entry: ConfigEntry, other: bool) -> None:
    """Hold back the commands of a loaded entry's displays, or release them."""
    for coordinator in entry.runtime_data.coordinators.values():
        coordinator.display.set_announced_as_other(other)


@callback
def async_accept(
    hass: HomeAssistant,
    entry: ConfigEntry,
    subentry: ConfigSubentry,
    identity: Identity,
) -> None:
    """Record an identity as the display's own."""
    issues.async_clear(hass, subentry.subentry_id)
    data = with_identity(LinkConfig(entry.data), subentry.data, identity)
    if hass.config_entries.async_update_subentry(entry, subentry, data=data):
        async_register_device(hass, entry, subentry)
        if entry.state is not ConfigEntryState.NOT_LOADED:
            async_check_mismatch(hass, entry)


@callback
def async_confirm_model(
    hass: HomeAssistant, entry: ConfigEntry, identity: Identity
) -> None:
    """Record that the user chose an entry's model, knowing the reported one."""
    config = LinkConfig(entry.data)
    for subentry in list(entry.subentries.values()):
        data = with_identity(config, subentry.data, identity)
        data.pop(CONF_OVERRULED_MODEL, None)
        data |= overruled_model_data(config, identity)
        hass.config_entries.async_update_subentry(entry, subentry, data=data)


def _describe(identity: Identity) -> str:
    return " ".join(filter(None, (identity.model, identity.serial)))
