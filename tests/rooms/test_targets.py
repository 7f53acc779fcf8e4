"""Whom an action reaches, who may call it, and how much it takes."""

from awesomeversion import AwesomeVersion
import pytest
from pytest_homeassistant_custom_component.common import MockUser
import voluptuous as vol

from homeassistant.components.media_player import DATA_COMPONENT as MEDIA_PLAYERS
from homeassistant.config_entries import ConfigEntryDisabler
from homeassistant.const import __version__
from homeassistant.core import Context
from homeassistant.exceptions import (
    HomeAssistantError,
    ServiceValidationError,
    Unauthorized,
    UnknownUser,
)
from homeassistant.helpers import (
    area_registry as ar,
    device_registry as dr,
    entity_registry as er,
    floor_registry as fr,
    label_registry as lr,
)
from homeassistant.setup import async_setup_component

from .helpers import REST, act, all_displays, held, names, place, players, snapshot

needs_exclude = pytest.mark.skipif(
    AwesomeVersion(__version__) < "2026.12", reason="A target has no exclude yet"
)
BACKUP = {"version": 1, "vendor": "planar", "settings": {"bass": 3}}
FOR_ADMINISTRATORS = {
    "apply_settings": {"backup": BACKUP},
    "assign_display_ids": {"confirm": True},
    "copy_white_balance": {"preset": "high"},
    "rename_memory": {"slot": 1, "name": "A"},
    "reset": {"scope": "factory", "confirm": True},
    "restart": {},
    "save_memory": {"slot": 1},
    "save_tiling_preset": {"slot": 1},
    "send_raw": {"command": "19"},
    "send_to_group": {"group": "all", "setting": "mono"},
    "set_display_id": {"new_id": 9, "confirm": True},
    "set_memory": {"slot": 1, "settings": {}},
    "set_schedule": {"slot": 1},
    "set_volume_limits": {"minimum": 0, "maximum": 9, "switch_on": 5},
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

    wall.panel.settings["tiling"] = 1
    await act(hass, "clear_wall", entity_id="all", user_id=user.id)
    assert held(wall, "tiling") == [0, 1, 1]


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


async def gather(hass, way, *sites):
    """Put some displays together in one of Home Assistant's ways, and return that."""
    entities, devices = er.async_get(hass), dr.async_get(hass)
    members = players(*sites)
    label = lr.async_get(hass).async_create("Wall").label_id
    floor = fr.async_get(hass).async_create("Ground").floor_id
    area = ar.async_get(hass).async_create("Atrium", floor_id=floor).id
    owners = [entities.async_get(member).device_id for member in members]
    for member, device_id in zip(members, owners, strict=True):
        if way in ("area", "floor"):
            devices.async_update_device(device_id, area_id=area)
        elif way == "label on devices":
            devices.async_update_device(device_id, labels={label})
        elif way == "label on entities":
            entities.async_update_entity(member, labels={label})
        elif way == "area of entities":
            entities.async_update_entity(member, name="Panel", area_id=area)
    hass.states.async_set("media_player.radio", "on")
    mixed = {"entities": [*members, "media_player.radio"]}
    if way == "group":
        assert await async_setup_component(hass, "group", {"group": {"wall": mixed}})
    elif way == "media player group":
        await hass.data[MEDIA_PLAYERS].async_setup_platform(
            "group", {"name": "Wall", **mixed}
        )
    await hass.async_block_till_done()
    return {
        "entities": {"entity_id": members},
        "devices": {"device_id": owners},
        "floor": {"floor_id": floor},
        "group": {"entity_id": "group.wall"},
        "media player group": {"entity_id": "media_player.wall"},
    }.get(way, {"area_id": area} if "area" in way else {"label_id": label})


WAYS = [
    *("entities", "devices", "area", "area of entities", "floor"),
    *("label on devices", "label on entities", "group", "media player group"),
]


async def disable(site):
    await site.hass.config_entries.async_set_disabled_by(
        site.entry.entry_id, ConfigEntryDisabler.USER
    )
    await site.settle(1)


async def test_turning_an_area_on_and_off_changes_only_power(hass, rig, scenes):
    sites = [
        await rig.add("planar", settings={"tiling": 1}),
        await rig.add("qbtm"),
        await rig.add("sony_sdcp"),
    ]
    for site in sites:
        place(site, "Atrium")
        await site.enable()
    before = snapshot(*sites)
    for action, on in (("turn_on", True), ("turn_off", False), ("turn_on", True)):
        await act(hass, f"homeassistant.{action}", area_id="atrium")
        await sites[0].settle(REST)
        assert [site.panel.power for site in sites] == [on] * 3
        assert snapshot(*sites) == before


@pytest.mark.parametrize("way", WAYS)
async def test_a_disabled_entry_is_named_and_stops_nothing(hass, rig, way):
    gone, kept, outside = [
        await rig.add("planar", settings={"tiling": 1}) for _ in range(3)
    ]
    target = await gather(hass, way, gone, kept)
    place(gone, "Atrium" if way in ("area", "floor") else None, "Top left")
    await disable(gone)
    with pytest.raises(
        HomeAssistantError, match=r"^Top left was sent nothing, .*entry"
    ):
        await act(hass, "clear_wall", **target)
    assert [held(site, "tiling") for site in (gone, kept, outside)] == [[1], [0], [1]]

    backups = await act(hass, "get_settings", response=True, **target)
    assert backups.keys() == set(players(gone, kept))
    assert "Top left" in backups[gone.entity_id()]["error"]


async def test_a_disabled_entry_that_the_action_does_not_suit_is_passed_over(hass, rig):
    planar, qbtm = (
        await rig.add("planar", settings={"tiling": 1}),
        await rig.add("qbtm"),
    )
    target = await gather(hass, "area", planar, qbtm)
    await disable(qbtm)
    await act(hass, "clear_wall", **target)
    assert held(planar, "tiling") == [0]


async def test_hidden_and_disabled_players(hass, wall, entity_registry):
    target = await gather(hass, "label on entities", wall)
    hidden, disabled, _ = players(wall)
    entity_registry.async_update_entity(hidden, hidden_by=er.RegistryEntryHider.USER)
    entity_registry.async_update_entity(
        disabled, disabled_by=er.RegistryEntryDisabler.USER
    )
    await act(hass, "clear_wall", **target)
    assert held(wall, "tiling") == [1, 1, 0]
    with pytest.raises(ServiceValidationError, match="because it is disabled"):
        await act(hass, "clear_wall", entity_id=[hidden, disabled])
    assert held(wall, "tiling") == [0, 1, 0]


async def test_a_stray_entity_is_named_and_stops_nothing(hass, wall):
    with pytest.raises(ServiceValidationError, match=r"^media_player\.gone is not"):
        await act(hass, "clear_wall", entity_id=["media_player.gone", *players(wall)])
    assert held(wall, "tiling") == [0, 0, 0]


@needs_exclude
@pytest.mark.parametrize("way", WAYS)
async def test_what_is_excluded_from_all_is_spared(hass, rig, way):
    spared, other = [
        await rig.add("qbtm", settings={"brightness": 7}) for _ in range(2)
    ]
    exclude = await gather(hass, way, spared)
    await act(
        hass, "reset", entity_id="all", exclude=exclude, scope="factory", confirm=True
    )
    await other.settle()
    assert held(spared, "brightness") == [7] != held(other, "brightness")


@needs_exclude
@pytest.mark.parametrize("by", ["entity_id", "device_id"])
async def test_an_excluded_display_is_no_failure(hass, rig, by):
    gone, kept = [await rig.add("planar", settings={"tiling": 1}) for _ in range(2)]
    target = await gather(hass, "area", gone, kept)
    await disable(gone)
    exclude = {by: getattr(gone.entities()["player"], by)}
    await act(hass, "clear_wall", exclude=exclude, **target)
    assert held(kept, "tiling") == [0]


@pytest.mark.parametrize(
    ("name", "action", "data", "field"),
    [
        ("mitsubishi", "get_schedules", {}, "schedules"),
        ("sony_serial", "get_memory", {"slot": 1}, "settings"),
        ("planar", "send_raw", {"command": "19"}, "reply"),
    ],
)
async def test_a_response_outlives_one_failure(
    hass, rig, complaints, name, action, data, field
):
    dead, well = await rig.add(name), await rig.add(name)
    place(dead, name="Attic")
    dead.panel.mains = False
    target = {"entity_id": players(dead, well), "response": True}
    response = await act(hass, action, **target, **data)
    assert field in response[well.entity_id()]
    assert (error := response[dead.entity_id()]["error"]).startswith("Attic")
    assert any(error in line for line in complaints())


async def test_a_field_that_does_not_suit_one_display_stops_all(hass, rig):
    sony, qbtm = await rig.add("sony_serial"), await rig.add("qbtm")
    heard = sony.heard()
    with pytest.raises(ServiceValidationError, match=f"^{names(qbtm)[0]}: Slot must"):
        await act(hass, "load_memory", entity_id=players(sony, qbtm), slot=9)
    assert sony.heard() == heard


async def test_changes_are_put_down_to_the_caller(hass, wall):
    await wall.enable("tiling")
    backup = BACKUP | {"settings": {"source": "HDMI 2", "brightness": 9}}
    for action, data, keys in [
        ("clear_wall", {}, ["tiling"]),
        ("apply_settings", {"backup": backup}, ["player", "brightness"]),
    ]:
        context, target = Context(), {"entity_id": wall.entity_id()}
        await hass.services.async_call(
            "pro_display", action, data, True, context, target
        )
        assert [wall.state(key).context for key in keys] == [context] * len(keys)
