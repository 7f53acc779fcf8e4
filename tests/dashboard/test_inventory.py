"""`get_inventory`, and its download."""

import csv
from http import HTTPStatus
import io

import pytest
from pytest_homeassistant_custom_component.common import MockUser

from homeassistant.config_entries import ConfigEntryDisabler
from homeassistant.exceptions import ServiceValidationError, Unauthorized, UnknownUser

from ..restarting import restart
from ..rooms.helpers import act, place, players
from ..walls.helpers import make_wall

URL = "/api/pro_display/inventory.csv"


async def get(hass, **data):
    return await act(hass, "get_inventory", response=True, **data)


async def column(hass, key, **data):
    return [row[key] for row in (await get(hass, **data))["displays"]]


async def test_a_row_and_its_csv(hass, rig):
    site = await rig.add("planar", serial="007")
    site.panel.settings["operating_hours"] = 1234
    device = place(site, "Café", 'Menü, "links"')
    assert site.entities()["operating_hours"].disabled
    result = await get(hass)
    assert result["displays"] == [
        {
            "name": 'Menü, "links"',
            "area": "Café",
            "make": "Planar",
            "model": device.model,
            "serial_number": "007",
            "firmware": device.sw_version,
            "address": f"127.0.0.1:{site.port.port}",
            "display_id": 1,
            "hours": 1234,
            "state": "on",
            "faults": [],
            "entity_id": site.entity_id(),
        }
    ]
    headings, row, end = result["csv"].split("\r\n")
    assert headings.startswith('\ufeff"Name","Area","Make"')
    assert row.startswith('"Menü, ""links""","Café","Planar"')
    assert '"\'007"' in row
    assert f'"127.0.0.1:{site.port.port}",1,1234,"On",""' in row
    assert end == ""


async def test_names_stay_text(hass, rig):
    site = await rig.add("planar")
    risky = ["=1+1", "-5", "+A1", "@x", "007", "1E5", "1/2", "MAR1", "True", "9 am"]
    risky += ["10.100.200.100", "\N{FULLWIDTH EQUALS SIGN}1"]
    cases = {name: f"'{name}" for name in risky}
    cases |= {name: name for name in ("Gate 2", "2nd floor", "10.0.0.7", "Market")}
    for name, cell in (cases | {"\t=1\r\n+1": "'=1  +1"}).items():
        place(site, name=name)
        _, row = csv.reader(io.StringIO((await get(hass))["csv"]))
        assert row[0] == cell


async def test_no_formula_appears_where_semicolons_part_the_cells(hass, rig):
    place(await rig.add("planar"), 'Shop; east;=1+1; -2;"@x')
    text = (await get(hass))["csv"]
    _, row = csv.reader(io.StringIO(text), delimiter=";")
    assert [cell[:2] for cell in row[1:]] == [" e", "'=", "' ", "'\""]


async def test_absent_displays_are_listed_with_their_last_hours(hass, rig):
    site = await rig.add("planar")
    site.panel.settings["operating_hours"] = 77
    await get(hass)
    await site.port.stop()
    await site.settle(60)
    await restart(site)

    async def listed():
        began = rig.clock.now
        (row,) = (await get(hass))["displays"]
        assert rig.clock.now == began
        return row["state"], row["hours"], row["serial_number"]

    assert await listed() == ("unreachable", 77, site.panel.serial)
    entries, entry_id = hass.config_entries, site.entry.entry_id
    await entries.async_unload(entry_id)
    assert await listed() == ("not_loaded", 77, site.panel.serial)
    await entries.async_set_disabled_by(entry_id, ConfigEntryDisabler.USER)
    assert await listed() == ("disabled", 77, site.panel.serial)


async def test_a_display_that_has_just_died_delays_it_little(hass, rig):
    dead, alive = await rig.add("planar", (1, 2, 3)), await rig.add("planar")
    alive.panel.settings["operating_hours"] = 5
    place(alive, "Shop")
    dead.port.go_half_open()
    for panel in dead.bus.panels:
        panel.mains = False
    began = rig.clock.now
    assert await column(hass, "hours") == [5, None, None, None]
    assert rig.clock.now - began < 5.1


async def test_faults(hass, rig):
    site = await rig.add("mitsubishi")
    site.panel.diagnosis = [0x80, 0x81]
    await site.settle(120)
    result = await get(hass)
    assert result["displays"][0]["faults"] == ["fan_1", "fan_2"]
    assert '"Cooling fan 1, Cooling fan 2"' in result["csv"]


async def test_targets_and_permissions(hass, rig):
    chain, single = await rig.add("planar", (1, 2)), await rig.add("planar")
    wall = await make_wall(chain, settle=1)
    place(single, "Shop")
    first, second = players(chain)
    assert await column(hass, "entity_id") == players(single, chain)
    assert await column(hass, "entity_id", area_id="shop") == players(single)
    assert await column(hass, "entity_id", entity_id=wall.entity_id()) == [
        first,
        second,
    ]
    for target, key in (
        ({"area_id": "nowhere"}, "no_displays"),
        ({"entity_id": single.entity_id("brightness")}, "not_a_display"),
    ):
        with pytest.raises(ServiceValidationError) as raised:
            await get(hass, **target)
        assert raised.value.translation_key == key

    user = MockUser().add_to_hass(hass)
    user.mock_policy({"entities": {"entity_ids": {first: {"read": True}}}})
    assert await column(hass, "entity_id", user_id=user.id) == [first]
    with pytest.raises(Unauthorized):
        await get(hass, user_id=user.id, entity_id=second)
    with pytest.raises(UnknownUser):
        await get(hass, user_id="nobody")


async def test_only_an_administrator_downloads(
    hass, rig, hass_client, hass_client_no_auth, hass_read_only_access_token
):
    place(await rig.add("planar"), name="Café")
    reply = await (await hass_client()).get(URL)
    assert await reply.read() == (await get(hass))["csv"].encode()
    assert reply.headers["Content-Disposition"].startswith("attachment")
    for client in (
        await hass_client(hass_read_only_access_token),
        await hass_client_no_auth(),
    ):
        assert (await client.get(URL)).status == HTTPStatus.UNAUTHORIZED
