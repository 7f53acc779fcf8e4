"""The other languages agree with English, and change the meaning of nothing."""

from collections import defaultdict
import json
import re

import pytest

from custom_components.pro_display.protocol.families import FAMILIES
from homeassistant.exceptions import HomeAssistantError
from homeassistant.helpers import config_validation as cv
from homeassistant.util import slugify

from ..flows.helpers import Dialog
from ..rooms.helpers import act, players
from .helpers import ROOT, STRINGS, leaves, placeholders

LANGUAGES = ("de", "es", "fr", "nl")
ENGLISH = dict(leaves(STRINGS))


def texts_of(language):
    return dict(
        leaves(json.loads((ROOT / f"translations/{language}.json").read_text()))
    )


def test_every_file_is_checked():
    files = {path.stem for path in (ROOT / "translations").iterdir()}
    assert files == {"en", *LANGUAGES}


@pytest.mark.parametrize("language", LANGUAGES)
def test_keys_and_placeholders(language):
    """A text may be missing, since Home Assistant then shows the English one."""
    texts = texts_of(language)
    assert texts.keys() - ENGLISH.keys() == set()
    for path, text in texts.items():
        assert placeholders(text) == placeholders(ENGLISH[path]), path
        assert text, path
        assert text == cv.string_with_no_html(text).strip(), path
        # The frontend's message format takes an apostrophe before a brace as an escape.
        assert not re.search(r"'[{}]", text), path


@pytest.mark.parametrize("language", LANGUAGES)
def test_names_that_differ_in_english_make_different_entity_ids(language):
    meanings = defaultdict(set)
    for path, text in texts_of(language).items():
        if path[0] == "entity" and path[3:] == ("name",):
            meanings[path[1], slugify(text)].add(ENGLISH[path])
    assert {key: names for key, names in meanings.items() if len(names) > 1} == {}


@pytest.mark.parametrize("language", LANGUAGES)
async def test_what_is_typed_and_backed_up_means_the_same(hass, rig, language):
    english = await rig.add("planar")
    backup = await english.call("pro_display.get_settings", response=True)
    await hass.config.async_update(language=language)
    site = await rig.add("planar")
    own = await site.call("pro_display.get_settings", response=True)
    assert own["settings"] == backup["settings"]

    typed = {"Color temperature": "Native", "zoom": "Real", "source": "hdmi two"}
    await site.call("pro_display.apply_settings", backup=backup | {"settings": typed})
    own = await site.call("pro_display.get_settings", response=True)
    meant = {"color_temperature": "native", "zoom": "real", "source": "HDMI 2"}
    assert own["settings"].items() >= meant.items()


async def test_an_error_for_several_displays_is_all_in_german(hass, rig):
    await hass.config.async_update(language="de")
    off, unplugged = await rig.add("planar", power=False), await rig.add("planar")
    await unplugged.port.stop()
    with pytest.raises(HomeAssistantError) as caught:
        await act(hass, "clear_wall", entity_id=players(off, unplugged))
    is_off = texts_of("de")["exceptions", "display_off", "message"]
    words = max(re.split(r"\{\w+\}", is_off.rstrip(".")), key=len)
    assert words in caught.value.translation_placeholders["errors"]


async def test_why_a_connection_failed_is_said_in_german(hass, rig, closed_port, names):
    await hass.config.async_update(language="de")
    site = await rig.start("planar")
    for wrong, reason in (
        ({"port": closed_port}, "Verbindung abgelehnt"),
        ({"host": "nowhere.invalid"}, "Unbekannter Hostname"),
    ):
        assert (await Dialog.to(site, **wrong)).placeholders == {"reason": reason}

    await site.connect()
    await site.port.stop()
    with pytest.raises(HomeAssistantError) as caught:
        await site.call("media_player.select_source", source="HDMI 2")
    assert caught.value.translation_placeholders["reason"] == "Verbindung abgelehnt"


def test_each_reason_is_found_by_its_english_words():
    code = "".join(path.read_text() for path in (ROOT / "protocol").rglob("*.py"))
    reasons = {k: v for k, v in STRINGS["common"].items() if k.startswith("reason_")}
    assert reasons
    for key, text in reasons.items():
        assert key == f"reason_{slugify(text)}"
        assert f'"{text}"' in code


@pytest.mark.parametrize("language", LANGUAGES)
def test_the_menu_lists_makes_by_their_names(language):
    """The menu is sorted, so each item must begin with what its reader looks for."""
    texts = texts_of(language)
    # The QBTM protocol has no maker.
    for key in FAMILIES.keys() - {"qbtm"}:
        item = texts.get(("config", "step", "user", "menu_options", key), key)
        assert item.casefold().startswith(key), item
