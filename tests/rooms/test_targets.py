"""Whom an action reaches, who may call it, and how much it takes."""

import pytest
from pytest_homeassistant_custom_component.common import MockUser
import voluptuous as vol

from homeassistant.exceptions import ServiceValidationError, Unauthorized, UnknownUser

from .helpers import act, all_displays, held, place, players

BACKUP = {"version": 1, "vendor": "planar", "settings": {"bass": 3}}
FOR_ADMINISTRATORS = {
    "apply_settings": {"backup": BACKUP},
    "assign_display_ids": {"confirm": True},
    "copy_white_balance": {"preset": "high"},
    "rename_memory": {"slot": 1, "name": "A"},
    "reset": {"scope": "factory", "confirm": True},
    "save_memory": {"slot": 1},
    "save_tiling_preset": {"slot": 1},
    "send_raw": {"command": "19"},
    "send_to_group": {"group": "all", "setting": "mono"},
    "set_display_id": {"new_id": 9, "confirm": True},
    "set_memory": {"slot": 1, "settings": {}},
    "set_schedule": {"slot": 1},
}


@pytest.fixture
async def wall(rig):
    """Provide three panels with tiling on."""
    return await rig.add("planar", (1, 2, 3), settings={"tiling": 1})


async def test_by_device_and_by_area(hass, wall):
    await wall.set_options(all_displays=True)
    await act(hass, "clear_wall", device_id=place(wall, display_id=1).id)
    assert held(wall, "tiling") == [0, 1, 1]
    await act(hass, "clear_wall", area_id=place(wall, "Atrium", display_id=3).area_id)
    assert held(wall, "tiling") == [0, 1, 0]

    for target, message in [
        ({"area_id": "attic"}, "holds no Pro Display"),
        ({"entity_id": wall.entity_id("brightness")}, "not the media player"),
        ({"entity_id": all_displays(wall)}, "not the media player"),
    ]:
        with pytest.raises(ServiceValidationError, match=message):
            await act(hass, "clear_wall", **target)


async def test_an_entry_that_is_not_loaded(hass, wall):
    await hass.config_entries.async_unload(wall.entry.entry_id)
    with pytest.raises(ServiceValidationError, match="not loaded"):
        await act(hass, "clear_wall", entity_id=players(wall))


async def test_a_user_reaches_only_the_displays_allowed(hass, assist, wall):
    first, second, _ = players(wall)
    user = MockUser().add_to_hass(hass)
    user.mock_policy({"entities": {"entity_ids": {first: True}}})
    for display_id in (1, 2):
        place(wall, "Atrium", "Screen", display_id)
    for action, data in [
        ("clear_wall", {"entity_id": [first, second]}),
        ("clear_wall", {"area_id": "atrium"}),
        ("create_wall", {"displays": [first, second], "columns": 2}),
        ("get_settings", {"entity_id": second, "response": True}),
    ]:
        with pytest.raises(Unauthorized):
            await act(hass, action, user_id=user.id, **data)
    with pytest.raises(UnknownUser):
        await act(hass, "clear_wall", entity_id=first, user_id="nobody")
    assert held(wall, "tiling_geometry") == held(wall, "tiling") == [1, 1, 1]

    await act(hass, "clear_wall", entity_id=first, user_id=user.id)
    assert held(wall, "tiling") == [0, 1, 1]
    found = await act(
        hass, "find_displays", name="screen", user_id=user.id, response=True
    )
    assert found == {"displays": [{"entity_id": first, "source": None}]}


async def test_what_overwrites_is_for_administrators(hass, wall, hass_admin_user):
    user = MockUser().add_to_hass(hass)
    user.mock_policy({"entities": True})
    target = {"entity_id": wall.entity_id()}
    for action, data in FOR_ADMINISTRATORS.items():
        with pytest.raises(Unauthorized):
            await act(hass, action, user_id=user.id, **target, **data)
    assert held(wall, "bass") == [48, 48, 48]
    await act(
        hass, "apply_settings", user_id=hass_admin_user.id, backup=BACKUP, **target
    )
    assert held(wall, "bass") == [3, 48, 48]


async def test_payload_limits(hass, wall):
    for data in [
        {"displays": []},
        {"displays": [f"media_player.panel_{n}" for n in range(226)]},
        {"source": "x" * 1001},
        *({"columns": n} for n in (0, 1.5, True, None, "three", "inf", 10**400)),
    ]:
        with pytest.raises(vol.Invalid):
            await act(
                hass, "create_wall", **{"displays": players(wall), "columns": 3} | data
            )
    await act(hass, "create_wall", displays=players(wall), columns="3.0")
    assert held(wall, "tiling_geometry") == [3, 3, 3]


async def test_all_entities_means_the_displays_that_the_action_suits(hass, rig):
    planar = await rig.add("planar", settings={"tiling": 1})
    await rig.add("qbtm")
    data = {"entity_id": "all"}
    await hass.services.async_call("pro_display", "clear_wall", data, blocking=True)
    assert planar.panel.settings["tiling"] == 0
