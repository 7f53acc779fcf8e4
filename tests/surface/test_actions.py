"""The actions, with their fields and the shapes of their responses."""

from homeassistant.components.homeassistant.exposed_entities import async_expose_entity
from homeassistant.core import SupportsResponse
from homeassistant.helpers.service import async_get_all_descriptions
from homeassistant.setup import async_setup_component

from .helpers import offered, shape
from .pinning import hold

TARGET = {"entity_id": "media_player.lobby"}
SLOT = TARGET | {"slot": 1}
CONFIRM = {"confirm": True}
# By action: the least that a call needs, and the rest that it may have.
CALLS = {
    "create_wall": (
        {"displays": ["media_player.lobby"], "columns": 1},
        {"frame_compensation": True, "source": "HDMI"},
    ),
    "clear_wall": (TARGET, {}),
    "load_tiling_preset": (SLOT, {}),
    "save_tiling_preset": (SLOT, {}),
    "get_settings": (TARGET, {}),
    "apply_settings": (TARGET | {"backup": {"version": 1}}, {"include_tiling": True}),
    "create_backup": (TARGET, {"name": "Day"}),
    "restore_backup": (TARGET, {"name": "Day", "include_tiling": True}),
    "compare_backup": (TARGET, {"name": "Day"}),
    "delete_backup": (TARGET | {"name": "Day"}, {}),
    "get_backups": (TARGET, {"name": "Day"}),
    "find_displays": ({"name": "Lobby"}, {"source": "HDMI"}),
    "get_inventory": ({}, TARGET),
    "load_memory": (SLOT, {}),
    "save_memory": (SLOT, {}),
    "rename_memory": (SLOT | {"name": "DAY"}, {}),
    "get_memory": (SLOT, {}),
    "set_memory": (SLOT | {"settings": {"contrast": 1}}, {}),
    "copy_white_balance": (TARGET | {"preset": "d65"}, {"destination": "user"}),
    "set_clock": (TARGET, {}),
    "get_schedules": (TARGET, {}),
    "set_schedule": (
        SLOT,
        {
            "enabled": False,
            "on_time": "08:00",
            "off_time": None,
            "repeat": "once",
            "weekdays": ["mon", "sun"],
            "source": "HDMI",
            "date": "2027-01-31",
            "picture_mode": "standard",
            "playlist": 1,
            "brightness": 50,
        },
    ),
    "set_volume_limits": (TARGET | {"minimum": 0, "maximum": 80, "switch_on": 20}, {}),
    "share_light_readings": (TARGET, {}),
    "show_ticker": (
        TARGET | {"message": "Closing soon"},
        {
            "start_time": "08:00",
            "end_time": None,
            "horizontal": "left",
            "vertical": "bottom",
            "scroll": "left",
            "speed": "slow",
            "font_size": "large",
            "text_color": "white",
            "text_opacity": "flashing",
            "background_color": "red",
            "background_opacity": "solid",
        },
    ),
    "clear_ticker": (TARGET, {}),
    "send_to_group": (TARGET | {"group": "all", "setting": "scan"}, {"value": "on"}),
    "restart": (TARGET, {}),
    "reset": (TARGET | {"scope": "factory"}, CONFIRM),
    "set_display_id": (TARGET | {"new_id": 2}, CONFIRM),
    "assign_display_ids": (TARGET, {"first_id": 2} | CONFIRM),
    "send_raw": (TARGET | {"command": "09"}, {}),
}


async def test_fields(hass, rig):
    assert await async_setup_component(hass, "pro_display", {})
    described = (await async_get_all_descriptions(hass))["pro_display"]
    services = hass.services.async_services_for_domain("pro_display")
    assert set(services) == set(CALLS)
    actions = {}
    for name, (least, rest) in CALLS.items():
        service, fields = services[name], described[name]["fields"]
        assert service.schema(least | rest).keys() >= (least | rest).keys()
        checked = service.schema(least)
        actions[name] = {
            "fields": {key: offered(field) for key, field in fields.items()},
            "needs": [key for key, field in fields.items() if field.get("required")],
            "defaults": {key: checked[key] for key in rest if key in checked},
            "called": [
                way
                for way, barred in (
                    ("for a response", SupportsResponse.NONE),
                    ("for none", SupportsResponse.ONLY),
                )
                if service.supports_response is not barred
            ],
        }
    hold("actions", "fields", actions)


async def test_responses(hass, rig):
    assert await async_setup_component(hass, "homeassistant", {})
    chain, monitor = await rig.add("mitsubishi"), await rig.add("sony_serial")

    async def ask(site, action, **data):
        return await site.call(f"pro_display.{action}", response=True, **data)

    await chain.call(
        "pro_display.set_schedule",
        slot=1,
        on_time="08:00",
        off_time="18:00",
        weekdays=["mon"],
        source="HDMI",
    )
    async_expose_entity(hass, "conversation", chain.entity_id(), True)
    settings = {"brightness": 37, "volume": chain.panel.settings["volume"], "lacked": 1}
    backup = {"version": 1, "vendor": "mitsubishi", "settings": settings}
    responses = {
        "apply_settings": await ask(chain, "apply_settings", backup=backup),
        "find_displays": await hass.services.async_call(
            "pro_display",
            "find_displays",
            {"name": chain.state().name, "source": "hdmi"},
            blocking=True,
            return_response=True,
        ),
        "get_inventory": await hass.services.async_call(
            "pro_display", "get_inventory", blocking=True, return_response=True
        ),
        "get_memory": await ask(monitor, "get_memory", slot=1),
        "get_schedules": await ask(chain, "get_schedules"),
        "get_settings": await ask(monitor, "get_settings"),
        "send_raw": await ask(chain, "send_raw", command="C 0010"),
    }
    responses["create_backup"] = await ask(monitor, "create_backup", name="Day")
    responses["get_backups"] = await ask(monitor, "get_backups", name="Day")
    monitor.panel.settings["source"] = "rgb"
    responses["compare_backup"] = await ask(monitor, "compare_backup")
    responses["restore_backup"] = await ask(monitor, "restore_backup")
    hold("actions", "responses", shape(responses))
