"""The form that says how a link is reached."""

from collections.abc import Mapping
from typing import Any

import voluptuous as vol

from homeassistant.const import CONF_DEVICE, CONF_HOST, CONF_MODEL, CONF_PORT
from homeassistant.helpers.selector import (
    BooleanSelector,
    NumberSelector,
    NumberSelectorConfig,
    NumberSelectorMode,
    SelectSelector,
    SelectSelectorConfig,
    SelectSelectorMode,
    SerialPortSelector,
    TextSelector,
)

from ..const import CONF_BAUDRATE, CONF_COMMAND_SET, CONF_DISPLAY_IDS, CONF_RS485
from ..links import LinkConfig
from ..protocol.family import Family
from .parsing import FormError, parse_device, parse_host, parse_ids

type Input = dict[str, Any] | None
type Fields = dict[Any, Any]


def number(minimum: int, maximum: int, unit: str | None = None) -> NumberSelector:
    """Return a box for a whole number."""
    box = NumberSelectorConfig(min=minimum, max=maximum, mode=NumberSelectorMode.BOX)
    if unit:
        box["unit_of_measurement"] = unit
    return NumberSelector(box)


def link_fields(family: Family, *, serial: bool, new: bool = True) -> Fields:
    """Return the fields for a LAN or serial link; an existing one has fewer."""
    fields: Fields = {}
    port = family.serial if serial else None
    if port:
        fields[vol.Required(CONF_DEVICE)] = SerialPortSelector()
    else:
        fields[vol.Required(CONF_HOST)] = TextSelector()
        fields[vol.Required(CONF_PORT, default=family.ports[0])] = number(1, 65535)
    if family.models:
        models = SelectSelectorConfig(options=list(family.models))
        fields[vol.Required(CONF_MODEL)] = SelectSelector(models)
    if new and (not port or port.addressed):
        default = str(family.default_id)
        fields[vol.Required(CONF_DISPLAY_IDS, default=default)] = TextSelector()
    if new and (sets := list(family.command_sets)):
        box = SelectSelectorConfig(options=sets, translation_key=CONF_COMMAND_SET)
        fields[vol.Required(CONF_COMMAND_SET, default=sets[0])] = SelectSelector(box)
    if port and port.baudrates:
        speeds = SelectSelectorConfig(
            options=list(map(str, port.baudrates)), mode=SelectSelectorMode.DROPDOWN
        )
        field = vol.Required(CONF_BAUDRATE, default=str(port.baudrate))
        fields[field] = SelectSelector(speeds)
    if port and port.half_duplex:
        fields[vol.Required(CONF_RS485, default=False)] = BooleanSelector()
    return fields


def read_link(base: Mapping[str, Any], user_input: Mapping[str, Any]) -> LinkConfig:
    """Return the link that a filled-in form describes, on top of an entry's data."""
    data = {**base, **user_input}
    data.pop(CONF_DISPLAY_IDS, None)
    if CONF_BAUDRATE in data:
        data[CONF_BAUDRATE] = int(data[CONF_BAUDRATE])
    if CONF_DEVICE in data:
        data[CONF_DEVICE] = parse_device(data[CONF_DEVICE])
        return LinkConfig(data)
    data[CONF_HOST], typed = parse_host(data[CONF_HOST])
    port = int(data[CONF_PORT])
    untouched = port == base.get(CONF_PORT, LinkConfig(data).family.ports[0])
    if typed and typed != port and not untouched:
        raise FormError("two_ports", CONF_PORT)
    return LinkConfig(data | {CONF_PORT: typed or port})


def read_ids(config: LinkConfig, user_input: Mapping[str, Any]) -> list[int]:
    """Return the IDs of a filled-in form."""
    driver = config.driver
    if CONF_DISPLAY_IDS not in user_input:
        return [driver.ids[0]]
    ids = parse_ids(user_input[CONF_DISPLAY_IDS], driver.ids)
    if len(ids) > 1 and not driver.chained:
        raise FormError("single_display", CONF_DISPLAY_IDS)
    return ids
