"""A wall's entities and its stored layout."""

from pytest_homeassistant_custom_component.common import MockConfigEntry

from ..rooms.helpers import held
from ..walls.helpers import Wall, make_wall
from .pinning import hold


async def test_a_wall_s_entities(rig):
    site = await rig.add("mitsubishi", (1, 2))
    wall = await make_wall(site)
    own = ("missing", "differs", "out_of_place")
    hold(
        "walls",
        "entities",
        {
            entity.entity_id: {
                "unique_id": entity.unique_id.replace(wall.entry.entry_id, "01WALL"),
                "attributes": [
                    name for name in own if name in wall.state(key).attributes
                ],
            }
            for key, entity in wall.entities().items()
        },
    )


async def test_version_1_of_a_wall_opens(hass, rig):
    site = await rig.add("planar", (1, 2))
    panels = [site.subentry(n).subentry_id for n in (2, 1)]
    data = {"displays": panels, "columns": 1}
    entry = MockConfigEntry(domain="pro_display", title="Totem", version=1, data=data)
    entry.add_to_hass(hass)
    assert await hass.config_entries.async_setup(entry.entry_id)
    await Wall(hass, entry).call("switch.turn_on", "tiling")
    assert held(site, "tiling_position") == [2, 1]
