"""A newcomer's first minutes, in a real browser."""

from playwright.async_api import expect

from .browser import logged_in
from .control import PATIENCE

expect.set_options(timeout=PATIENCE * 1000)


async def open_form(page):
    await page.goto("/config/integrations/dashboard")
    await page.get_by_role("button", name="Add integration").click()
    dialog = page.locator("dialog-add-integration")
    await dialog.locator("input").fill("Pro Display")
    await dialog.get_by_text("Pro Display", exact=True).click()
    dialog = page.locator("dialog-data-entry-flow")
    await dialog.get_by_text("Planar VM", exact=True).click()
    await dialog.get_by_text("Network (LAN)", exact=True).click()
    return dialog


async def submit(dialog, port):
    await dialog.get_by_role("spinbutton", name="Port").fill(str(port))
    await dialog.get_by_role("button", name="Submit").click()


async def drag_to_middle(page, slider):
    await slider.locator("#thumb").hover()
    await page.mouse.down()
    box = await slider.bounding_box()
    middle = box["x"] + box["width"] / 2, box["y"] + box["height"] / 2
    await page.mouse.move(*middle, steps=5)
    await page.mouse.up()
    return await slider.evaluate("slider => slider.value")


async def test_add_and_control_a_display(start_hass, simulators):
    link = await simulators.add("planar", panel={"settings": {"brightness": 90}})
    unplugged = await simulators.add("planar")
    hass = await start_hass()
    await unplugged.plug(False)
    async with logged_in(hass) as page:
        dialog = await open_form(page)
        await dialog.get_by_role("textbox", name="Host").fill(link.address["host"])
        await submit(dialog, unplugged.address["port"])
        await expect(dialog.locator("ha-alert")).to_contain_text("Could not connect")
        await submit(dialog, link.address["port"])
        await dialog.get_by_role("button", name="Skip and finish").click()

        await page.wait_for_url("**/config/devices/device/*")
        row = page.locator("hui-number-entity-row").filter(has_text="Brightness")
        await expect(row.locator(".state")).to_contain_text("90")
        brightness = await drag_to_middle(page, row.locator("ha-slider"))
        assert 40 <= brightness <= 60
        assert await link.wait_for(brightness=brightness) == {"brightness": brightness}

        await page.locator("hui-media-player-entity-row state-badge").click()
        dialog = page.locator("ha-more-info-dialog")
        await dialog.get_by_role("button", name="Source").click()
        await dialog.get_by_text("HDMI 2", exact=True).click()
        assert await link.wait_for(source=0x06) == {"source": 0x06}
