"""Simulated displays, added to Home Assistant as a user would add them."""

import asyncio
from contextlib import AsyncExitStack
from dataclasses import dataclass
from functools import partial
from typing import Any

from custom_components.pro_display.const import DOMAIN
from homeassistant.config_entries import SOURCE_USER, ConfigEntry
from homeassistant.core import HomeAssistant
from homeassistant.data_entry_flow import FlowResultType
from homeassistant.helpers import entity_registry as er
from simulator.bus import Bus
from simulator.iiyama import IiyamaBus, IiyamaPanel
from simulator.lg import LgBus, LgPanel
from simulator.mitsubishi import MitsubishiBus, MitsubishiPanel
from simulator.nec import NecBus, NecPanel
from simulator.philips import PhilipsBus, PhilipsPanel
from simulator.planar import PlanarBus, PlanarPanel
from simulator.ports import PtyPort, Rfc2217Port, TcpPort
from simulator.qbtm import QbtmBus, QbtmPanel
from simulator.samsung import SamsungBus, SamsungPanel
from simulator.sony import SonyPanel, SonySdcpBus, SonySerialBus

# Long enough for the slowest family to read its everyday controls.
SWEEP = 15


@dataclass(frozen=True)
class Kind:
    """One protocol, and two of its sources with the simulator's values for them."""

    vendor: str
    bus: type
    panel: type
    sources: dict[str, Any]
    transport: str = "tcp"


_SONY_SOURCES = {"HD15": "hd15", "RGB": "rgb"}
_SICP_SOURCES = {"HDMI 2": 0x06, "DisplayPort": 0x0A}
KINDS = {
    "mitsubishi": Kind(
        "mitsubishi", MitsubishiBus, MitsubishiPanel, {"DVI-D": 4, "DisplayPort": 9}
    ),
    "nec": Kind("nec", NecBus, NecPanel, {"HDMI 2": 0x12, "DisplayPort": 0x0F}),
    "planar": Kind("planar", PlanarBus, PlanarPanel, _SICP_SOURCES),
    "iiyama": Kind("iiyama", IiyamaBus, IiyamaPanel, _SICP_SOURCES),
    "philips": Kind("philips", PhilipsBus, PhilipsPanel, _SICP_SOURCES),
    "samsung": Kind(
        "samsung", SamsungBus, SamsungPanel, {"HDMI 2": 0x23, "DisplayPort": 0x25}
    ),
    # The shared tests expect a setting to outlast a change of source.
    "lg": Kind(
        "lg",
        LgBus,
        partial(LgPanel, separate_pictures=False),
        {"HDMI 2": 0x91, "DisplayPort": 0xC0},
    ),
    "sony_sdcp": Kind("sony", SonySdcpBus, SonyPanel, _SONY_SOURCES),
    "sony_serial": Kind("sony", SonySerialBus, SonyPanel, _SONY_SOURCES, "socket"),
    "qbtm": Kind("qbtm", QbtmBus, QbtmPanel, {"SDI 2": 0x10, "DVI": 0x0C}),
}
WITH_POWER = [
    "mitsubishi",
    "nec",
    "planar",
    "iiyama",
    "philips",
    "sony_sdcp",
    "qbtm",
    "samsung",
    "lg",
]
WITH_VOLUME = [
    "mitsubishi",
    "nec",
    "planar",
    "iiyama",
    "philips",
    "qbtm",
    "samsung",
    "lg",
]
# Every display that has settings to read has these, which are in no manual.
BACKUP_ENTITIES = {"create_backup": "button", "last_backup": "sensor"}
# With them goes the address, which every display has.
OWN_ENTITIES = BACKUP_ENTITIES | {"address": "sensor"}
LEARNING = ["nec", "philips", "samsung", "lg"]
CHAINED = ["mitsubishi", "nec", "planar", "iiyama", "philips", "qbtm", "samsung", "lg"]


async def follow_progress(flows, result):
    """Wait out a flow's progress screen, as the frontend does."""
    while result["type"] is FlowResultType.SHOW_PROGRESS:
        await asyncio.sleep(0.1)
        result = await flows.async_configure(result["flow_id"])
    return result


@dataclass
class Site:
    """One link with its simulated displays, and the entry that controls them."""

    hass: HomeAssistant
    kind: Kind
    transport: str
    bus: Bus
    port: Any
    entry: ConfigEntry | None = None

    @property
    def panel(self):
        return self.bus.panels[0]

    @property
    def way(self):
        return (
            f"{self.kind.vendor}_{'network' if self.transport == 'tcp' else 'serial'}"
        )

    @property
    def form(self):
        """What a user types to reach all of its displays."""
        if self.transport == "tcp":
            form = {"host": self.port.host, "port": self.port.port}
        elif self.transport == "pty":
            form = {"device": str(self.port.path)}
        else:
            form = {"device": f"{self.transport}://{self.port.host}:{self.port.port}"}
        if self.kind.vendor == "sony":
            form["model"] = self.panel.model
        if self.way != "sony_serial":
            form["display_ids"] = ", ".join(str(panel.id) for panel in self.bus.panels)
        return form

    async def open_form(self):
        flow = self.hass.config_entries.flow
        result = await flow.async_init(DOMAIN, context={"source": SOURCE_USER})
        for step in (self.kind.vendor, self.way):
            result = await flow.async_configure(
                result["flow_id"], {"next_step_id": step}
            )
        return result

    async def submit(self, **form):
        """Fill the flow's form in, and return what it shows after any progress."""
        flow, result = self.hass.config_entries.flow, await self.open_form()
        result = await flow.async_configure(result["flow_id"], self.form | form)
        return await follow_progress(flow, result)

    async def connect(self, *, settle=SWEEP, **form):
        """Add the entry through its flow, and wait for its first reads."""
        result = await self.submit(**form)
        assert result["type"] is FlowResultType.CREATE_ENTRY, result
        self.entry = result["result"]
        await self.settle(settle * len(self.bus.panels))
        return self

    async def connect_and_learn(self):
        """Add the displays while on, and put their power back once all is learned."""
        powers = [panel.power for panel in self.bus.panels]
        for panel in self.bus.panels:
            panel.power = True
        await self.connect()
        async with asyncio.timeout(3600):
            while not all(
                "rounds" in subentry.data.get("profile", {}).get("lists", ())
                for subentry in self.entry.subentries.values()
            ):
                await self.settle()
        for panel, power in zip(self.bus.panels, powers, strict=True):
            panel.power = power
        await self.settle(60)
        return self

    async def settle(self, seconds=SWEEP):
        await self.hass.async_block_till_done()
        await asyncio.sleep(seconds)

    async def reload(self, settle=SWEEP):
        assert await self.hass.config_entries.async_reload(self.entry.entry_id)
        await self.settle(settle)

    async def set_options(self, **options):
        flow = self.hass.config_entries.options
        result = await flow.async_init(self.entry.entry_id)
        result = await flow.async_configure(result["flow_id"], options)
        assert result["type"] is FlowResultType.CREATE_ENTRY, result
        await self.settle()

    async def reconfigure_display(self, display=None, sources=None, display_id=None):
        """Go through a display's two forms, and return the last thing shown."""
        flow = self.hass.config_entries.subentries
        result = await flow.async_init(
            (self.entry.entry_id, "display"),
            context={
                "source": "reconfigure",
                "subentry_id": self.subentry(display_id).subentry_id,
            },
        )
        result = await flow.async_configure(result["flow_id"], display or {})
        if not result["errors"]:
            result = await flow.async_configure(result["flow_id"], sources or {})
        await self.settle()
        return result

    async def enable(self, *keys, settle=SWEEP):
        """Enable the entities with these keys, or all of them."""
        registry = er.async_get(self.hass)
        for entity in er.async_entries_for_config_entry(registry, self.entry.entry_id):
            if not keys or entity.translation_key in keys:
                registry.async_update_entity(entity.entity_id, disabled_by=None)
        # Home Assistant reloads the entry 30 s later.
        await self.settle(31)
        await self.settle(settle)

    def subentry(self, display_id=None):
        return next(
            subentry
            for subentry in self.entry.subentries.values()
            if display_id in (None, subentry.data["display_id"])
        )

    def entities(self, display_id=None):
        """Return a display's registry entries by key, `player` among them."""
        subentry_id = self.subentry(display_id).subentry_id
        return {
            entity.translation_key or "player": entity
            for entity in er.async_entries_for_config_entry(
                er.async_get(self.hass), self.entry.entry_id
            )
            if entity.config_subentry_id == subentry_id
        }

    def entity_id(self, key="player", display_id=None):
        return self.entities(display_id)[key].entity_id

    def state(self, key="player", display_id=None):
        return self.hass.states.get(self.entity_id(key, display_id))

    async def call(
        self, action, key="player", /, *, display_id=None, response=False, **data
    ):
        """Call an action, such as `media_player.turn_on`, on one entity."""
        entity_id = self.entity_id(key, display_id)
        result = await self.hass.services.async_call(
            *action.split("."),
            {"entity_id": entity_id, **data},
            blocking=True,
            return_response=response,
        )
        return result[entity_id] if response else None

    async def set(self, key, value, display_id=None):
        """Set a number, select, switch or text."""
        domain = self.entities(display_id)[key].domain
        if domain == "switch":
            action, data = "turn_on" if value else "turn_off", {}
        elif domain == "select":
            action, data = "select_option", {"option": value}
        else:
            action, data = "set_value", {"value": value}
        await self.call(f"{domain}.{action}", key, display_id=display_id, **data)

    def heard(self, since=0):
        """Return the frames that the displays have heard since a time."""
        return [frame for time, frame in self.bus.heard if time >= since]


class Rig:
    """Builds sites, and takes them down."""

    def __init__(self, hass, clock, folder, own_ports=None):
        self.hass = hass
        self.clock = clock
        self.folder = folder
        self.own_ports = set() if own_ports is None else own_ports
        self.sites = []
        self.learn_first = False
        """Whether `add` gives a display whose profile is whole, even in standby."""
        self.ports = AsyncExitStack()

    async def start(
        self,
        name,
        ids=(1,),
        transport=None,
        *,
        host="127.0.0.1",
        port=0,
        bus=None,
        **panel,
    ):
        """Start simulated displays on `tcp`, `socket`, `rfc2217` or `pty`."""
        kind = KINDS[name]
        if host == "127.0.0.1":
            self.own_ports.add(port)
        transport = transport or kind.transport
        chain = kind.bus(
            [kind.panel(id=n, **self._own(name, n) | panel) for n in ids], **(bus or {})
        )
        if transport == "pty":
            self.clock.grace = 0.02
            server = PtyPort(chain, self.folder / f"tty{len(self.sites)}")
        else:
            server = (Rfc2217Port if transport == "rfc2217" else TcpPort)(
                chain, host, port
            )
        site = Site(
            self.hass,
            kind,
            transport,
            chain,
            await self.ports.enter_async_context(server),
        )
        self.sites.append(site)
        return site

    async def add(self, name, *args, **kwargs):
        """Start simulated displays, and add them."""
        site = await self.start(name, *args, **kwargs)
        if self.learn_first and name in LEARNING and len(site.bus.panels) <= 4:
            return await site.connect_and_learn()
        return await site.connect()

    def _own(self, name, display_id):
        """Give each display a serial number of its own."""
        return (
            {}
            if name == "qbtm"
            else {"serial": f"3{len(self.sites):03}{display_id:03}"}
        )
