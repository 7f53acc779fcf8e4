"""Step through dialogs, and speak on the test's own network."""

import asyncio
import socket

import voluptuous as vol

from custom_components.pro_display.const import DOMAIN
from homeassistant.components.repairs import repairs_flow_manager
from homeassistant.helpers import (
    device_registry as dr,
    entity_registry as er,
    issue_registry as ir,
)
from homeassistant.setup import async_setup_component
from simulator.ports import UdpPort
from simulator.ports.base import bind
from tests.rig import follow_progress

BROADCAST = "127.255.255.255"


class Dialog:
    """A flow, and what it shows now."""

    def __init__(self, manager, result):
        self._manager = manager
        self.result = result

    @classmethod
    async def add_link(cls, hass, *menus):
        return await cls._start(hass.config_entries.flow, DOMAIN, menus)

    @classmethod
    async def add_display(cls, site, *menus):
        flows = site.hass.config_entries.subentries
        return await cls._start(flows, (site.entry.entry_id, "display"), menus)

    @classmethod
    async def reconfigure(cls, site):
        flows, entry_id = site.hass.config_entries.flow, site.entry.entry_id
        return await cls._start(flows, DOMAIN, source="reconfigure", entry_id=entry_id)

    @classmethod
    async def change_display(cls, site, display_id=None):
        return await cls._start(
            site.hass.config_entries.subentries,
            (site.entry.entry_id, "display"),
            source="reconfigure",
            subentry_id=site.subentry(display_id).subentry_id,
        )

    @classmethod
    async def options(cls, site):
        return await cls._start(site.hass.config_entries.options, site.entry.entry_id)

    @classmethod
    async def repair(cls, site, display_id=None):
        """Open the one repair of a site, or of one of its displays."""
        assert await async_setup_component(site.hass, "repairs", {})
        about = site.entry.entry_id, site.subentry(display_id).subentry_id
        (issue_id,) = (
            issue_id
            for _, issue_id in ir.async_get(site.hass).issues
            if issue_id.endswith(about)
        )
        flows = repairs_flow_manager(site.hass)
        return cls(flows, await flows.async_init(DOMAIN, data={"issue_id": issue_id}))

    @classmethod
    async def to(cls, site, **form):
        """Fill in the form that adds a site."""
        return cls(site.hass.config_entries.flow, await site.submit(**form))

    @classmethod
    async def _start(cls, manager, handler, menus=(), source="user", **context):
        result = await manager.async_init(handler, context={"source": source} | context)
        dialog = cls(manager, result)
        for choice in menus:
            await dialog.start(next_step_id=choice)
        return dialog

    async def submit(self, form=None, /, **fields):
        """Submit, and wait for what comes after any progress screen."""
        await self.start(form, **fields)
        self.result = await follow_progress(self._manager, self.result)
        return self.shows

    async def start(self, form=None, /, **fields):
        """Submit, and return the very next thing that is shown."""
        return await self._configure((form or {}) | fields)

    async def refresh(self, after=0):
        """Look at the dialog again, as the frontend does when progress ends."""
        await asyncio.sleep(after)
        return await self._configure(None)

    def close(self):
        self._manager.async_abort(self.result["flow_id"])

    @property
    def shows(self):
        """A form's errors, or else the step, the reason for ending, or the type."""
        result = self.result
        return (
            result.get("errors")
            or result.get("step_id")
            or result.get("reason")
            or result["type"]
        )

    @property
    def placeholders(self):
        return self.result["description_placeholders"]

    @property
    def fields(self):
        """Each field of the form, with what is filled in for it."""
        return {
            str(key): (key.description or {}).get("suggested_value", _default(key))
            for key in self.result["data_schema"].schema
        }

    def choices(self, field):
        options = self.result["data_schema"].schema[field].config["options"]
        return {option["value"]: option["label"] for option in options}

    async def _configure(self, form):
        self.result = await self._manager.async_configure(self.result["flow_id"], form)
        return self.shows


def _default(key):
    return None if key.default is vol.UNDEFINED else key.default()


def ids_of(site):
    return sorted(s.data["display_id"] for s in site.entry.subentries.values())


def address(site):
    """Return what Reconfigure is told, to reach a site."""
    return {k: v for k, v in site.form.items() if k != "display_ids"}


def devices(site):
    return dr.async_entries_for_config_entry(
        dr.async_get(site.hass), site.entry.entry_id
    )


def registered(site):
    """Return what history and automations know a site's entities by."""
    entities = er.async_entries_for_config_entry(
        er.async_get(site.hass), site.entry.entry_id
    )
    return {(entity.id, entity.entity_id, entity.device_id) for entity in entities}


async def answer_searches(rig, handler, port, host="127.0.0.1", **options):
    """Plug in something that answers a search."""
    return await rig.ports.enter_async_context(UdpPort(handler, host, port, **options))


async def announce(data, port, sender="127.0.0.1"):
    """Broadcast a datagram on loopback, and give it time to be heard."""
    with bind(socket.SOCK_DGRAM, sender, 0) as sock:
        sock.setsockopt(socket.SOL_SOCKET, socket.SO_BROADCAST, True)
        sock.sendto(data, (BROADCAST, port))
    await asyncio.sleep(0.01)
