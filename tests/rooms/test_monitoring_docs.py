"""The YAML in docs/monitoring.md, run as it is printed."""

import asyncio
import re

import pytest

from homeassistant.helpers import entity_registry as er
from homeassistant.setup import async_setup_component
from homeassistant.util.yaml import load_yaml_dict, parse_yaml

from .helpers import ROOT, act, place

pytestmark = pytest.mark.usefixtures("blueprints")

PAGE = (ROOT / "docs/monitoring.md").read_text()
*AUTOMATIONS, KEYPAD = map(
    parse_yaml, re.findall(r"```yaml\n(.*?)```", PAGE, re.DOTALL)
)


@pytest.fixture
async def window(hass, rig):
    site = await rig.add("nec")
    await site.settle(60)
    place(site, "Shop", "Shop window")
    for key, entity_id in [
        ("signal", "binary_sensor.shop_window_signal"),
        ("keys", "remote.shop_window_remote"),
    ]:
        registry = er.async_get(hass)
        registry.async_update_entity(site.entity_id(key), new_entity_id=entity_id)
    await site.settle(1)
    return site


async def test_automations(hass, window):
    messages = []
    hass.services.async_register("notify", "send_message", messages.append)
    config = {"automation": [own for page in AUTOMATIONS for own in page["automation"]]}
    for domain in ("homeassistant", "persistent_notification", "automation"):
        assert await async_setup_component(hass, domain, config)

    window.panel.signal = False
    await asyncio.sleep(120)
    assert window.state().attributes["source"] == "DisplayPort"
    window.panel.settings["source"] = 0x12
    await asyncio.sleep(60)
    assert window.panel.settings["volume"] == 60
    window.panel.mains = False
    await asyncio.sleep(400)
    (message,) = messages
    assert message.data["message"].startswith("Shop window is unreachable")


async def test_the_keypad_is_the_demos_and_each_key_is_pressed(hass, window):
    assert load_yaml_dict(ROOT / "tools/demo/keypad.yaml") == KEYPAD
    for card in KEYPAD["cards"]:
        tap = card["tap_action"]
        await act(hass, tap["perform_action"], **tap["target"], **tap["data"])
    assert window.panel.keys == [0x20, 0x15, 0x1F, 0x21, 0x23, 0x22, 0x19, 0x14, 0x1B]
