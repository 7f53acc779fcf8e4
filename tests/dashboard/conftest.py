"""A page's connection to Home Assistant."""

import asyncio
import re

import pytest

from homeassistant.helpers.template import Template
from homeassistant.setup import async_setup_component


class Page:
    """Asks what `strategy.js` asks."""

    def __init__(self, hass, client):
        self.hass, self.client, self.changes = hass, client, 0
        self._results = asyncio.Queue()

    async def listen(self):
        # Reading also answers the server's pings.
        async for frame in self.client:
            messages = frame.json()
            for message in messages if isinstance(messages, list) else [messages]:
                if message["type"] == "event":
                    self.changes += 1
                else:
                    self._results.put_nowait(message)

    async def ask(self, what="dashboard", **fields):
        await self.client.send_json_auto_id({"type": f"pro_display/{what}", **fields})
        answer = await self._results.get()
        assert answer["success"], answer
        return answer["result"]

    async def attention(self):
        """Return the lines at the top, as a reader sees them."""
        (card,) = (await self.ask())["views"][0]["sections"][0]["cards"]
        text = Template(card["content"], self.hass).async_render()
        text = re.sub(r"\[(.*?)(?<!\\)\]\(/config/.*?\)", r"\1", text)
        text = re.sub(r'<ha-alert alert-type="(\w+)">', r"\1: ", text)
        text = re.sub(r"\*\*|</ha-alert>", "", text.replace("<br>", ": "))
        return re.sub(r"\\(.)", r"\1", text).split("\n\n")


@pytest.fixture
async def open_page(hass, rig, hass_ws_client, hass_access_token):
    listeners = []

    async def open_page(token=hass_access_token):
        assert await async_setup_component(hass, "pro_display", {})
        page = Page(hass, await hass_ws_client(hass, token))
        listeners.append(asyncio.create_task(page.listen()))
        return page

    yield open_page
    for listener in listeners:
        listener.cancel()
