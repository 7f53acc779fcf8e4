"""The actions that show and clear a display's ticker."""

from typing import Any

import voluptuous as vol

from homeassistant.core import ServiceCall, ServiceResponse

from ..entities.registry import TICKER
from ..protocol.display import Call
from . import fields
from .operations import arguments, async_operation_targets

_STYLE = (
    "horizontal",
    "vertical",
    "scroll",
    "speed",
    "font_size",
    "text_color",
    "text_opacity",
    "background_color",
    "background_opacity",
)
FIELDS: dict[Any, Any] = {
    vol.Required("message"): fields.verbatim,
    vol.Optional("start_time"): fields.or_empty(fields.time_of_day),
    vol.Optional("end_time"): fields.or_empty(fields.time_of_day),
    **{vol.Optional(key): fields.or_empty(fields.scalar) for key in _STYLE},
}


async def async_set_ticker(service_call: ServiceCall, call: Call) -> ServiceResponse:
    """Show or clear the ticker. The last call wins, a notification included."""
    name, data = service_call.service, fields.action_fields(service_call)
    given = {key: value for key, value in data.items() if value is not None}
    targets = await async_operation_targets(service_call)
    parsed = targets.prepare(lambda coordinator: arguments(coordinator, name, given))
    return await targets.async_run(
        lambda c: c.display.perform(name, call=call, subject=TICKER, **parsed[c])
    )
