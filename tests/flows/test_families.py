"""A display that was added as another family with the same frames."""

from dataclasses import replace

import pytest
from pytest_homeassistant_custom_component.common import MockConfigEntry

from custom_components.pro_display.const import DOMAIN
from custom_components.pro_display.protocol.families import FAMILIES
from homeassistant.helpers import entity_registry as er

from .helpers import Dialog, address, devices

# The simulator, its model, and the family whose frames it answers too.
MISTAKES = [
    ("nec", {"model": "M551"}, "mitsubishi"),
    ("iiyama", {"model": "LH5052UHS-B1"}, "planar"),
    ("philips", {"model": "55BDL4550D", "form": "a6"}, "planar"),
]


async def submit_as(site, vendor, **form):
    way = site.way.replace(site.kind.vendor, vendor)
    dialog = await Dialog.add_link(site.hass, vendor, way)
    await dialog.submit(site.form | form)
    return dialog


async def load_version_1(site, vendor, identities, options=None, **data):
    """Load an entry as version 1 stored it, its foreign displays accepted."""
    site.entry = MockConfigEntry(
        domain=DOMAIN,
        title="Lobby",
        data={"vendor": vendor, **address(site), **data},
        options=options or {},
        subentries_data=[
            {
                "subentry_type": "display",
                "title": f"Lobby {n}",
                "unique_id": None,
                "data": {
                    "display_id": n,
                    "identity": who,
                    "source_names": {"HDMI": "PC"},
                },
            }
            for n, who in identities.items()
        ],
    )
    site.entry.add_to_hass(site.hass)
    assert await site.hass.config_entries.async_setup(site.entry.entry_id)
    await site.settle(1)


def foreign(panel):
    return {"model": panel.model, "serial": panel.serial, "foreign": True}


def kinds(issue_registry):
    return [issue.translation_key for issue in issue_registry.issues.values()]


@pytest.mark.parametrize("transport", ["tcp", "socket"])
@pytest.mark.parametrize(("name", "panel", "vendor"), MISTAKES)
async def test_flow_offers_its_own_family(
    rig, issue_registry, name, panel, vendor, transport
):
    site = await rig.start(name, (1, 2), transport, **panel)
    dialog = await submit_as(site, vendor)
    assert dialog.shows == "other_model"
    assert dialog.placeholders["suggested"] == FAMILIES[name].name
    assert await dialog.submit(next_step_id="add_as_named") == "create_entry"
    site.entry = dialog.result["result"]
    await site.settle(120)
    assert site.entry.data["vendor"] == name
    await site.call("media_player.select_source", source="HDMI 2", display_id=2)
    assert site.bus.panel(2).settings["source"] == site.kind.sources["HDMI 2"]
    assert not issue_registry.issues


async def test_error_after_the_offer_leads_to_that_family_s_form(rig):
    site = await rig.start("nec")
    dialog = await submit_as(site, "mitsubishi")
    site.bus.faults.silent = True
    assert await dialog.submit(next_step_id="add_as_named") == {"base": "no_response"}
    assert (dialog.result["step_id"], dialog.fields) == ("nec_network", site.form)


@pytest.mark.parametrize("transport", ["tcp", "socket"])
@pytest.mark.parametrize(("name", "panel", "vendor"), MISTAKES)
async def test_repair_moves_the_entry(
    rig, issue_registry, name, panel, vendor, transport
):
    site = await rig.start(name, (1, 2), transport, **panel)
    # It is off until the repair, since the wrong family's reads would be breaches.
    await site.port.stop()
    extra = {"command_set": "extended"} if vendor == "mitsubishi" else {}
    await load_version_1(
        site,
        vendor,
        {own.id: foreign(own) for own in site.bus.panels},
        {"poll_interval": 10.0, "command_gap": 20.0, "unverified_commands": True},
        **extra,
    )
    before = {n: site.entities(n) for n in (1, 2)}
    dialog = await Dialog.repair(site)
    assert dialog.placeholders["found"] == FAMILIES[name].name
    await site.port.start()
    assert await dialog.submit() == "create_entry"
    await site.settle(900)
    await site.reload()

    assert site.entry.data["vendor"] == name
    assert site.entry.options.keys() - {"command_gap"} == {"poll_interval"}
    assert {d.manufacturer for d in devices(site)} == {FAMILIES[name].manufacturer}
    for n, old in before.items():
        new = site.entities(n)
        assert {"player", "brightness", "contrast"} <= old.keys() & new.keys()
        # Each of these is a number on one of the two, and a list on the other.
        retyped = {
            key for key in old.keys() & new.keys() if new[key].domain != old[key].domain
        }
        assert retyped == (
            {"power_on_delay", "side_border"} if name == "nec" else set()
        )
        assert not any(
            map(er.async_get(site.hass).async_get, (old[k].id for k in retyped))
        )
        for key in (old.keys() & new.keys()) - retyped:
            assert (new[key].id, new[key].entity_id) == (
                old[key].id,
                old[key].entity_id,
            )
    await site.set("brightness", 37, display_id=2)
    assert site.bus.panel(2).settings["brightness"] == 37
    assert site.subentry(2).data["source_names"] == {"HDMI": "PC"}
    assert not issue_registry.issues


async def test_insisting_on_the_wrong_family_leaves_a_repair(rig, issue_registry):
    site = await rig.start("nec", transport="rfc2217")
    dialog = await submit_as(site, "mitsubishi", rs485=True)
    assert await dialog.submit(next_step_id="add_as_chosen") == "create_entry"
    site.entry = dialog.result["result"]
    assert kinds(issue_registry) == ["other_family"]
    await (await Dialog.repair(site)).submit()
    assert site.entry.data.items() >= {"vendor": "nec", "rs485": True}.items()


async def test_accepting_a_replacement_of_another_family_moves_the_entry(
    rig, issue_registry
):
    site = await rig.start("nec")
    await load_version_1(site, "mitsubishi", {1: {"model": "MDT652S", "serial": "A1"}})
    await site.settle()
    player = site.entity_id()
    assert kinds(issue_registry) == ["other_display"]
    await (await Dialog.repair(site)).submit()
    await site.settle(60)
    assert (site.entry.data["vendor"], site.entity_id()) == ("nec", player)
    assert (site.state().attributes["source"], kinds(issue_registry)) == ("HDMI 1", [])


async def test_chain_of_mixed_families_cannot_move(hass, rig, issue_registry):
    site = await rig.start("mitsubishi", (1, 2))
    site.bus.panel(2).model = "M551"
    dialog = await Dialog.to(site)
    assert dialog.shows == "foreign_model"
    await dialog.submit()
    site.entry = dialog.result["result"]
    (issue,) = issue_registry.issues.values()
    assert (issue.translation_key, issue.is_fixable) == ("mixed_families", False)

    hass.config_entries.async_remove_subentry(site.entry, site.subentry(2).subentry_id)
    await site.settle()
    assert not issue_registry.issues


async def test_model_that_two_families_claim_is_only_foreign(rig, monkeypatch):
    greedy = replace(FAMILIES["philips"], claims=lambda model: True)
    monkeypatch.setitem(FAMILIES, "philips", greedy)
    site = await rig.start("iiyama")
    assert (await submit_as(site, "planar")).shows == "foreign_model"


async def test_sources_form_follows_the_profile_and_keeps_every_label(rig):
    site = await rig.start("nec")
    await load_version_1(site, "nec", {1: {}})
    await site.settle(300)
    dialog = await Dialog.change_display(site)
    await dialog.submit()
    listed = site.state().attributes["source_list"]
    assert {"HDMI 2", "DisplayPort"} <= set(listed)
    assert list(dialog.fields) == [*listed, "HDMI", "hidden_sources"]

    profile = site.subentry().data["profile"]
    await dialog.submit({"HDMI": dialog.fields["HDMI"], "HDMI 2": "Camera"})
    data = site.subentry().data
    assert data["source_names"] == {"HDMI": "PC", "HDMI 2": "Camera"}
    assert data["profile"] == profile


async def test_another_model_is_learned_afresh(rig):
    site = await rig.add("nec")
    await site.settle(300)
    assert "HDMI 2" in site.state().attributes["source_list"]
    site.bus.panels[0] = site.kind.panel(id=1, model="P461")
    await site.reload()
    await (await Dialog.repair(site)).submit()
    await site.settle(300)
    assert {"HDMI 2", "VGA"} & set(site.state().attributes["source_list"]) == {"VGA"}


async def test_baud_rate(rig):
    site = await rig.start("iiyama", transport="rfc2217", model="LH5042UHS-B1")
    dialog = await Dialog.to(site, baudrate="115200")
    site.entry = dialog.result["result"]
    await site.settle()
    assert (site.entry.data["baudrate"], site.state().state) == (115200, "on")
    assert (await Dialog.reconfigure(site)).fields["baudrate"] == "115200"


async def test_mac_is_filled_in_unless_the_user_has_decided(rig, caplog):
    site = await rig.add("philips", mac="02:00:00:00:00:AB")
    await site.settle(120)
    assert site.subentry().data["mac"] == "02:00:00:00:00:ab"
    assert "02:00:00:00:00:ab" not in f"{site.entry.title} {site.subentry().title}"
    for typed in ({"mac": "02:00:00:00:00:01"}, {}):
        await site.reconfigure_display(typed)
        await site.reload(120)
        assert site.subentry().data.get("mac") == typed.get("mac")


@pytest.mark.parametrize("typed", [None, "02:00:00:00:00:01"])
async def test_mac_follows_a_replacement_unless_the_user_set_it(rig, typed):
    site = await rig.add("philips", mac="02:00:00:00:00:AB")
    await site.settle(120)
    if typed:
        await site.reconfigure_display({"mac": typed})
    vars(site.panel).update(serial="NEW1", mac="02:00:00:00:00:CD")
    await site.reload()
    await (await Dialog.repair(site)).submit()
    await site.settle(120)
    assert site.subentry().data["mac"] == (typed or "02:00:00:00:00:cd")
