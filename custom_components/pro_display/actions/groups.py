"""The action that sets a group of displays, or all, with one UDP broadcast."""

from contextlib import suppress

import voluptuous as vol

from homeassistant.const import CONF_HOST
from homeassistant.core import ServiceCall
from homeassistant.helpers import config_validation as cv

from ..const import DOMAIN
from ..coordinator import DisplayCoordinator
from ..discovery import async_get_discovery
from ..errors import invalid, named, translated
from ..links import async_get_links
from ..protocol.controls import KEYS, SOURCE, Choice, Range, Toggle, Trigger, Value
from ..protocol.display import Display
from ..protocol.errors import BadRequest
from ..protocol.family import Groups
from ..protocol.link import broadcast
from .targets import async_target

ALL = "all"
_OFF_ON = ("off", "on")


async def async_send_to_group(call: ServiceCall) -> None:
    """Send one setting, trigger or key. The target only says which tables apply."""
    coordinator = await async_target(call)
    display, driver = coordinator.display, coordinator.display.driver
    group = None if call.data["group"] == ALL else call.data["group"]
    key = call.data["setting"]
    with translated(coordinator.title, call.service):
        display.operation(call.service, {} if group is None else {"group": group})
        assert isinstance(driver, Groups)
        Choice.of(filter(driver.offers, display.controls)).check(key)
    with translated(coordinator.title, key):
        value = _checked(coordinator, key, call.data.get("value"))
        link = async_get_links(call.hass).broadcast(
            coordinator.link_config, driver.group_timing
        )
        request = driver.group_request(group, key, value)
        await link.run(broadcast([request]))

    for entry in call.hass.config_entries.async_loaded_entries(DOMAIN):
        for other in entry.runtime_data.coordinators.values():
            if type(other.display.driver) is type(driver) and _heard(other, group):
                _assume(other.display, group, request.frame, value)


def _checked(
    coordinator: DisplayCoordinator, key: str, given: bool | str | None
) -> Value:
    """Return a value as its control takes it; a text field gives only text."""
    display = coordinator.display
    kind = display.controls[key].kind
    # YAML turns the options on and off into booleans.
    text = _OFF_ON[given] if isinstance(given, bool) else str(given).strip().lower()
    if isinstance(kind, Trigger):
        return None
    if given is None:
        raise invalid("value_required", function=named(key))
    if key == KEYS:
        display.check_key(text)
        return text
    value: object = coordinator.sources.resolve(text) if key == SOURCE else text
    with suppress(vol.Invalid, ValueError):
        if isinstance(kind, Range):
            value = float(text)
        elif isinstance(kind, Toggle):
            value = cv.boolean(text)
    return display.check(key, value)


def _heard(coordinator: DisplayCoordinator, group: int | None) -> bool:
    """Return whether a display is known to be among those addressed, and awake."""
    if not coordinator.display.presence.is_lit:
        return False
    discovery = async_get_discovery(coordinator.hass)[
        coordinator.link_config.family.key
    ]
    return (
        group is None
        or discovery.group_of(coordinator.link_config.data[CONF_HOST]) == group
    )


def _assume(display: Display, group: int | None, frame: bytes, value: Value) -> None:
    """Show what a frame sets on a display, whose model may call it something else."""
    driver = display.driver
    assert isinstance(driver, Groups)
    for key in filter(driver.is_assumed, display.controls):
        kind = display.controls[key].kind
        for candidate in kind.codes if isinstance(kind, Choice) else (value,):
            with suppress(BadRequest):
                own = display.check(key, candidate)
                if driver.group_request(group, key, own).frame == frame:
                    display.state.update({key: own})
