"""The actions' and triggers' schemas, descriptions and strings agree."""

import voluptuous as vol

from custom_components.pro_display.protocol.families import FAMILIES
from homeassistant.helpers import (
    config_validation as cv,
    selector,
)
from homeassistant.setup import async_setup_component

from .helpers import ACTIONS, ICONS, STRINGS, TRIGGERS


def fields_of(schema):
    """Return the keys of the mapping at the heart of a schema."""
    if isinstance(schema, dict):
        return schema
    inner = getattr(schema, "validators", None) or [getattr(schema, "schema", None)]
    return next(filter(None, (fields_of(part) for part in inner if part)), None)


async def test_actions(hass, rig):
    assert await async_setup_component(hass, "pro_display", {})
    actions = hass.services.async_services_for_domain("pro_display")
    assert set(actions) == set(ACTIONS) == set(STRINGS["services"])
    assert {name: set(icon) for name, icon in ICONS["services"].items()} == {
        name: {"service"} for name in actions
    }
    for name, action in actions.items():
        described, strings = ACTIONS[name], STRINGS["services"][name]
        schema = fields_of(action.schema) or {}
        assert ("target" in described) == ("entity_id" in schema), name
        if "target" in described:
            selector.TargetSelector(described["target"])
        own = {
            str(key): key
            for key in schema
            if key not in cv.ENTITY_SERVICE_FIELDS and not isinstance(key, vol.Remove)
        }
        fields = described.get("fields", {})
        assert set(own) == set(fields) == set(strings.get("fields", ())), name
        for texts in (strings, *strings.get("fields", {}).values()):
            assert {"name", "description"} <= set(texts), name
        for field, key in own.items():
            check_field(fields[field], key, vol.Schema(schema[key]))


def check_field(field, key, validate):
    """Hold a field of services.yaml against its key and validator in the schema."""
    picker = selector.selector(field["selector"])
    default = None if key.default is vol.UNDEFINED else key.default()
    assert field.get("default", False if default is False else None) == default, key
    # The editor puts a ticked box beside an optional switch, which reads as "on".
    assert field.get("required", False) == (
        isinstance(key, vol.Required) or "boolean" in field["selector"]
    ), key
    offered = [picker.config[end] for end in ("min", "max") if end in picker.config]
    for value in (*offered, *picker.config.get("options", ())):
        validate(value)
    if default is not None:
        picker(default)


def test_triggers():
    assert set(TRIGGERS) == set(STRINGS["triggers"]) == set(ICONS["triggers"])
    for name, strings in STRINGS["triggers"].items():
        fields = strings.get("fields", {})
        assert set(fields) == set(TRIGGERS[name].get("fields", {}))
        for own in (strings, *fields.values()):
            assert own.keys() >= {"name", "description"}


def test_selectors():
    offered = {"command_set": set(FAMILIES["mitsubishi"].command_sets)}
    for action in (*ACTIONS.values(), *TRIGGERS.values()):
        for field in action.get("fields", {}).values():
            if select := field["selector"].get("select"):
                offered[select["translation_key"]] = set(select["options"])
    assert offered == {k: set(own["options"]) for k, own in STRINGS["selector"].items()}
