"""List displays, whatever state they are in."""

from typing import Any

from homeassistant.auth.models import User
from homeassistant.auth.permissions.const import POLICY_READ
from homeassistant.const import ATTR_ENTITY_ID, CONF_EXCLUDE, ENTITY_MATCH_ALL
from homeassistant.core import ServiceCall, ServiceResponse
from homeassistant.exceptions import Unauthorized, UnknownUser

from .. import inventory
from ..protocol.display import Call
from ..wording import invalid
from ..wording.texts import Texts
from . import players


async def async_get_inventory(service_call: ServiceCall, _: Call) -> ServiceResponse:
    """Return the displays in the target, or all that the caller may see."""
    hass, user = service_call.hass, None
    if (user_id := service_call.context.user_id) and not (
        user := await hass.auth.async_get_user(user_id)
    ):
        raise UnknownUser(context=service_call.context)
    records = inventory.records_for(hass, user)
    if service_call.data:
        reached = _reached(service_call, user)
        records = [record for record in records if record.entity_id in reached]
        if not records:
            raise invalid("no_displays")
    texts = await Texts.async_load(hass, None)
    rows: list[Any] = await inventory.async_rows(hass, records)
    in_words = inventory.in_words(records, rows, texts)
    return {"displays": rows, "csv": inventory.as_csv(in_words, texts)}


def _reached(service_call: ServiceCall, user: User | None) -> set[str]:
    """Return what a target reaches. What it names must be a display in plain view."""
    hass, target = service_call.hass, dict(service_call.data)
    if target.keys() == {CONF_EXCLUDE}:
        target[ATTR_ENTITY_ID] = ENTITY_MATCH_ALL
    reached, given = players.resolve(hass, target), target.get(ATTR_ENTITY_ID)
    for entity_id in given if isinstance(given, list) else ():
        if not inventory.may_read(user, entity_id):
            raise Unauthorized(
                service_call.context, entity_id=entity_id, permission=POLICY_READ
            )
        if entity_id in reached and not players.find(hass, entity_id):
            raise invalid("not_a_display", entity_id=entity_id)
    return reached
