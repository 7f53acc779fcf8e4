"""A display that is not the model that the user chose, or will not say."""

import pytest

from .helpers import Dialog, devices


async def test_display_that_does_not_name_its_model(hass, rig, issue_registry):
    site = await rig.start("planar", refuses_model=True)
    dialog = await Dialog.to(site)
    assert dialog.shows == "unnamed_model"
    assert dialog.placeholders == {"id": "1", "family": "Planar VM"}
    # The power read and the model's.
    assert [frame[7] for frame in site.heard()] == [0x19, 0xA1]

    site.panel.vouched_for = True
    assert await dialog.submit() == "create_entry"
    site.entry = dialog.result["result"]
    await site.settle()
    await site.set("brightness", 37)
    assert (site.panel.settings["brightness"], issue_registry.issues) == (37, {})


async def test_each_doubt_about_a_chain_is_asked(rig):
    site = await (await rig.start("planar", (1, 2, 3))).connect(display_ids="1")
    site.bus.panel(2).model = "RA4980"
    site.bus.panel(3).refuses_model = True
    dialog = await Dialog.add_display(site, "add")
    assert await dialog.submit(display_ids="2-3") == "foreign_model"
    assert await dialog.submit() == "unnamed_model"
    assert dialog.placeholders["id"] == "3"


@pytest.mark.parametrize(
    ("choice", "model"), [("named", "LMD-2450W"), ("chosen", "LMD-2050W")]
)
async def test_monitor_names_another_model(rig, issue_registry, choice, model):
    site = await rig.start("sony_sdcp", model="LMD-2450W")
    dialog = await Dialog.to(site, model="LMD-2050W")
    assert dialog.shows == "other_model"
    assert dialog.placeholders == {
        "model": r"LMD\-2450W",
        "suggested": "LMD-2450W",
        "chosen": "LMD-2050W",
    }
    assert await dialog.submit(next_step_id=f"add_as_{choice}") == "create_entry"
    site.entry = dialog.result["result"]
    await site.reload()
    assert (site.entry.data["model"], devices(site)[0].name) == (model, f"Sony {model}")
    assert not issue_registry.issues


@pytest.mark.parametrize(
    ("named", "shows"), [("lmd1951md", "create_entry"), ("LMD3250MD", "foreign_model")]
)
async def test_monitor_s_own_spelling(rig, issue_registry, named, shows):
    site = await rig.start("sony_sdcp", product_name=named)
    assert (await Dialog.to(site)).shows == shows


@pytest.mark.parametrize(
    ("choice", "model"), [("named", "LMD-2450W"), ("chosen", "LMD-2050W")]
)
async def test_reconfigure_to_another_model(rig, issue_registry, choice, model):
    site = await rig.add("sony_sdcp", model="LMD-2450W")
    dialog = await Dialog.reconfigure(site)
    form = {"host": site.port.host, "port": site.port.port, "model": "LMD-2050W"}
    assert await dialog.submit(form) == "reconfigure_model"
    assert site.entry.data["model"] == "LMD-2450W"
    ended = await dialog.submit(next_step_id=f"reconfigure_as_{choice}")
    await site.settle()
    assert (ended, site.entry.data["model"]) == ("reconfigure_successful", model)
    assert (site.state().state, issue_registry.issues) == ("on", {})
