"""Hold a display's entities against a table that was made from its manual."""

from contextlib import contextmanager

import pytest

from homeassistant.exceptions import HomeAssistantError, ServiceValidationError
from homeassistant.setup import async_setup_component

# A table gives each setting's values in Home Assistant, with their codes on the wire.
SWITCH = {True: 1, False: 0}


def span(lowest, highest):
    return {lowest: lowest, highest: highest}


def options(names, first=0):
    return {name: code for code, name in enumerate(names.split(), first)}


@contextmanager
def fails(cause):
    with pytest.raises(HomeAssistantError) as caught:
        yield caught
    assert caught.value.translation_key == cause


async def refresh(site, key="player"):
    """Read an entity afresh, and return its state."""
    assert await async_setup_component(site.hass, "homeassistant", {})
    await site.call("homeassistant.update_entity", key)
    return site.state(key)


async def send_raw(site, command):
    return await site.call("pro_display.send_raw", command=command, response=True)


async def check_setting(site, key, name, values):
    """Write each value and find it under the simulator's name, then the reverse."""
    state, settings = site.state(key), site.panel.settings
    if state.domain == "select":
        assert sorted(state.attributes["options"]) == sorted(values), key
    elif state.domain == "number":
        ends = state.attributes["min"], state.attributes["max"]
        assert ends == (min(values), max(values)), key
    for value, code in values.items():
        expected = settings | {name: code}
        await site.set(key, value)
        assert settings == expected, (key, value)
        assert site.state(key).state == _shown(value), key
    for value, code in values.items():
        settings[name] = code
        assert (await refresh(site, key)).state == _shown(value), key


async def check_player(site, sources, loudest):
    """Do the same for the sources, and both ends of the volume."""
    settings = site.panel.settings
    assert sorted(site.state().attributes["source_list"]) == sorted(sources)
    for action, field, name, values in (
        ("select_source", "source", "source", sources),
        ("volume_set", "volume_level", "volume", {0: 0, 1: loudest}),
    ):
        for value, code in values.items():
            await site.call(f"media_player.{action}", **{field: value})
            assert settings[name] == code
        for value, code in values.items():
            settings[name] = code
            assert (await refresh(site)).attributes[field] == value


async def check_refused_unsent(site, action, key, data, allowed):
    """See that a call is refused in words that name what is allowed."""
    before = site.heard()
    with pytest.raises(ServiceValidationError, match=allowed):
        await site.call(action, key, **data)
    assert site.heard() == before


def _shown(value):
    if isinstance(value, bool):
        return "on" if value else "off"
    return str(value)
