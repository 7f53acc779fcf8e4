"""A newcomer's first minutes, in a real browser."""

from playwright.async_api import expect

from tools.hass.seed import install_blueprints

from .browser import logged_in
from .control import PATIENCE

expect.set_options(timeout=PATIENCE * 1000)


async def open_form(page, family="Planar VM"):
    await page.goto("/config/integrations/dashboard")
    await page.get_by_role("button", name="Add integration").click()
    dialog = page.locator("dialog-add-integration")
    await dialog.locator("input").fill("Pro Display")
    await dialog.get_by_text("Pro Display", exact=True).click()
    dialog = page.locator("dialog-data-entry-flow")
    await dialog.get_by_text(family, exact=True).click()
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


async def add_to_area(page, link, name, area):
    """Add IDs 1 to 3, of which only 2 is there."""
    dialog = await open_form(page)
    await dialog.get_by_role("textbox", name="Host").fill(link.address["host"])
    await dialog.get_by_role("textbox", name="Display IDs").fill("1-3")
    await submit(dialog, link.address["port"])
    await expect(dialog.get_by_text("IDs that did not: 1, 3")).to_be_visible()
    await dialog.get_by_role("button", name="Submit").click()
    await dialog.get_by_role("textbox", name="Device name").fill(name)
    await dialog.get_by_role("button", name="Area").click()
    await page.get_by_role("option", name=area).click()
    await dialog.get_by_role("button", name="Finish").click()
    await page.wait_for_url("**/config/devices/device/*")


async def make_alert(page, area):
    await page.goto("/config/blueprint/dashboard")
    await page.get_by_text("Alert when a display needs attention").click()
    await page.get_by_role("button", name="Add target").click()
    await page.get_by_role("option", name=area, exact=True).click()
    # Until the picker has closed, it takes whatever is typed.
    await expect(page.get_by_role("dialog", name="Select option")).to_be_hidden()
    await expect(page.get_by_role("button", name="1 entity")).to_be_visible()
    minutes = page.get_by_role("spinbutton").first
    await minutes.click()
    await minutes.fill("0")
    await page.get_by_text("More options").click()
    # The editor leaves out a field whose default it cannot show.
    await expect(page.get_by_role("spinbutton")).to_have_count(2)
    await page.get_by_role("button", name="Save").click()
    await expect(page.get_by_text("Traces")).to_be_visible()
    await expect(minutes).to_have_value("0")


async def test_from_nothing_to_an_alert(
    start_hass, simulators, expected_problems, tmp_path
):
    link = await simulators.add("planar", ids=[2])
    install_blueprints(tmp_path / "config")
    # Home Assistant's own first configuration has this file, and this line.
    (tmp_path / "config/automations.yaml").write_text("[]")
    hass = await start_hass(yaml="automation: !include automations.yaml")
    await hass.api.command("config/area_registry/create", name="Atrium")
    async with logged_in(hass) as page:
        await add_to_area(page, link, "Lobby", "Atrium")
        row = page.get_by_role("listitem").filter(has_text="Connectivity")
        await expect(row).to_contain_text("Connected")
        await make_alert(page, "Atrium")

        await page.locator("#sidebar-notifications").click()
        drawer = page.locator("notification-drawer")
        await expect(drawer.get_by_text("No notifications")).to_be_visible()
        expected_problems.append("The display does not answer")
        await link.plug(False)
        await expect(drawer.get_by_text("Lobby is unreachable")).to_be_visible()
        await link.plug(True)
        await expect(drawer.get_by_text("Lobby is reachable again")).to_be_visible()
        await expect(drawer.get_by_text("Lobby is unreachable")).to_be_hidden()

        await page.goto("/config/automation/edit/new")
        await page.get_by_role("button", name="Add trigger").click()
        dialog = page.locator("add-automation-element-dialog")
        await dialog.get_by_role("treeitem", name="Atrium").click()
        await expect(dialog.get_by_text("Display fault appeared")).to_be_attached()
        await dialog.get_by_role("button", name="Display source changed").click()
        sidebar = page.locator("ha-automation-sidebar")
        await sidebar.locator("ha-checkbox").first.click()
        await expect(sidebar.get_by_role("button", name="Add").nth(1)).to_be_enabled()


async def test_a_secured_display_asks_for_its_pin(start_hass, simulators):
    link = await simulators.add("samsung-secured", ids=[0])
    hass = await start_hass()
    async with logged_in(hass) as page:
        dialog = await open_form(page, "Samsung signage")
        await dialog.get_by_role("textbox", name="Host").fill(link.address["host"])
        await submit(dialog, link.address["port"])
        pin = dialog.locator("input[type=password]")
        await pin.fill("9999")
        await dialog.get_by_role("button", name="Submit").click()
        await expect(dialog.locator("ha-alert")).to_contain_text("refused that PIN")
        await pin.fill("1234")
        await dialog.get_by_role("button", name="Submit").click()
        await dialog.get_by_role("button", name="Skip and finish").click()
        await page.wait_for_url("**/config/devices/device/*")
        row = page.locator("hui-number-entity-row").filter(has_text="Brightness")
        await expect(row.locator(".state")).to_contain_text("70")
