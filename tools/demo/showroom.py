"""The demo's displays, and how they get into Home Assistant."""

import asyncio
from dataclasses import dataclass, field
from pathlib import Path
import shutil

from homeassistant.util import slugify
from homeassistant.util.yaml import load_yaml_dict

from ..displays import DOMAIN, Entities, add_link
from ..hass import ApiError, Client, Json
from ..hass.seed import install_blueprints
from ..simulators import SimulatedLink, Simulators

_HERE = Path(__file__).parent
_DASHBOARD = "pro-display"
_CONTROLS = "demo-controls"
_SUFFIXES = {"player": "", "keys": "remote"}
_AWKWARD = ("deaf-after-power", "reports-old-source")

WALL = ("Wall top left", "Wall top right", "Wall bottom left", "Wall bottom right")


@dataclass(frozen=True)
class LinkPlan:
    """A link, and the names of the displays on it in ID order."""

    kind: str
    area: str
    names: tuple[str, ...]
    form: Json = field(default_factory=dict)
    """What the flow is told besides the address."""
    transport: str | None = None
    learned: tuple[str, ...] = ()
    """What the dashboard shows of the entities that come after the display is added."""
    habits: tuple[str, ...] = ()
    """How its simulator misbehaves, by the names of `--habit`."""


LINKS = (
    LinkPlan("mitsubishi", "Ground floor", ("Lobby",)),
    LinkPlan("planar", "Ground floor", ("Boardroom",)),
    LinkPlan(
        "samsung",
        "Ground floor",
        ("Reception",),
        {"display_ids": "1"},
        learned=("brightness", "signal", "ticker"),
    ),
    LinkPlan("nec", "Shop", ("Shop window",), learned=("brightness", "signal", "keys")),
    LinkPlan("iiyama", "Shop", ("Menu board",), habits=_AWKWARD),
    LinkPlan("philips", "Shop", ("Checkout",), learned=("brightness", "signal")),
    LinkPlan("lg", "Shop", ("Fitting rooms",), learned=("brightness", "signal")),
    LinkPlan("qbtm", "Studio", ("Camera monitor",)),
    LinkPlan("sony-sdcp", "Studio", ("Edit monitor",), {"model": "LMD-2450W"}),
    LinkPlan("sony-serial", "Studio", ("Preview monitor",), {"model": "LMD-1951MD"}),
    LinkPlan("planar", "Atrium", WALL[:2], {"display_ids": "1-2"}, "pty"),
    LinkPlan("planar", "Atrium", WALL[2:], {"display_ids": "1-2"}),
)


@dataclass(frozen=True)
class Display:
    """Where a display's simulator is."""

    link: SimulatedLink
    id: int


type Displays = dict[str, Display]


def copy_configuration(folder: Path) -> str:
    """Copy in the blueprints and the rest, and return the YAML that includes them."""
    shutil.copytree(_HERE / "config", folder, dirs_exist_ok=True)
    install_blueprints(folder)
    return "".join(
        f"{domain}: !include {domain}s.yaml\n"
        for domain in ("automation", "input_boolean", "scene", "script")
    )


async def furnish(api: Client, simulators: Simulators) -> Displays:
    """Start and add every display, and return them by name."""
    for area in dict.fromkeys(plan.area for plan in LINKS):
        await api.command("config/area_registry/create", name=area)
    displays: Displays = {}
    for added in await asyncio.gather(*(_add(api, simulators, p) for p in LINKS)):
        displays |= added
    await _add_wall(api)
    await _add_dashboards(api)
    await api.call("scene.turn_on", entity_id="scene.line_up_sony_monitors")
    return displays


async def _add(api: Client, simulators: Simulators, plan: LinkPlan) -> Displays:
    ids = range(1, len(plan.names) + 1)
    panel = {"model": plan.form["model"]} if "model" in plan.form else {}
    link = await simulators.add(
        plan.kind,
        transport=plan.transport,
        ids=list(ids),
        panel=panel,
        habits=plan.habits,
    )
    vendor = plan.kind.partition("-")[0]
    added = await add_link(api, vendor, link.address | plan.form, plan.learned)
    for name, entities in zip(plan.names, added, strict=True):
        await _rename(api, entities, name, plan.area)
    where = " ".join(f"{key} {value}" for key, value in link.address.items())
    print(f"  Added {', '.join(plan.names)} ({plan.kind}, {where})")
    return {name: Display(link, n) for n, name in zip(ids, plan.names, strict=True)}


async def _rename(api: Client, entities: Entities, name: str, area: str) -> None:
    """Name a device, and give its entities IDs such as `number.lobby_brightness`."""
    await api.command(
        "config/device_registry/update",
        device_id=entities["player"]["device_id"],
        name_by_user=name,
        area_id=slugify(area),
    )
    for key, row in entities.items():
        domain = row["entity_id"].partition(".")[0]
        renamed = f"{domain}.{slugify(f'{name} {_SUFFIXES.get(key, key)}')}"
        await api.command(
            "config/entity_registry/update",
            entity_id=row["entity_id"],
            new_entity_id=renamed,
        )


async def _add_wall(api: Client) -> None:
    panels = [f"media_player.{slugify(name)}" for name in WALL]
    form = {"name": "Atrium wall", "displays": panels, "columns": 2}
    result = await api.run_flow(DOMAIN, "wall", form, "wall_finish")
    if result["type"] != "create_entry":
        raise ApiError(f"The wall was not made: {result}")


async def _add_dashboards(api: Client) -> None:
    own = {"strategy": {"type": "custom:pro-display"}}
    controls = await asyncio.to_thread(load_yaml_dict, _HERE / "dashboard.yaml")
    for path, title, icon, config in (
        (_DASHBOARD, "Pro Display", "mdi:monitor-multiple", own),
        (_CONTROLS, "Demo controls", "mdi:flask-outline", controls),
    ):
        await api.command(
            "lovelace/dashboards/create", url_path=path, title=title, icon=icon
        )
        await api.command("lovelace/config/save", url_path=path, config=config)
    await api.command(
        "frontend/set_system_data", key="core", value={"default_panel": _DASHBOARD}
    )
