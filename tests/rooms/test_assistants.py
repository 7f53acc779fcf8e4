"""The voice recipe on Alexa and Google, held against their integrations."""

import sys
from unittest.mock import Mock

import pytest

from homeassistant.core import Context
from homeassistant.setup import async_setup_component

from .helpers import held
from .test_recipes import configuration, name


@pytest.fixture
async def lobby(rig, monkeypatch):
    """Provide a Planar with the labels of the recipe."""
    # Both assistants import the camera integration, which wants a JPEG library.
    monkeypatch.setitem(sys.modules, "turbojpeg", Mock())
    site = await rig.add("planar")
    name(site, "Lobby")
    await site.reconfigure_display(
        sources={
            "HDMI 2": "Laptop",
            "DisplayPort": "Input 1",
            "hidden_sources": ["OPS"],
        }
    )
    return site


async def test_alexa(hass, lobby):
    from homeassistant.components.alexa import smart_home  # noqa: PLC0415

    async def direct(namespace, name, entity_id=None, **payload):
        header = {"namespace": namespace, "name": name, "payloadVersion": "3"}
        directive = {"header": header, "payload": payload}
        if entity_id:
            directive["endpoint"] = {"endpointId": entity_id.replace(".", "#")}
        config = smart_home.AlexaConfig(
            hass, {"filter": Mock(empty_filter=False), "locale": "en-US"}
        )
        await config.async_initialize()
        answer = await smart_home.async_handle_message(
            hass, config, {"directive": directive}
        )
        await lobby.settle()
        return answer["event"]["payload"]

    assert await async_setup_component(hass, "script", configuration())
    endpoints = (await direct("Alexa.Discovery", "Discover"))["endpoints"]
    (player,) = (e for e in endpoints if e["endpointId"].startswith("media_player#"))
    offered = {own["interface"]: own for own in player["capabilities"]}
    assert {"Alexa.PowerController", "Alexa.Speaker"} <= offered.keys()
    inputs = [own["name"] for own in offered["Alexa.InputController"]["inputs"]]
    assert sorted(inputs) == ["HDMI 1", "HDMI 3", "HDMI 4", "INPUT 1", "MEDIA PLAYER"]

    await direct(
        "Alexa.InputController", "SelectInput", lobby.entity_id(), input="INPUT 1"
    )
    assert held(lobby, "source") == [0x0A]
    await direct("Alexa.SceneController", "Activate", "script.laptop")
    assert held(lobby, "source") == [0x06]


async def test_google(hass, lobby):
    from homeassistant.components.google_assistant import trait  # noqa: PLC0415

    config = Mock(should_report_state=False)
    inputs = trait.InputSelectorTrait(hass, lobby.state(), config)
    offered = {own["key"] for own in inputs.sync_attributes()["availableInputs"]}
    assert {"Laptop", "VGA"} <= offered
    assert not {"HDMI 2", "OPS"} & offered
    request = Mock(context=Context())
    await inputs.execute(trait.COMMAND_SET_INPUT, request, {"newInput": "Laptop"}, None)
    assert held(lobby, "source") == [0x06]
