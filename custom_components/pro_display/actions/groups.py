"""The action that sets a group of displays, or all, with one UDP broadcast."""

from contextlib import suppress
from typing import Any

from homeassistant.const import CONF_HOST
from homeassistant.core import ServiceCall

from ..const import DOMAIN
from ..coordinator import DisplayCoordinator
from ..discovery import async_get_discovery
from ..entities.registry import async_set_context
from ..links import async_get_links
from ..protocol.controls import KEYS, Choice, Keys, Trigger, Value
from ..protocol.display import Call, Display
from ..protocol.errors import BadRequest, UnknownOption
from ..protocol.family import Groups
from ..protocol.link import broadcast
from ..walls.layout import is_wall
from ..wording import describe_function, invalid, translated
from .fields import whole_number
from .operations import async_operation_targets
from .values import parse_key, parse_setting

ALL = "all"


def group_id(value: Any) -> int | str:
    """Accept a group's number, or the word for all of them."""
    return ALL if str(value).strip().lower() == ALL else whole_number(value)


async def async_send_to_group(service_call: ServiceCall, call: Call) -> None:
    """Send one setting, trigger or key. The target only selects the catalog."""
    hass, data = service_call.hass, service_call.data
    coordinator = (await async_operation_targets(service_call)).only()
    display, driver = coordinator.display, coordinator.display.driver
    group = None if data["group"] == ALL else data["group"]
    with translated(coordinator.title, service_call.service):
        display.operation(
            service_call.service, {} if group is None else {"group": group}
        )
        assert isinstance(driver, Groups)
        key = _setting_key(display, data["setting"])
    with translated(coordinator.title, key, typed=True):
        value = _checked_value(coordinator, key, data.get("value"))
        link = async_get_links(hass).broadcast(
            coordinator.link_config, driver.group_timing
        )
        request = driver.group_request(group, key, value)
        await link.run(broadcast([request]))

    reached = [
        other
        for entry in hass.config_entries.async_loaded_entries(DOMAIN)
        if not is_wall(entry)
        for other in entry.runtime_data.coordinators.values()
        if type(other.display.driver) is type(driver) and _is_addressed(other, group)
    ]
    async_set_context(hass, service_call.context, reached, [key])
    for other in reached:
        _assume(other.display, group, request.frame, value, call)


def _setting_key(display: Display, given: str) -> str:
    """Return the key of the control that is meant: a setting, trigger or `KEYS`."""
    keys = [
        key
        for key, control in display.controls.items()
        if display.driver.offers(key)
        and (control.is_setting or isinstance(control.kind, Trigger | Keys))
    ]
    if (key := parse_key(given, keys)) not in keys:
        raise UnknownOption(value=given, options=", ".join(keys), field="setting")
    return key


def _checked_value(coordinator: DisplayCoordinator, key: str, given: object) -> Value:
    """Return a value as its control takes it."""
    display = coordinator.display
    if isinstance(display.controls[key].kind, Trigger):
        return None
    if given is None:
        raise invalid("value_required", function=describe_function(key, typed=True))
    parsed = parse_setting(coordinator, key, given)
    if key == KEYS:
        display.check_key(str(parsed))
        return str(parsed)
    return display.check(key, parsed)


def _is_addressed(coordinator: DisplayCoordinator, group: int | None) -> bool:
    """Return whether a display is known to be among those addressed, and awake."""
    if not coordinator.display.presence.is_on:
        return False
    discovery = async_get_discovery(coordinator.hass)[
        coordinator.link_config.family.key
    ]
    return (
        group is None
        or discovery.group_of(coordinator.link_config.data[CONF_HOST]) == group
    )


def _assume(
    display: Display, group: int | None, frame: bytes, value: Value, call: Call
) -> None:
    """Assume the value that a frame sets. Each model may have its own key for it."""
    driver = display.driver
    assert isinstance(driver, Groups)
    for key in filter(driver.is_assumed, display.controls):
        kind = display.controls[key].kind
        for candidate in kind.codes if isinstance(kind, Choice) else (value,):
            with suppress(BadRequest):
                checked = display.check(key, candidate)
                if driver.group_request(group, key, checked).frame == frame:
                    display.assume(key, checked, call)
