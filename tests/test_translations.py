"""What hassfest checks, and that strings, icons and code agree in both directions."""

import ast
import asyncio
from collections import defaultdict
from contextlib import ExitStack
import json
from pathlib import Path
import re
import socket
from string import Formatter

import pytest
from pytest_homeassistant_custom_component.common import MockConfigEntry
import voluptuous as vol

from custom_components import pro_display
from custom_components.pro_display import issues
from custom_components.pro_display.flows.displays import DisplayFlow
from custom_components.pro_display.flows.options import LinkOptionsFlow
from custom_components.pro_display.protocol import errors
from custom_components.pro_display.protocol.controls import Faults
from custom_components.pro_display.protocol.driver import Setup
from custom_components.pro_display.protocol.families import FAMILIES
from homeassistant.data_entry_flow import FlowManager
from homeassistant.helpers import (
    config_validation as cv,
    entity_registry as er,
    selector,
)
from homeassistant.setup import async_setup_component
from homeassistant.util.yaml import load_yaml_dict
from simulator.ports.base import bind

from .flows.helpers import Dialog, address, announce

ROOT = Path(pro_display.__file__).parent
STRINGS = json.loads((ROOT / "translations/en.json").read_text())
ICONS = json.loads((ROOT / "icons.json").read_text())
ACTIONS = load_yaml_dict(ROOT / "services.yaml")
TRIGGERS = load_yaml_dict(ROOT / "triggers.yaml")
FLOWS = {
    "config": STRINGS["config"],
    "display": STRINGS["config_subentries"]["display"],
    "options": STRINGS["options"],
}
CALLS = [
    (path.relative_to(ROOT).as_posix(), node)
    for path in ROOT.rglob("*.py")
    for node in ast.walk(ast.parse(path.read_text()))
    if isinstance(node, ast.Call)
]
DISPLAY = {
    "subentry_type": "display",
    "title": "Lobby",
    "unique_id": None,
    "data": {"display_id": 1},
}
KEY = re.compile(r"[a-z0-9]+([_-][a-z0-9]+)*")


def leaves(tree, path=()):
    for key, value in tree.items():
        if isinstance(value, dict):
            yield from leaves(value, (*path, key))
        else:
            yield (*path, key), value


def placeholders(*texts):
    return {name for text in texts for _, name, _, _ in Formatter().parse(text) if name}


def calls_of(name):
    """Return each call of a function or method in the source, with its file."""
    return [(f, c) for f, c in CALLS if ast.unparse(c.func).split(".")[-1] == name]


def keywords(call):
    return {keyword.arg: keyword.value for keyword in call.keywords}


def keys_of(literal):
    return {key.value for key in literal.keys} if literal else set()


def test_hassfest_rules():
    assert set(STRINGS) <= {
        *("config", "config_subentries", "options", "device", "entity"),
        *("common", "exceptions", "issues", "selector", "services"),
        "triggers",
    }
    for path, text in leaves(STRINGS):
        assert all(map(KEY.fullmatch, path)), path
        assert text, path
        assert text == cv.string_with_no_html(text).strip(), path
        assert all(name.isidentifier() for name in placeholders(text)), path
        assert not re.search(r"'\{\w+\}'|\[%", text), path
        assert not re.search(r"(?i)(://|www\.)[a-z0-9.-]+\.[a-z]{2}", text), path
        if path[0] in ("entity", "services", "selector"):
            assert not placeholders(text), path
    for path, icon in leaves(ICONS):
        assert all(map(KEY.fullmatch, path)), path
        assert re.fullmatch(r"mdi:[a-z0-9]+(-[a-z0-9]+)*", icon), path
    assert set(ICONS) == {"entity", "services", "triggers"}
    assert {"entry_type", "initiate_flow"} <= set(FLOWS["display"])
    assert set(FLOWS["display"]["initiate_flow"]) == {"user", "reconfigure"}


def every_link():
    """Return entry data for each model, protocol and connection."""
    for family in FAMILIES.values():
        variants = [{"model": model} for model in family.models] or [
            {"command_set": name} for name in family.command_sets
        ]
        for variant in variants or [{}]:
            yield {"vendor": family.key, **variant}, False
            if family.serial:
                yield {"vendor": family.key, **variant}, True


async def test_entities(hass, rig, entity_registry):
    options, classed = defaultdict(set), {}
    with ExitStack() as ports:
        for data, serial in every_link():
            port = ports.enter_context(bind(socket.SOCK_STREAM, "127.0.0.1", 0))
            host, number = port.getsockname()
            address = (
                {"device": f"socket://{host}:{number}"}
                if serial
                else {"host": host, "port": number}
            )
            entry = MockConfigEntry(
                domain="pro_display",
                data=data | address,
                options={"unverified_commands": True},
                subentries_data=[DISPLAY],
            )
            entry.add_to_hass(hass)
            assert await hass.config_entries.async_setup(entry.entry_id)
            await hass.config_entries.async_unload(entry.entry_id)
    for entity in entity_registry.entities.values():
        if entity.domain == "media_player":
            assert (entity.original_name, entity.original_device_class) == (None, "tv")
            continue
        key = entity.domain, entity.translation_key
        options[key].update((entity.capabilities or {}).get("options", ()))
        classed[key] = classed.get(key, True) and entity.original_device_class

    strings, icons = (
        {
            (domain, key): own
            for domain, keys in tree.items()
            for key, own in keys.items()
        }
        for tree in (STRINGS["entity"], ICONS["entity"])
    )
    assert set(strings) == set(options)
    assert all(own["name"] for own in strings.values())
    states = {
        key: set(own.get("state", ()))
        for key, own in strings.items()
        if key[0] in ("select", "sensor")
    }
    assert states == {key: options[key] for key in states}
    assert set(icons) <= set(options)
    assert [key for key in options if key not in icons and not classed[key]] == []
    for key, icon in icons.items():
        assert set(icon.get("state", ())) <= (options[key] or {"on", "off"}), key
        assert icon["default"] not in icon.get("state", {}).values(), key
    for entry in hass.config_entries.async_entries("pro_display"):
        own = er.async_entries_for_config_entry(entity_registry, entry.entry_id)
        names = [(entity.domain, entity.original_name) for entity in own]
        assert len(set(names)) == len(names), entry.data


def test_faults():
    faults = {
        control.key: set(control.kind.codes)
        for family in FAMILIES.values()
        if not family.models
        for control in family.driver.catalog(Setup())
        if isinstance(control.kind, Faults)
    }
    assert faults == {
        key: set(own["state_attributes"]["faults"]["state"])
        for key, own in STRINGS["entity"]["binary_sensor"].items()
        if "state_attributes" in own
    }


async def tour(hass, rig, port):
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

    site = await rig.start("planar", (1, 2, 3), serial="AB12")
    await site.connect(display_ids="1")
    twin = await rig.start("planar", (1, 2, 3), serial="AB12")
    for chain in (site, twin):
        chain.bus.panel(2).model = "RA4980"
        chain.bus.panel(3).refuses_model = True
    await Dialog.add_display(site, "add")
    scan = await Dialog.add_display(site, "scan")
    await scan.submit(display_ids="2-3")
    await scan.submit()
    await scan.submit()
    await (await Dialog.change_display(site)).submit()
    dialog = await Dialog.to(twin, display_ids="1-9")
    while dialog.shows != "same_serial":
        await dialog.submit()
    return set(site.state().attributes["source_list"])


async def test_steps(hass, rig, monkeypatch, search_ports):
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
    untranslated = await tour(hass, rig, search_ports["sony"])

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
                used = placeholders(*(text for _, text in leaves(step)))
                assert used == set(result["description_placeholders"] or ()), step_id
        actions = {r.get("progress_action") for rs in shown[flow].values() for r in rs}
        assert actions - {None} == set(strings.get("progress", ()))


def test_form_errors():
    raised = defaultdict(set)
    for _, call in calls_of("FormError"):
        raised[call.args[0].value].add(frozenset(keywords(call)))
    only = {
        "config": {"invalid_host", "invalid_device", "two_ports", "not_swapped"},
        "display": {"id_in_use", "invalid_mac", "label_in_use"},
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
        ("config", ("config_flow.py", "flows/reconfigure.py")),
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


def translated_calls():
    """Return the placeholders of each call that names a translation key outright."""
    for _, call in CALLS:
        given = keywords(call)
        key = given.get("translation_key")
        if "translation_domain" in given and isinstance(key, ast.Constant):
            yield key.value, keys_of(given.get("translation_placeholders"))
    for _, call in calls_of("invalid"):
        yield call.args[0].value, set(keywords(call))


def test_exceptions():
    used = {
        key: placeholders(own["message"]) for key, own in STRINGS["exceptions"].items()
    }
    direct = list(translated_calls())
    assert [(key, used.get(key)) for key, _ in direct] == direct

    causes = {
        name: kind.cause
        for name, kind in vars(errors).items()
        if hasattr(kind, "cause")
    }
    assert set(used) == {*dict(direct), *causes.values()}
    bare = {
        word
        for path in ROOT.rglob("*.py")
        for word in re.findall(r"raise (\w+)(?![\w(])", path.read_text())
    }
    for name, cause in causes.items():
        # Every client error is given these two; `field` stands in for the second.
        details = used[cause] - {"display", "function"}
        assert "display" in used[cause]
        assert not (details and (name in bare or not calls_of(name))), name
        for file, call in calls_of(name):
            assert set(keywords(call)) - {"field"} == details, (file, call.lineno)


def test_issues():
    ((_, call),) = calls_of("async_create_issue")
    given = keys_of(keywords(call)["translation_placeholders"])
    steps = {
        issues.OTHER_DISPLAY: {"init", "confirm"},
        issues.UNNAMED_DISPLAY: {"confirm"},
        issues.OTHER_FAMILY: {"confirm"},
        issues.OTHER_MODEL: {"init"},
    }
    assert set(STRINGS["issues"]) == {*steps, issues.MIXED_FAMILIES}
    assert set(STRINGS["issues"][issues.MIXED_FAMILIES]) == {"title", "description"}
    for kind, own in steps.items():
        issue = STRINGS["issues"][kind]
        assert set(issue) == {"title", "fix_flow"}
        assert set(issue["fix_flow"]["step"]) == own
        assert set(issue["fix_flow"]["abort"]) == {"outdated"}
    for path, text in leaves(STRINGS["issues"]):
        swap = path[0] == issues.OTHER_DISPLAY and "init" in path
        assert placeholders(text) <= given | ({"other"} if swap else set()), path


def test_device():
    assert set(STRINGS["device"]) == {
        key.value
        for _, call in calls_of("DeviceInfo")
        if (key := keywords(call).get("translation_key"))
    }


def fields_of(schema):
    """Return the keys of the mapping at the heart of a schema."""
    if isinstance(schema, dict):
        return schema
    inner = getattr(schema, "validators", None) or [getattr(schema, "schema", None)]
    return next(filter(None, (fields_of(part) for part in inner if part)), None)


async def test_actions(hass, rig):
    assert await async_setup_component(hass, "pro_display", {})
    actions = hass.services.async_services_for_domain("pro_display")
    assert set(actions) == set(ACTIONS) == set(STRINGS["services"])
    assert {name: set(icon) for name, icon in ICONS["services"].items()} == {
        name: {"service"} for name in actions
    }
    for name, action in actions.items():
        described, strings = ACTIONS[name], STRINGS["services"][name]
        schema = fields_of(action.schema) or {}
        assert ("target" in described) == ("entity_id" in schema), name
        if "target" in described:
            selector.TargetSelector(described["target"])
        own = {
            str(key): key
            for key in schema
            if key not in cv.ENTITY_SERVICE_FIELDS and not isinstance(key, vol.Remove)
        }
        fields = described.get("fields", {})
        assert set(own) == set(fields) == set(strings.get("fields", ())), name
        for texts in (strings, *strings.get("fields", {}).values()):
            assert {"name", "description"} <= set(texts), name
        for field, key in own.items():
            check_field(fields[field], key, vol.Schema(schema[key]))


def check_field(field, key, validate):
    """Hold a field of services.yaml against its key and validator in the schema."""
    picker = selector.selector(field["selector"])
    default = None if key.default is vol.UNDEFINED else key.default()
    assert field.get("default") == default, key
    # Marking `confirm` required is what makes the frontend show its switch.
    assert field.get("required", False) == (
        isinstance(key, vol.Required) or key == "confirm"
    ), key
    offered = [picker.config[end] for end in ("min", "max") if end in picker.config]
    for value in (*offered, *picker.config.get("options", ())):
        validate(value)
    if default is not None:
        picker(default)


def test_triggers():
    assert set(TRIGGERS) == set(STRINGS["triggers"]) == set(ICONS["triggers"])
    for name, strings in STRINGS["triggers"].items():
        fields = strings.get("fields", {})
        assert set(fields) == set(TRIGGERS[name].get("fields", {}))
        for own in (strings, *fields.values()):
            assert own.keys() >= {"name", "description"}


def test_selectors():
    offered = {"command_set": set(FAMILIES["mitsubishi"].command_sets)}
    for action in (*ACTIONS.values(), *TRIGGERS.values()):
        for field in action.get("fields", {}).values():
            if select := field["selector"].get("select"):
                offered[select["translation_key"]] = set(select["options"])
    assert offered == {k: set(own["options"]) for k, own in STRINGS["selector"].items()}
