"""Actions that are one operation of each display's driver."""

from collections.abc import Mapping
from typing import Any

from homeassistant.core import ServiceCall, ServiceResponse
from homeassistant.util import dt as dt_util

from ..coordinator import DisplayCoordinator
from ..protocol.display import Call
from ..protocol.driver import AnyDriver, printable
from .fields import action_fields
from .targets import Targets, async_targets
from .values import parse_fields


async def async_perform(service_call: ServiceCall, call: Call) -> ServiceResponse:
    """Carry out the operation of the action's name."""
    fields = action_fields(service_call)
    return await _async_perform(
        await async_operation_targets(service_call), fields, call
    )


async def async_perform_on_one(
    service_call: ServiceCall, call: Call
) -> ServiceResponse:
    """Carry out an operation that makes sense for only one display at a time."""
    targets = await async_operation_targets(service_call)
    targets.only()
    return await _async_perform(targets, action_fields(service_call), call)


async def async_set_clock(service_call: ServiceCall, call: Call) -> ServiceResponse:
    """Set clocks to Home Assistant's local time."""
    targets = await async_operation_targets(service_call)
    return await _async_perform(targets, {"now": dt_util.now}, call)


async def async_send_raw(service_call: ServiceCall, call: Call) -> ServiceResponse:
    """Send one raw command, and return the reply."""
    command = service_call.data["command"]

    async def send(coordinator: DisplayCoordinator) -> dict[str, str]:
        sent, reply = await coordinator.display.send_raw(command, call=call)
        return {
            "sent": sent.hex(" ").upper(),
            "reply": reply.hex(" ").upper(),
            "text": printable(reply),
        }

    targets = await async_targets(service_call)
    targets.prepare(lambda c: c.display.driver.raw_request(command))
    return await targets.async_run(send)


async def async_operation_targets(service_call: ServiceCall) -> Targets:
    """Return the displays in a call's target that offer its operation."""

    def supports(_: object, driver: AnyDriver) -> bool:
        return any(
            op.name == service_call.service for op in driver.offered_operations()
        )

    return await async_targets(service_call, supports)


def arguments(
    coordinator: DisplayCoordinator, name: str, fields: Mapping[str, Any]
) -> dict[str, Any]:
    """Return an operation's fields as a display takes them, or raise what is wrong."""
    display = coordinator.display
    kinds = display.operation(name, {}).fields
    parsed = parse_fields(kinds, fields, coordinator.sources)
    display.operation(name, parsed)
    return parsed


async def _async_perform(
    targets: Targets, fields: Mapping[str, Any], call: Call
) -> ServiceResponse:
    name = targets.service_call.service
    parsed = targets.prepare(lambda coordinator: arguments(coordinator, name, fields))
    return await targets.async_run(
        lambda c: c.display.perform(name, call=call, **parsed[c])
    )
