"""The dashboard that builds itself, in a real browser."""

import asyncio

from playwright.async_api import expect

from tools.displays import add_link

from .browser import logged_in
from .control import PATIENCE

expect.set_options(timeout=PATIENCE * 1000)
NAME = "Café {{ 1 + 1 }} *x* <b>"


async def test_add_it_and_unplug_a_display(start_hass, simulators, expected_problems):
    link = await simulators.add("planar")
    hass = await start_hass()
    (display,) = await add_link(hass.api, "planar", link.address)
    await hass.api.command(
        "config/device_registry/update",
        device_id=display["player"]["device_id"],
        name_by_user=NAME,
    )
    # Three polls must fail before a display is unreachable.
    entry_id = display["player"]["config_entry_id"]
    await hass.api.run_flow(entry_id, {"poll_interval": 2}, kind="options")
    async with logged_in(hass) as page:
        await page.goto("/config/lovelace/dashboards")
        await page.get_by_role("button", name="Add dashboard").click()
        await page.locator("dashboard-card").filter(has_text="Pro Display").click()
        await page.get_by_role("button", name="Create").click()
        await page.locator("#sidebar-panel-pro-display").click()
        top = page.locator("hui-markdown-card").first
        await expect(top).to_contain_text("No display needs attention")

        await link.plug(False)
        expected_problems.append("Error fetching")
        await expect(top).to_contain_text(f"Unreachable{NAME}")
        await expect(page.locator("hui-error-card")).to_have_count(0)

        await page.get_by_role("tab", name="Inventory").click()
        async with page.expect_download() as download:
            await page.get_by_role("button", name="Download CSV").click()
        path = await (await download.value).path()
        rows = await asyncio.to_thread(path.read_text, "utf-8")
        assert rows.startswith('\ufeff"Name"')
        assert f'"{NAME}"' in rows
        assert '"Unreachable"' in rows
