"""Real sentences, through Home Assistant's own agent and the source blueprint."""

import pytest

from homeassistant.components.homeassistant.exposed_entities import async_expose_entity
from homeassistant.helpers import entity_registry as er
from homeassistant.setup import async_setup_component

from ..rig import KINDS, WITH_POWER, WITH_VOLUME
from .helpers import automate, held, place, rest_in_standby, say

pytestmark = pytest.mark.usefixtures("blueprints", "assist")


@pytest.fixture
async def lobby(hass, rig, assist):
    """Provide a Planar called Lobby, and the blueprint's automation."""
    site = await rig.add("planar")
    place(site, "Reception", "Lobby")
    await automate(hass, "switch_source")
    return site


@pytest.mark.parametrize("name", WITH_POWER)
async def test_power(hass, rig, name):
    site, elsewhere = await rig.add(name), await rig.add(name)
    place(site, "Reception", "Lobby")
    for sentence, on in [
        ("turn off the lobby", False),
        ("turn on lobby", True),
        ("switch off the lobby in reception", False),
        ("turn on the reception lobby", True),
    ]:
        answer = await say(hass, sentence)
        await site.settle()
        assert (site.panel.power, elsewhere.panel.power) == (on, True), (
            sentence,
            answer,
        )


async def test_power_by_area_with_a_shared_alias(hass, rig, entity_registry):
    sites = {area: await rig.add("planar") for area in ("Reception", "Bar")}
    for area, site in sites.items():
        place(site, area, f"{area} display")
        entity_registry.async_update_entity(site.entity_id(), aliases=["screen"])
    await say(hass, "turn off the screen in reception")
    assert [site.panel.power for site in sites.values()] == [False, True]


@pytest.mark.parametrize("name", WITH_VOLUME)
async def test_volume_and_mute(hass, rig, name):
    site = await rig.add(name, (1, 2), settings={"volume": 3})
    heard_by = place(site, "Reception", "Lobby").id
    loudest, step = (30, 1) if name == "qbtm" else (100, 5)
    for sentence, level in [
        ("set lobby volume to 40 percent", 0.4 * loudest),
        ("lobby volume up", 0.4 * loudest + step),
        ("turn the volume down in reception", 0.4 * loudest),
        ("set the volume in reception to 70%", 0.7 * loudest),
    ]:
        await say(hass, sentence)
        assert held(site, "volume") == [round(level), 3], sentence

    audible = dict(site.panel.settings)
    for mute, unmute in [("mute the lobby", "unmute the lobby"), ("mute", "unmute")]:
        await say(hass, mute, heard_by)
        assert site.state().attributes["is_volume_muted"]
        assert site.panel.settings != audible
        await say(hass, unmute, heard_by)
        assert site.panel.settings == audible


@pytest.mark.parametrize("name", KINDS)
async def test_switching_in_every_family(hass, rig, complaints, name):
    site = await rig.add(name)
    place(site, name="Lobby")
    await automate(hass, "switch_source")
    for source, code in site.kind.sources.items():
        answer = await say(hass, f"switch lobby to {source.lower()}")
        assert (answer, held(site, "source")) == (
            f"Switched Lobby to {source}.",
            [code],
        )
    assert complaints() == []


async def test_aliases_labels_and_spoken_forms(hass, lobby):
    await lobby.reconfigure_display(sources={"VGA": "The Xbox One", "OPS": "Caméra"})
    er.async_get(hass).async_update_entity(
        lobby.entity_id(), aliases=[er.COMPUTED_NAME, "Screen 2"]
    )
    for sentence, label, code in [
        ("Switch the Lobby to HDMI two.", "HDMI 2", 0x06),
        ("switch screen two to display port", "DisplayPort", 0x0A),
        ("switch lobby to xbox 1", "The Xbox One", 0x05),
        ("switch lobby to the caméra", "Caméra", 0x0B),
        ("switch lobby to V G A", "The Xbox One", 0x05),
    ]:
        assert await say(hass, sentence) == f"Switched Lobby to {label}."
        assert held(lobby, "source") == [code]


@pytest.mark.parametrize("text", ["1.10", "None", "True", "0x10"])
async def test_a_name_that_looks_like_a_value_stays_text(hass, lobby, text):
    await lobby.reconfigure_display(sources={"VGA": text})
    place(lobby, name=text)
    assert await say(hass, f"switch {text} to {text}") == f"Switched {text} to {text}."
    assert held(lobby, "source") == [0x05]


async def test_what_is_unknown_is_said_back(hass, lobby, complaints):
    for words in ("garage", "{{ 6 * 7 }}"):
        answer = await say(hass, f"switch {words} to VGA")
        assert answer == f"Sorry, no display is called {words}."
        answer = await say(hass, f"switch lobby to {words}")
        assert answer.startswith(
            f"Sorry, Lobby has no source called {words}. It has HD"
        )
    assert held(lobby, "source") == [0x0D]
    assert complaints() == []


async def test_a_display_that_is_not_exposed_is_unknown(hass, lobby):
    async_expose_entity(hass, "conversation", lobby.entity_id(), False)
    assert (
        await say(hass, "switch lobby to VGA") == "Sorry, no display is called lobby."
    )
    assert held(lobby, "source") == [0x0D]


async def test_of_two_with_one_name_the_one_in_the_room_is_meant(hass, rig, lobby):
    upstairs = await rig.add("planar")
    heard_by = place(upstairs, "Upstairs", "Lobby").id
    answer = await say(hass, "switch lobby to VGA")
    assert answer == "Sorry, more than one display is called lobby."
    await say(hass, "switch lobby to VGA", heard_by)
    assert held(lobby, "source") + held(upstairs, "source") == [0x0D, 0x05]


async def test_all_displays_can_be_switched(hass, rig, lobby):
    chain = await rig.add("planar", (1, 2))
    await chain.set_options(all_displays=True)
    assert (
        await say(hass, "switch all displays to VGA") == "Switched All displays to VGA."
    )
    assert held(chain, "source") == [0x05, 0x05]


@pytest.mark.parametrize(
    ("turn_on", "answer"),
    [(True, "Switched Lobby to VGA."), (False, "Sorry, Lobby is off.")],
)
async def test_from_standby(hass, rig, turn_on, answer):
    site = await rig.add("planar")
    place(site, name="Lobby")
    await rest_in_standby(site)
    await automate(
        hass, "switch_source", turn_on=turn_on, sentences=["put {source} on {display}"]
    )
    assert await say(hass, "put VGA on lobby") == answer
    assert (site.panel.power, held(site, "source") == [0x05]) == (turn_on, turn_on)


async def test_a_failure_is_not_called_a_success(hass, lobby):
    lobby.panel.refused.add("source")
    assert (
        await say(hass, "switch lobby to VGA") == "Sorry, Lobby did not switch to VGA."
    )
    lobby.panel.mains = False
    await lobby.settle(120)
    assert await say(hass, "switch lobby to VGA") == "Sorry, Lobby is unavailable."


async def test_assists_own_sentence_still_works(hass, lobby):
    config = {"input_boolean": {"lamp": {"name": "Lamp"}}}
    assert await async_setup_component(hass, "input_boolean", config)
    async_expose_entity(hass, "conversation", "input_boolean.lamp", True)
    assert (await say(hass, "switch the lamp to on")).startswith("Turned on")
    assert hass.states.get("input_boolean.lamp").state == "on"
