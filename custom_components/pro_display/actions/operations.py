"""Actions that are one operation of each display's driver."""

from collections.abc import Callable
from typing import Any

from homeassistant.core import ServiceCall, ServiceResponse
from homeassistant.util import dt as dt_util

from ..coordinator import DisplayCoordinator
from ..errors import invalid, translated
from ..protocol.controls import SOURCE
from ..protocol.framing import printable
from .targets import async_on_each, async_target, async_targets, fields

type Arguments = Callable[[DisplayCoordinator], dict[str, Any]]


async def async_perform(call: ServiceCall) -> ServiceResponse:
    """Carry out the operation of the action's name."""
    data = fields(call)
    return await _async_perform(call, lambda _: data)


async def async_perform_on_one(call: ServiceCall) -> ServiceResponse:
    """Carry out an operation that makes sense for only one display at a time."""
    await async_target(call)
    return await async_perform(call)


async def async_set_clock(call: ServiceCall) -> ServiceResponse:
    """Set clocks to Home Assistant's local time."""
    return await _async_perform(call, lambda _: {"now": dt_util.now})


async def async_set_schedule(call: ServiceCall) -> ServiceResponse:
    """Replace a schedule."""
    data = {key: value for key, value in fields(call).items() if value is not None}
    days = data.get("weekdays")
    data.setdefault("repeat", "weekly" if days else "daily")
    if data["enabled"] and data["repeat"] != "daily" and not days:
        raise invalid("no_weekdays")

    def arguments(coordinator: DisplayCoordinator) -> dict[str, Any]:
        if SOURCE not in data:
            return data
        return data | {SOURCE: coordinator.sources.resolve(data[SOURCE])}

    return await _async_perform(call, arguments)


async def async_send_raw(call: ServiceCall) -> ServiceResponse:
    """Send one raw command, and return the reply."""

    async def send(coordinator: DisplayCoordinator) -> dict[str, str]:
        sent, reply = await coordinator.display.send_raw(call.data["command"])
        return {
            "sent": sent.hex(" ").upper(),
            "reply": reply.hex(" ").upper(),
            "text": printable(reply),
        }

    return await async_on_each(call, await async_targets(call), send)


async def _async_perform(call: ServiceCall, arguments: Arguments) -> ServiceResponse:
    displays = await async_targets(call, lambda c: call.service in c.display.operations)
    # Nothing is sent to any unless the call suits them all.
    for coordinator in displays.values():
        with translated(coordinator.title, call.service):
            coordinator.display.operation(call.service, arguments(coordinator))
    return await async_on_each(
        call, displays, lambda c: c.display.perform(call.service, **arguments(c))
    )
