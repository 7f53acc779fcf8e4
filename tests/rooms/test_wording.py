"""Errors name functions in the words that the user sees."""

import re

import pytest

from homeassistant.core import SupportsResponse
from homeassistant.exceptions import HomeAssistantError
from homeassistant.helpers.translation import async_get_cached_translations

from ..rig import KINDS
from ..surface.test_actions import CALLS
from .helpers import act, place

LEAST = {name: least for name, (least, _) in CALLS.items()} | {
    "apply_settings": {"backup": {"version": 1, "settings": {"source": "DisplayPort"}}},
    "set_volume_limits": {"minimum": 0, "maximum": 9, "switch_on": 5},
}
# These report the setting that they write, or address no display.
OTHERWISE = {"create_wall", "clear_wall", "find_displays", "send_raw"}


def bare_keys(error):
    """Return the keys in a message, but for those that are there to be typed."""
    text = re.sub(r"\(\w+\)|The choices are:.*", "", str(error))
    return re.findall(r"\w+_\w+", text)


async def dead(rig, name):
    """Return a display that has stopped answering, and is not yet unavailable."""
    site = await rig.add(name)
    place(site, name="Lobby")
    await site.call("pro_display.create_backup")
    site.panel.mains = False
    return site


@pytest.mark.parametrize("name", ["planar", "mitsubishi", "sony_serial"])
async def test_every_action(hass, rig, name):
    site = await dead(rig, name)
    strings = async_get_cached_translations(hass, "en", "services", "pro_display")
    for action, service in hass.services.async_services_for_domain(
        "pro_display"
    ).items():
        # These need no answer from a display.
        if action in ("find_displays", "get_backups", "delete_backup", "get_inventory"):
            continue
        data = dict(LEAST[action])
        if action == "create_wall":
            data["displays"] = [site.entity_id()]
        else:
            data["entity_id"] = site.entity_id()
        if action == "apply_settings":
            data["backup"] = data["backup"] | {"vendor": site.kind.vendor}
        response = service.supports_response is SupportsResponse.ONLY
        with pytest.raises(HomeAssistantError) as error:
            await act(hass, action, response=response, **data)
        assert bare_keys(error.value) == [], action
        if action not in OTHERWISE and "not valid" not in str(error.value):
            title = strings[f"component.pro_display.services.{action}.name"]
            assert title in str(error.value)


@pytest.mark.parametrize("name", KINDS)
async def test_every_platform(hass, rig, name):
    site = await rig.add(name)
    await site.settle(60)
    # Of each platform, the one whose key differs most from its name.
    by_length = sorted(site.entities().items(), key=lambda item: len(item[0]))
    keys = {entity.domain: key for key, entity in by_length}
    await site.enable(*keys.values())
    tried = set()
    for key in keys.values():
        entity = site.entities()[key]
        state = site.state(key)
        action, data = {
            "number": ("set_value", {"value": state.attributes.get("min")}),
            "select": (
                "select_option",
                {"option": state.attributes.get("options", [0])[0]},
            ),
            "switch": ("turn_on", {}),
            "text": ("set_value", {"value": "A"}),
            "button": ("press", {}),
            "remote": ("send_command", {"command": "no such key"}),
        }.get(entity.domain, (None, None))
        if action is None:
            continue
        tried.add(entity.domain)
        message = await failure(site, f"{entity.domain}.{action}", key, **data)
        assert entity.original_name in message
        assert bare_keys(message) == []
    assert {"number", "select"} <= tried


async def test_the_media_player(rig):
    site = await rig.add("planar")
    for action, data, function in [
        ("turn_off", {}, "Power"),
        ("select_source", {"source": "VGA"}, "Source"),
        ("volume_set", {"volume_level": 0.1}, "Volume"),
        ("volume_up", {}, "Volume"),
        ("volume_mute", {"is_volume_muted": True}, "Mute"),
    ]:
        message = await failure(site, f"media_player.{action}", "player", **data)
        assert f": {function} was" in message


async def test_a_field_is_given_with_its_key(rig):
    site = await rig.add("mitsubishi")
    with pytest.raises(HomeAssistantError, match=r"New ID \(new_id\) must be from 1"):
        await site.call("pro_display.set_display_id", new_id=99, confirm=True)


async def failure(site, action, key, /, **data):
    """Return the error of a call that finds the link cut."""
    await site.port.stop()
    with pytest.raises(HomeAssistantError) as error:
        await site.call(action, key, **data)
    await site.port.start()
    await site.settle(30)
    return str(error.value)


async def test_an_outage_is_logged_under_the_name_that_the_user_gave(rig, complaints):
    site = await rig.add("planar")
    place(site, None, "Lobby")
    await site.port.stop()
    await site.settle(60)
    (logged,) = complaints()
    assert logged.startswith("Error fetching Lobby data")
