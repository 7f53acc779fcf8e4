"""The example at the top of each family's page, run as it is printed."""

import re

import pytest

from custom_components.pro_display.protocol.families import FAMILIES
from homeassistant.setup import async_setup_component
from homeassistant.util.yaml import parse_yaml

from .helpers import ROOT, act, name

# By family: the rig's kind, the display's name, and what its simulator must then hold.
EXAMPLES = {
    "iiyama": ("iiyama", "Lobby", {"maximum_volume": 60, "switch_on_volume": 20}),
    "lg": ("lg", "Lobby", {"source": 0x91, "brightness": 80}),
    "mitsubishi": ("mitsubishi", "Lobby", {"color_temperature": (5600 - 2600) // 100}),
    "nec": ("nec", "Lobby", {"brightness": 40}),
    "philips": ("philips", "Lobby", {"source": 0x06}),
    "planar": ("planar", "Lobby", {"gamma": 0x04}),
    "qbtm": ("qbtm", "Studio", {"false_color": 1}),
    "samsung": (
        "samsung",
        "Lobby",
        {"source": 0x63, "url": "https://example.org/welcome"},
    ),
    "sony": ("sony_sdcp", "Studio", {"tally_green": "on"}),
}


@pytest.mark.parametrize("family", FAMILIES)
async def test_first_example(hass, rig, learned, family):
    kind, title, expected = EXAMPLES[family]
    page = (ROOT / f"docs/{family}.md").read_text()
    example = parse_yaml(re.search(r"```yaml\n(.*?)```", page, re.DOTALL)[1])
    script = example if "sequence" in example else {"sequence": [example]}
    site = await rig.add(kind)
    name(site, title)
    await site.settle(1)
    assert await async_setup_component(hass, "script", {"script": {"example": script}})
    before = dict(site.panel.settings)
    await act(hass, "script.example")
    assert dict(site.panel.settings.items() - before.items()) == expected
