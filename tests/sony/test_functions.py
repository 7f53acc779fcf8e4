"""Every entity of every model, on both kinds of link."""

import pytest

from homeassistant.const import ATTR_ASSUMED_STATE, STATE_UNKNOWN

from ..checks import check_refused_unsent, refresh
from ..rig import OWN_ENTITIES
from . import manuals
from .checks import shown
from .manuals import MODELS, SDCP, SENSED, SERIAL, SOURCES, UNVERIFIED

pytestmark = [
    pytest.mark.parametrize("link", [SERIAL, SDCP]),
    pytest.mark.parametrize("model", MODELS),
]


async def check_setting(site, key, name, values, *, sensed):
    state, settings = site.state(key), site.panel.settings
    assert state.attributes.get(ATTR_ASSUMED_STATE, False) is not sensed, key
    if state.domain == "select":
        assert sorted(state.attributes["options"]) == sorted(values), key
    elif state.domain == "number":
        ends = state.attributes["min"], state.attributes["max"]
        assert ends == tuple(values), key
        for beyond in (ends[0] - 1, ends[1] + 1):
            allowed = rf"{ends[0]}(\.0)? - {ends[1]}"
            await check_refused_unsent(
                site, "number.set_value", key, {"value": beyond}, allowed
            )
    # The last goes first too, so that no value is found only because it was there.
    items = list(values.items())
    for value, held in (items[-1], *items):
        expected = settings | {name: held}
        await site.set(key, value)
        assert settings == expected, (key, value)
        assert site.state(key).state == shown(value), key
    for value, held in items if sensed else ():
        settings[name] = held
        assert (await refresh(site, key)).state == shown(value), key


async def check_sources(site, *, sensed):
    assert sorted(site.state().attributes["source_list"]) == sorted(SOURCES)
    for source, held in reversed(SOURCES.items()):
        expected = site.panel.settings | {"source": held}
        await site.call("media_player.select_source", source=source)
        assert site.panel.settings == expected
        assert site.state().attributes["source"] == source
    for source, held in reversed(SOURCES.items()) if sensed else ():
        site.panel.settings["source"] = held
        assert (await refresh(site)).attributes["source"] == source


def own_entities(link):
    return set(OWN_ENTITIES) if link == SERIAL else {"address"}


async def test_every_entity(rig, model, link, complaints):
    site = await rig.add(link, model=model)
    await site.set_options(unverified_commands=True)
    await site.enable()
    assert set(site.entities()) == manuals.entities(model, link) | own_entities(link)
    table = manuals.settings(model, link)
    sensed = SENSED if link == SERIAL else set()
    assert {k for k in table if site.state(k).state != STATE_UNKNOWN} == sensed

    await check_sources(site, sensed=link == SERIAL)
    # The other PIP settings need a source, and "off" is the last one tried.
    await check_setting(site, "pip_source", *table.pop("pip_source"), sensed=False)
    await site.set("pip_source", "rgb")
    for key, (name, values) in table.items():
        await check_setting(site, key, name, values, sensed=key in sensed)
    for key, name in manuals.input_switches(link).items():
        for on, skipped in ((False, {name}), (True, set())):
            await site.set(key, on)
            assert site.panel.skipped_inputs == skipped
            assert site.state(key).state == shown(on)
    for key in manuals.buttons(model):
        await site.call("button.press", key)
    assert site.panel.operations == list(manuals.buttons(model).values())
    assert complaints() == []


async def test_entities_by_default(rig, model, link):
    site = await rig.add(link, model=model)
    everything = manuals.entities(model, link) | own_entities(link)
    hidden = UNVERIFIED if link == SERIAL else set()
    assert set(site.entities()) == everything - hidden
    everyday = {
        *OWN_ENTITIES,
        *("player", "keys", "contrast", "brightness", "color", "color_temperature"),
        *("aspect", "scan", "tally_green", "tally_red", "blue_only", "mono"),
        *("self_diagnosis", "release_panel", "source", "connectivity", "identify"),
    }
    enabled = {key for key, entity in site.entities().items() if not entity.disabled}
    assert enabled == everything & everyday
