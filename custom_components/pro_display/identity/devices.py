"""Keep a display's device in step with what it says about itself."""

from collections.abc import Mapping
from dataclasses import asdict, replace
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
from ..links import LinkConfig
from ..protocol.driver import Identity, real_serial
from . import issues, models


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


def all_stored(entry: ConfigEntry) -> dict[int, Identity]:
    """Return the identities of an entry's displays, by ID."""
    return {s.data[CONF_DISPLAY_ID]: stored(s) for s in entry.subentries.values()}


def serials(entry: ConfigEntry) -> set[str]:
    """Return the serial numbers that tell an entry's displays from others."""
    return {s for who in all_stored(entry).values() if (s := real_serial(who.serial))}


def owners(
    hass: HomeAssistant, config: LinkConfig, who: Identity
) -> list[tuple[ConfigEntry, ConfigSubentry]]:
    """Return the displays of a link's family that were added with a serial number."""
    return [
        (entry, subentry)
        for entry in hass.config_entries.async_entries(DOMAIN, include_ignore=False)
        if LinkConfig(entry.data).family is config.family
        for subentry in entry.subentries.values()
        if real_serial(who.serial) and stored(subentry).serial == who.serial
    ]


def is_in_place(entry: ConfigEntry, subentry: ConfigSubentry | None = None) -> bool:
    """Return whether a display, or any of an entry's, answers with its own number."""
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


def recorded(
    config: LinkConfig, data: Mapping[str, Any], who: Identity
) -> dict[str, Any]:
    """Return a subentry's data with an identity, and with what follows from that."""
    new = {**data, CONF_IDENTITY: as_data(who)}
    old = Identity(**data.get(CONF_IDENTITY, {}))
    if old.model and not models.is_same(old.model, who.model):
        new.pop(CONF_PROFILE, None)
    # An address is offered once, so that one that the user sets or clears stays so.
    offered = old.mac and dr.format_mac(old.mac)
    if who.mac != old.mac and data.get(CONF_MAC) in (None, offered):
        new.pop(CONF_MAC, None)
        if who.mac and not config.is_serial:
            new[CONF_MAC] = dr.format_mac(who.mac)
    return new


def overruling(config: LinkConfig, who: Identity) -> dict[str, str]:
    """Return what a subentry stores when its user insists on another model."""
    model = models.better_model(config, who)
    return {CONF_OVERRULED_MODEL: model} if model else {}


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
    hass: HomeAssistant,
    entry: ConfigEntry,
    subentry: ConfigSubentry,
    found: Identity,
    *,
    changed: bool,
) -> None:
    """Take what a display reports, or ask the user if it is not the one added."""
    if issues.async_is_open(hass, entry.entry_id):
        # The user is being asked about the hardware at this address already.
        return
    known = stored(subentry)
    if not changed:
        kept = replace(known, foreign=known.foreign and not found.model)
        async_accept(hass, entry, subentry, Identity(**as_data(kept) | as_data(found)))
        return
    unnamed = found.foreign and not found.model
    issues.async_ask(
        hass,
        entry,
        issues.UNNAMED_DISPLAY if unnamed else issues.OTHER_DISPLAY,
        {"subentry_id": subentry.subentry_id, **as_data(found)},
        name=subentry.title,
        expected=_describe(known) or LinkConfig(entry.data).made_for,
        found=_describe(found),
    )


@callback
def async_check_fit(hass: HomeAssistant, entry: ConfigEntry) -> None:
    """Tell the user if a link is set up for another family or model than it has."""
    misfit = _misfit(entry) if entry.subentries else None
    for kind in issues.MISFITS:
        if misfit and misfit[0] == kind:
            expected = LinkConfig(entry.data).made_for
            issues.async_ask(
                hass,
                entry,
                kind,
                {},
                name=entry.title,
                expected=expected,
                found=misfit[1],
            )
        else:
            issues.async_clear(hass, entry.entry_id, kind)


def _misfit(entry: ConfigEntry) -> tuple[str, str] | None:
    """Return the issue to raise about a link, and what its displays really are."""
    config, displays = LinkConfig(entry.data), all_stored(entry)
    if family := models.better_family(config, displays):
        return issues.OTHER_FAMILY, family.name
    for subentry in entry.subentries.values():
        who = stored(subentry)
        if family := models.other_family(config, who):
            return issues.MIXED_FAMILIES, f"{family.name} ({subentry.title})"
        model = models.better_model(config, who)
        if model and model != subentry.data.get(CONF_OVERRULED_MODEL):
            return issues.OTHER_MODEL, model
    return None


@callback
def async_check_announced(
    hass: HomeAssistant, entry: ConfigEntry, unique_id: str
) -> None:
    """Ask the user if the hardware heard at an entry's address is not its own."""
    _doubt(entry, unique_id != entry.unique_id)
    if unique_id == entry.unique_id:
        issues.async_clear(hass, entry.entry_id)
        return
    issues.async_ask(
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
    """Record hardware as an entry's own. An entry that had it learns its own afresh."""
    entries = hass.config_entries
    if previous := entries.async_entry_for_domain_unique_id(DOMAIN, unique_id):
        entries.async_update_entry(previous, unique_id=None)
    entries.async_update_entry(entry, unique_id=unique_id)
    _doubt(entry, False)


def _doubt(entry: ConfigEntry, doubted: bool) -> None:
    """Hold back the commands of a loaded entry's displays, or let them go again."""
    for coordinator in entry.runtime_data.coordinators.values():
        coordinator.display.set_announced_as_other(doubted)


@callback
def async_accept(
    hass: HomeAssistant, entry: ConfigEntry, subentry: ConfigSubentry, who: Identity
) -> None:
    """Record an identity as the display's own."""
    issues.async_clear(hass, subentry.subentry_id)
    data = recorded(LinkConfig(entry.data), subentry.data, who)
    if hass.config_entries.async_update_subentry(entry, subentry, data=data):
        dr.async_get(hass).async_get_or_create(
            config_entry_id=entry.entry_id,
            config_subentry_id=subentry.subentry_id,
            **device_fields(entry, subentry),
        )
        if entry.state is not ConfigEntryState.NOT_LOADED:
            async_check_fit(hass, entry)


@callback
def async_settle_model(hass: HomeAssistant, entry: ConfigEntry, who: Identity) -> None:
    """Record that the user chose an entry's model knowing what its display names."""
    config = LinkConfig(entry.data)
    for subentry in list(entry.subentries.values()):
        data = recorded(config, subentry.data, who)
        data.pop(CONF_OVERRULED_MODEL, None)
        data |= overruling(config, who)
        hass.config_entries.async_update_subentry(entry, subentry, data=data)


def _describe(identity: Identity) -> str:
    return " ".join(filter(None, (identity.model, identity.serial)))
