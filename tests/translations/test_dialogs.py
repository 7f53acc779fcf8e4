"""The steps, fields, errors and aborts of the flows and repairs have their strings."""

import asyncio
from collections import defaultdict

import pytest

from custom_components.pro_display.flows.displays import DisplayFlow
from custom_components.pro_display.flows.options import LinkOptionsFlow
from custom_components.pro_display.identity import issues
from custom_components.pro_display.links import lan_standby
from custom_components.pro_display.protocol.families import FAMILIES
from custom_components.pro_display.walls.wall import PANEL_DELETED
from homeassistant.data_entry_flow import FlowManager

from ..flows.helpers import Dialog, address, announce
from .helpers import FLOWS, STRINGS, calls_of, keys_of, keywords, leaves, placeholders


async def tour(hass, rig, port, subnet):
    """Visit every step of every flow, in each of its forms."""
    for vendor in FAMILIES:
        for way in (await Dialog.add_link(hass, vendor)).result["menu_options"]:
            dialog = await Dialog.add_link(hass, vendor, way)
            if way == "sony_search":
                monitor = await rig.start("sony_sdcp")
                await asyncio.sleep(1)
                await announce(monitor.bus.advertisement(), port)
                await dialog.refresh(after=20)
            dialog.close()
    for name, transport in (
        ("mitsubishi", "socket"),
        ("sony_sdcp", None),
        ("iiyama", "socket"),
        ("qbtm", None),
    ):
        site = await rig.add(name, transport=transport)
        await Dialog.reconfigure(site)
        await Dialog.options(site)

    monitor = await rig.start("sony_sdcp", model="LMD-2450W")
    await Dialog.to(monitor, model="LMD-2050W")
    await monitor.connect(settle=0)
    await (await Dialog.reconfigure(monitor)).submit(
        address(monitor), model="LMD-2050W"
    )
    await (await Dialog.reconfigure(site)).submit(
        host="127.0.0.1", port=monitor.port.port
    )

    await Dialog.to(await rig.start("samsung", bus={"pin": "1234"}))

    await rig.start("nec", host=(host := f"{subnet}.1"), port=7142)
    await (await Dialog.add_link(hass, "samsung", "samsung_network")).submit(host=host)
    find = await Dialog.add_link(hass, "find")
    await find.submit(hosts=host)
    await find.submit()
    unnamed = await rig.start("iiyama", host=(host := f"{subnet}.2"), port=5000)
    unnamed.panel.refused |= {"model", "version", "platform"}
    find = await Dialog.add_link(hass, "find")
    await find.submit(hosts=host)
    await find.submit()

    site = await rig.start("planar", (1, 2, 3), serial="AB12")
    await site.connect(display_ids="1")
    twin = await rig.start("planar", (1, 2, 3), serial="AB12")
    for chain in (site, twin):
        chain.bus.panel(2).model = "RA4980"
        chain.bus.panel(3).refuses_model = True
    await Dialog.add_display(site, "add")
    wall = await Dialog.add_link(hass, "wall")
    await wall.submit(displays=[site.entity_id(), monitor.entity_id()])
    await wall.submit(next_step_id="wall_identify")
    scan = await Dialog.add_display(site, "scan")
    await scan.submit(display_ids="2-3")
    await scan.submit()
    await scan.submit()
    await (await Dialog.change_display(site)).submit()
    dialog = await Dialog.to(twin, display_ids="1-9")
    while dialog.shows != "same_serial":
        await dialog.submit()
    return set(site.state().attributes["source_list"])


async def test_steps(hass, rig, monkeypatch, search_ports, subnet):
    shown = defaultdict(lambda: defaultdict(list))
    handle = FlowManager._async_handle_step  # noqa: SLF001

    async def watch(manager, flow, *args):
        result = await handle(manager, flow, *args)
        if result["type"] in ("form", "menu", "progress"):
            kind = {DisplayFlow: "display", LinkOptionsFlow: "options"}
            shown[kind.get(type(flow), "config")][result["step_id"]].append(result)
        return result

    monkeypatch.setattr(FlowManager, "_async_handle_step", watch)
    # The field of a source is named as the source is printed on the panel.
    untranslated = await tour(hass, rig, search_ports["sony"], subnet)

    for flow, strings in FLOWS.items():
        assert set(shown[flow]) == set(strings["step"])
        for step_id, results in shown[flow].items():
            step = strings["step"][step_id]
            schemas = [r["data_schema"] for r in results if r["type"] == "form"]
            fields = {str(key) for s in schemas if s for key in s.schema} - untranslated
            assert fields == set(step.get("data", ())), step_id
            assert fields == set(step.get("data_description", ())), step_id
            for result in results:
                menu = result.get("menu_options", [])
                assert menu == list(step.get("menu_options", ())), step_id
                progress = strings.get("progress", {}).get(
                    result.get("progress_action"), ""
                )
                used = placeholders(progress, *(text for _, text in leaves(step)))
                assert used == set(result["description_placeholders"] or ()), step_id
        actions = {r.get("progress_action") for rs in shown[flow].values() for r in rs}
        assert actions - {None} == set(strings.get("progress", ()))


def test_form_errors():
    raised = defaultdict(set)
    for _, call in calls_of("FormError"):
        raised[call.args[0].value].add(frozenset(keywords(call)))
    only = {
        "config": {
            "invalid_host",
            "invalid_hosts",
            "no_hosts",
            "no_make",
            "too_many_hosts",
            "nothing_found",
            "invalid_device",
            "two_ports",
            "not_swapped",
            "invalid_pin",
            "no_name",
            "panel_count",
            "not_a_panel",
            "panel_twice",
            "not_rectangular",
        },
        "display": {
            "id_in_use",
            "invalid_mac",
            "invalid_wake_address",
            "mac_required",
            "label_in_use",
        },
    }
    for flow, other in (("config", "display"), ("display", "config")):
        assert {
            key: {frozenset(placeholders(text))}
            for key, text in FLOWS[flow]["error"].items()
        } == {key: given for key, given in raised.items() if key not in only[other]}
    assert set(FLOWS["options"]["error"]) == {"invalid_byte"}


@pytest.mark.parametrize(
    ("flow", "sources"),
    [
        (
            "config",
            (
                "config_flow.py",
                "flows/reconfigure.py",
                "flows/finding.py",
                "flows/pin.py",
                "flows/new_link.py",
                "flows/announcements.py",
                "flows/walls.py",
            ),
        ),
        ("display", ("flows/displays.py",)),
    ],
)
def test_aborts(flow, sources):
    given = [
        keywords(call) for file, call in calls_of("async_abort") if file in sources
    ]
    assert {key: placeholders(text) for key, text in FLOWS[flow]["abort"].items()} == {
        own["reason"].value: keys_of(own.get("description_placeholders"))
        for own in given
    }


def test_issues():
    about_identity, about_standby, about_wall = (
        keys_of(keywords(call)["translation_placeholders"])
        for _, call in sorted(calls_of("async_create_issue"), key=lambda c: str(c[0]))
    )
    warnings = lan_standby.NO_WAKE, lan_standby.NO_MAC
    outcomes = {"restored", "partly_restored", "not_restored"}
    restore_steps = {"replaced", "restoring", *outcomes}
    steps = {
        issues.OTHER_DISPLAY: {"init", "confirm", *restore_steps},
        issues.UNNAMED_DISPLAY: {"confirm"},
        issues.OTHER_FAMILY: {"confirm"},
        issues.OTHER_MODEL: {"init"},
    }
    assert set(STRINGS["issues"]) == {
        *steps,
        issues.MIXED_FAMILIES,
        PANEL_DELETED,
        *warnings,
    }
    for kind in (issues.MIXED_FAMILIES, PANEL_DELETED, *warnings):
        assert set(STRINGS["issues"][kind]) == {"title", "description"}
    for kind, own in steps.items():
        issue = STRINGS["issues"][kind]
        assert set(issue) == {"title", "fix_flow"}
        assert set(issue["fix_flow"]["step"]) == own
        assert set(issue["fix_flow"]["abort"]) == {"outdated"}
    for path, text in leaves(STRINGS["issues"]):
        given = about_standby if path[0] in warnings else about_identity
        given = about_wall if path[0] == PANEL_DELETED else given
        swap = path[0] == issues.OTHER_DISPLAY and "init" in path
        if "restore" in path or restore_steps.intersection(path):
            # Once the display is accepted, its issue's placeholders are gone.
            given = given if {"init", "replaced"} & {*path} else {"name", "display"}
            given = given | {"backup", "made"}
            given |= {"problems"} if outcomes.intersection(path) else set()
        assert placeholders(text) <= given | ({"other"} if swap else set()), path
