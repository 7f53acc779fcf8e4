"""A link's options."""

from itertools import pairwise

import pytest

from homeassistant.data_entry_flow import InvalidData

from .helpers import Dialog

COMMON = {"poll_interval": 5, "unverified_commands": False}


@pytest.mark.parametrize(
    ("name", "fields"),
    [
        (
            "mitsubishi",
            {"command_gap": 600, "save_changes": True, "all_displays": False},
        ),
        ("planar", {"command_gap": 20, "all_displays": False}),
        ("sony_sdcp", {"command_gap": 20}),
        ("sony_serial", {"command_gap": 20}),
        ("qbtm", {"command_gap": 50, "key_command": None}),
    ],
)
async def test_defaults_and_shortest_gap(rig, automatic_backups, name, fields):
    site = await rig.add(name)
    dialog = await Dialog.options(site)
    # Over the network a Sony reports no setting.
    backups = {} if name == "sony_sdcp" else {"automatic_backups": True}
    volume = {} if name.startswith("sony") else {"volume_step": 5}
    assert dialog.fields == COMMON | fields | backups | volume
    with pytest.raises(InvalidData):
        await dialog.submit(command_gap=fields["command_gap"] - 1)
    assert await dialog.submit() == "create_entry"
    await site.settle(30)


@pytest.mark.parametrize(
    ("name", "stored", "gap"), [("planar", 900, 0.9), ("mitsubishi", 1, 0.6)]
)
async def test_gap_on_the_wire(hass, rig, name, stored, gap):
    site = await rig.add(name)
    hass.config_entries.async_update_entry(site.entry, options={"command_gap": stored})
    await site.settle(1)
    since = rig.clock.now
    await site.settle(30)
    times = [time for time, _ in site.bus.heard if time > since]
    assert gap < min(b - a for a, b in pairwise(times)) < gap + 0.2


@pytest.mark.parametrize("interval", [2, 5, 20])
async def test_poll_interval_on_the_wire(rig, interval):
    site = await rig.add("planar", power=False)
    await site.set_options(poll_interval=interval)
    since = rig.clock.now
    await site.settle(200)
    assert len(site.heard(since)) == pytest.approx(200 / interval, rel=0.2)
    assert (await Dialog.options(site)).fields["poll_interval"] == interval


async def test_key_command(rig):
    site = await rig.add("qbtm")
    dialog = await Dialog.options(site)
    for bad in ("253", "FE", "0xfe"):
        assert await dialog.submit(key_command=bad) == {"key_command": "invalid_byte"}
    assert await dialog.submit(key_command=" 0xfc ") == "create_entry"
    assert site.entry.options["key_command"] == "FC"
    await site.set_options(key_command=" ")
    assert "key_command" not in site.entry.options
