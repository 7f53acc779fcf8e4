"""The proof that a way in works: a display is read, and is controlled."""

import asyncio

from tools.displays import add_link

PATIENCE = 60


async def add_and_control_planar(api, link, address):
    await link.change(settings={"brightness": 63})
    (entities,) = await add_link(api, "planar", address)
    player, brightness = (entities[k]["entity_id"] for k in ("player", "brightness"))
    async with asyncio.timeout(PATIENCE):
        await api.wait_for(brightness, lambda state: state["state"] == "63")

    await api.call("media_player.select_source", entity_id=player, source="HDMI 2")
    await api.call("number.set_value", entity_id=brightness, value=37)
    wanted = {"source": 0x06, "brightness": 37}
    assert await link.wait_for(**wanted) == wanted
