"""Home Assistant's pages in the machine's own Chromium."""

from contextlib import asynccontextmanager

from playwright.async_api import async_playwright

from .control import PATIENCE
from .programs import find

_OFFLINE = [
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-gpu",
    "--disable-quic",
    "--disable-sync",
    "--no-proxy-server",
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
]


@asynccontextmanager
async def logged_in(hass):
    """Yield a page on which the owner has logged in."""
    chromium = find("chromium")
    async with (
        async_playwright() as playwright,
        await playwright.chromium.launch(
            executable_path=chromium, args=_OFFLINE
        ) as browser,
    ):
        page = await browser.new_page(
            base_url=hass.url,
            locale="en-US",
            viewport={"width": 1280, "height": 900},
            # The one that Home Assistant installs reloads the page at any moment.
            service_workers="block",
        )
        page.set_default_timeout(PATIENCE * 1000)
        await page.goto("/")
        await page.locator("input[name=username]").fill(hass.username)
        await page.locator("input[name=password]").fill(hass.password)
        await page.get_by_role("button", name="Log in").click()
        await page.locator("ha-sidebar").wait_for()
        yield page
