"""Each entity that any display may have has its name, options and icon."""

from collections import defaultdict
from dataclasses import replace
import socket
from unittest.mock import patch

from pytest_homeassistant_custom_component.common import MockConfigEntry

from custom_components.pro_display.protocol.controls import Faults
from custom_components.pro_display.protocol.driver import Setup
from custom_components.pro_display.protocol.families import FAMILIES
from homeassistant.helpers import (
    entity_registry as er,
)
from simulator.ports.base import bind

from .helpers import (
    ICONS,
    STRINGS,
    calls_of,
    keywords,
)

DISPLAY = {
    "subentry_type": "display",
    "title": "Lobby",
    "unique_id": None,
    "data": {"display_id": 1},
}


def every_link():
    """Return entry data for each model and protocol, and whether it is serial."""
    for family in FAMILIES.values():
        variants = [{"model": model} for model in family.models] or [
            {"command_set": name} for name in family.command_sets
        ]
        for variant in variants or [{}]:
            yield {"vendor": family.key, **variant}, False
            if family.serial:
                yield {"vendor": family.key, **variant}, True


def catalog_of(data, serial):
    """Return a link's driver, and the rows that any of its displays may have."""
    driver = FAMILIES[data["vendor"]].driver_for(
        serial=serial, command_set=data.get("command_set")
    )
    setup = Setup(model=data.get("model"), networked=not serial, unverified=True)
    return driver, driver.catalog(setup)


def as_learned(catalog):
    """Return sets of rows, one row to a key, that together offer a whole catalog."""
    variants = defaultdict(list)
    for row in catalog:
        variants[row.key].append(replace(row, needs=None))
    return [
        [rows[min(n, len(rows) - 1)] for rows in variants.values()]
        for n in range(max(map(len, variants.values())))
    ]


def every_operation(driver):
    return driver.operations(driver.setup)


async def register(hass, data, serial):
    """Set a link up with nothing behind it, which registers its entities."""
    with bind(socket.SOCK_STREAM, "127.0.0.1", 0) as port:
        host, number = port.getsockname()
        address = (
            {"device": f"socket://{host}:{number}"}
            if serial
            else {"host": host, "port": number}
        )
        entry = MockConfigEntry(
            domain="pro_display",
            data=data | address,
            options={"unverified_commands": True},
            subentries_data=[DISPLAY],
        )
        entry.add_to_hass(hass)
        assert await hass.config_entries.async_setup(entry.entry_id)
        await hass.config_entries.async_unload(entry.entry_id)


async def test_entities(hass, rig, entity_registry):
    for data, serial in every_link():
        driver, catalog = catalog_of(data, serial)
        if not any(row.needs for row in catalog):
            await register(hass, data, serial)
            continue
        # No one model has every row, so no stored profile would offer them all.
        for rows in as_learned(catalog):
            with (
                patch.object(driver, "rows", return_value=rows),
                patch.object(driver, "offered_operations", every_operation),
            ):
                await register(hass, data, serial)

    panels = [
        next(iter(e.subentries))
        for e in hass.config_entries.async_entries("pro_display")
    ]
    wall = MockConfigEntry(
        domain="pro_display", data={"displays": panels, "columns": 1}
    )
    wall.add_to_hass(hass)
    assert await hass.config_entries.async_setup(wall.entry_id)

    options, classed = defaultdict(set), {}
    for entity in entity_registry.entities.values():
        if entity.domain == "media_player":
            assert (entity.original_name, entity.original_device_class) == (None, "tv")
            continue
        key = entity.domain, entity.translation_key
        options[key].update((entity.capabilities or {}).get("options", ()))
        classed[key] = classed.get(key, True) and entity.original_device_class
    # Sources go by the names on the panel, or by their users' labels.
    options["select", "source"].clear()

    strings, icons = (
        {
            (domain, key): own
            for domain, keys in tree.items()
            for key, own in keys.items()
        }
        for tree in (STRINGS["entity"], ICONS["entity"])
    )
    assert set(strings) == set(options)
    assert all(own["name"] for own in strings.values())
    states = {
        key: set(own.get("state", ()))
        for key, own in strings.items()
        if key[0] in ("select", "sensor")
    }
    assert states == {key: options[key] for key in states}
    assert set(icons) <= set(options)
    assert [key for key in options if key not in icons and not classed[key]] == []
    for key, icon in icons.items():
        assert set(icon.get("state", ())) <= (options[key] or {"on", "off"}), key
        assert icon["default"] not in icon.get("state", {}).values(), key
    for entry in hass.config_entries.async_entries("pro_display"):
        own = er.async_entries_for_config_entry(entity_registry, entry.entry_id)
        names = [(entity.domain, entity.original_name) for entity in own]
        assert len(set(names)) == len(names), entry.data


def test_faults():
    faults = defaultdict(set)
    for link in every_link():
        _, catalog = catalog_of(*link)
        for row in catalog:
            if isinstance(row.kind, Faults):
                faults[row.key].update(row.kind.codes)
    assert faults == {
        key: set(own["state_attributes"]["faults"]["state"])
        for key, own in STRINGS["entity"]["binary_sensor"].items()
        if "faults" in own.get("state_attributes", ())
    }


def test_device():
    assert set(STRINGS["device"]) == {
        key.value
        for _, call in calls_of("DeviceInfo")
        if (key := keywords(call).get("translation_key"))
    }
