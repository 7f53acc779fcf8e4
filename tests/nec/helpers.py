"""Displays that have been given time to be learned."""

import asyncio

from homeassistant.helpers import device_registry as dr

GENERATIONS = ("P461", "X841UHD", "M551", "M751")
EVERYDAY = 30


async def add(rig, *args, **kwargs):
    """Add displays, and wait as long as their everyday controls may take."""
    site = await rig.start("nec", *args, **kwargs)
    return await site.connect(settle=EVERYDAY)


async def add_learned(rig, *args, enable=(), **kwargs):
    """Add displays, wait until their profiles are whole, and enable some entities."""
    site = await learned(await add(rig, *args, **kwargs))
    if enable:
        await site.enable(*enable, settle=40)
    return site


async def learned(site):
    """Wait until each display has been asked for every row."""
    async with asyncio.timeout(3600):
        for panel in site.bus.panels:
            while "rounds" not in site.subentry(panel.id).data["profile"]["lists"]:
                await site.settle(10)
    return site


def device(site):
    return dr.async_get(site.hass).async_get(site.entities()["player"].device_id)


def sources(site):
    return site.state().attributes["source_list"]


async def select(site, source):
    await site.call("media_player.select_source", source=source)
