"""Find a site's displays, on a loopback subnet of the test's own."""

import asyncio
import random

import pytest

from custom_components.pro_display.const import DOMAIN
from custom_components.pro_display.protocol.families import FAMILIES
from tests.rig import KINDS, WITH_POWER

from .helpers import Dialog


async def start(rig, name, host, ids=(1,), **options):
    port = options.pop("port", FAMILIES[KINDS[name].vendor].ports[0])
    return await rig.start(name, ids, host=host, port=port, **options)


async def find(hass, hosts):
    dialog = await Dialog.add_link(hass, "find")
    await dialog.submit(hosts=hosts)
    return dialog


def listed(dialog):
    return list(dialog.choices("displays").values())


def added(hass):
    return {
        entry.data["host"].rpartition(".")[2]: (
            entry.data["vendor"],
            [subentry.data["display_id"] for subentry in entry.subentries.values()],
        )
        for entry in hass.config_entries.async_entries(DOMAIN)
    }


async def stranger(rig, host, habit):
    """Listen on every make's port, as something that is no display."""

    class Stranger(asyncio.Protocol):
        def connection_made(self, transport):
            self.transport = transport
            if habit == "closes":
                transport.close()

        def data_received(self, data):
            replies = {"echoes": data, "babbles": random.randbytes(300)}
            self.transport.write(replies.get(habit, b""))

    for port in {port for family in FAMILIES.values() for port in family.ports}:
        server = await asyncio.get_running_loop().create_server(Stranger, host, port)
        rig.ports.callback(server.close)


def drop_packets(monkeypatch, subnet, used):
    """Leave connections to a subnet's unused addresses unanswered, and count them."""
    loop, waiting = asyncio.get_running_loop(), [0]
    connect = loop.sock_connect

    async def sock_connect(sock, address):
        if int(address[0].removeprefix(f"{subnet}.")) in used:
            return await connect(sock, address)
        waiting.append(waiting[-1] + 1)
        try:
            return await asyncio.Future()
        finally:
            waiting.append(waiting[-1] - 1)

    monkeypatch.setattr(loop, "sock_connect", sock_connect)
    return waiting


async def test_first_menu(hass, rig):
    first, *makes, last = (await Dialog.add_link(hass)).result["menu_options"]
    assert (first, last) == ("find", "wall")
    assert makes == sorted(FAMILIES, key=lambda key: FAMILIES[key].name.casefold())
    assert (await Dialog.add_link(hass, "find")).fields == {"hosts": "127.0.0.0/24"}


async def test_subnet(hass, rig, subnet, monkeypatch, complaints):
    for n, name in enumerate(WITH_POWER, 240):
        await start(rig, name, f"{subnet}.{n}")
    for n, habit in enumerate(("silent", "babbles", "echoes", "closes"), 250):
        await stranger(rig, f"{subnet}.{n}", habit)
    waiting = drop_packets(monkeypatch, subnet, range(240, 254))
    began = rig.clock.now
    dialog = await find(hass, f"{subnet}.0/24")
    assert len(listed(dialog)) == len(WITH_POWER), listed(dialog)[-1]
    assert rig.clock.now - began < 30
    assert 0 < max(waiting) <= 256
    assert listed(dialog)[1] == f"NEC {rig.sites[1].panel.model} at {subnet}.241, ID 1"
    assert await dialog.submit() == "found_added"
    assert "slider is unknown" in dialog.placeholders["notes"]
    assert {n: vendor for n, (vendor, _) in added(hass).items()} == {
        str(n): KINDS[name].vendor for n, name in enumerate(WITH_POWER, 240)
    }
    await asyncio.sleep(15)
    assert {state.state for state in hass.states.async_all("media_player")} == {"on"}
    assert complaints() == []


@pytest.mark.parametrize("name", WITH_POWER)
async def test_standby(hass, rig, subnet, name):
    site = await start(rig, name, f"{subnet}.1", power=False)
    (label,) = listed(await find(hass, f"{subnet}.1"))
    family = FAMILIES[site.kind.vendor]
    assert (family.manufacturer or family.name) in label
    assert not site.panel.power


async def test_chains_and_names(hass, rig, subnet):
    await start(rig, "samsung", f"{subnet}.1", (0,))
    await start(rig, "samsung", f"{subnet}.2", (1,))
    await start(rig, "iiyama", f"{subnet}.3", (2, 3, 4, 6, 7))
    await start(rig, "nec", f"{subnet}.4")
    dialog = await find(hass, f"{subnet}.1-4")
    assert await dialog.submit(displays=[]) == {"displays": "none_chosen"}
    await dialog.submit(displays=["0", "1", "2"])
    assert dialog.placeholders == {"count": "7", "notes": ""}
    assert added(hass) == {
        "1": ("samsung", [0]),
        "2": ("samsung", [1]),
        "3": ("iiyama", [2, 3, 4, 6, 7]),
    }
    first, second, *_ = (state.name for state in hass.states.async_all("media_player"))
    assert second == f"{first} (2)"


async def test_one_display_under_two_names_and_ports(hass, rig, subnet, names):
    names["lobby"] = host = f"{subnet}.1"
    site = await start(rig, "mitsubishi", host, port=3007)
    site.port.one_client = True
    dialog = await find(hass, f"{host}, lobby, typo")
    assert listed(dialog) == ["Mitsubishi MDT652S at lobby, ID 1"]
    assert "typo" in dialog.placeholders["notes"]
    late = await find(hass, host)
    await dialog.submit()
    await late.submit()
    assert "was not added" in late.placeholders["notes"]

    await asyncio.sleep(15)
    connections = site.port.connections
    dialog = await find(hass, hosts := f"{host} {host}:3007")
    assert dialog.shows == {"base": "nothing_found"}
    assert dialog.placeholders["notes"].endswith("set up: 1.")
    assert dialog.fields == {"hosts": hosts}
    assert site.port.connections == connections


async def test_pin(hass, rig, subnet):
    site = await start(rig, "samsung", f"{subnet}.1", bus={"pin": "1234"})
    for _ in range(2):
        dialog = await find(hass, f"{subnet}.1")
        assert "asks for a PIN" in listed(dialog)[0]
        await dialog.submit()
        assert "Discovered" in dialog.placeholders["notes"]
    (waiting,) = hass.config_entries.flow.async_progress()
    assert site.bus.pins_tried == []
    dialog = Dialog(hass.config_entries.flow, waiting)
    assert await dialog.submit(pin="1234") == "scan_result"
    await dialog.submit()
    assert added(hass) == {"1": ("samsung", [1])}


async def test_question_goes_once_its_link_is_added_by_hand(hass, rig, subnet):
    site, _ = [
        await start(rig, "samsung", f"{subnet}.{n}", (0,), bus={"pin": "1234"})
        for n in (1, 2)
    ]
    await (await find(hass, f"{subnet}.1-2")).submit()
    assert await (await Dialog.to(site)).submit(pin="1234") == "create_entry"
    (waiting,) = hass.config_entries.flow.async_progress()
    assert f"{subnet}.2" in waiting["context"]["title_placeholders"]["name"]


async def test_unknown_models_wait_for_the_user(hass, rig, subnet):
    (await start(rig, "planar", f"{subnet}.1")).panel.model = "RA4980"
    await start(rig, "sony_sdcp", f"{subnet}.2", model="LMD-2450W")
    monitor = await start(rig, "sony_sdcp", f"{subnet}.3")
    monitor.bus.wrappers.append(
        lambda _, message, go: None if b"MODEL" in monitor.heard()[-1] else go()
    )
    await (await find(hass, f"{subnet}.1-3")).submit()
    (entry,) = hass.config_entries.async_entries(DOMAIN)
    assert entry.data["model"] == "LMD-2450W"
    steps = {flow["step_id"] for flow in hass.config_entries.flow.async_progress()}
    assert steps == {"foreign_model", "sony_network"}


@pytest.mark.parametrize("habit", ["refuses", "ignores"])
@pytest.mark.parametrize("name", ["philips", "iiyama"])
async def test_no_make_is_guessed(hass, rig, subnet, issue_registry, name, habit):
    site = await start(rig, name, f"{subnet}.1", power=False)
    if habit == "refuses":
        site.panel.refused |= {"model", "version", "platform"}
    else:
        site.bus.wrappers.append(
            lambda panel, _, go: (
                go()
                if panel.power or {0xA1, 0xA2}.isdisjoint(site.heard()[-1][:-1])
                else None
            )
        )
    await (await find(hass, f"{subnet}.1")).submit()
    assert added(hass) == {}
    (waiting,) = hass.config_entries.flow.async_progress()
    dialog = Dialog(hass.config_entries.flow, waiting)
    assert await dialog.refresh() == "which_make"
    assert await dialog.submit() == {"vendor": "no_make"}
    assert await dialog.submit(vendor=name) == "create_entry"
    site.entry = dialog.result["result"]
    await site.settle(30)
    await site.call("media_player.turn_on")
    site.panel.refused.clear()
    await site.settle(120)
    assert added(hass) == {"1": (name, [1])}
    assert site.subentry().data["identity"]["model"] in site.panel.model
    assert issue_registry.issues == {}


async def test_a_make_is_named_for_one_address_only(hass, rig, subnet):
    sites = [await start(rig, "iiyama", f"{subnet}.{n}") for n in (1, 2)]
    for site in sites:
        site.panel.refused |= {"model", "version", "platform"}
    await (await find(hass, f"{subnet}.1")).submit()
    (waiting,) = hass.config_entries.flow.async_progress()
    await sites[0].port.stop()
    dialog = Dialog(hass.config_entries.flow, waiting)
    assert await dialog.submit(vendor="iiyama") == {"base": "cannot_connect"}
    assert await dialog.submit(host=f"{subnet}.2") == "unnamed_model"


async def test_a_wrong_answer_about_the_make(hass, rig, subnet):
    site = await start(rig, "iiyama", f"{subnet}.1", power=False)
    site.panel.refused |= {"model", "version", "platform"}
    await (await find(hass, f"{subnet}.1")).submit()
    (waiting,) = hass.config_entries.flow.async_progress()
    site.panel.refused.clear()
    dialog = Dialog(hass.config_entries.flow, waiting)
    assert await dialog.submit(vendor="planar") == "other_model"


@pytest.mark.parametrize("name", WITH_POWER)
async def test_typed_port(hass, rig, name):
    site = await rig.start(name)
    dialog = await find(hass, f"127.0.0.1:{site.port.port}")
    # The port says nothing of the make, so it has heard the reads of others first.
    site.bus.breaches.clear()
    await dialog.submit()
    assert added(hass)["1"][0] == site.kind.vendor


async def test_closing_stops_the_search(hass, rig, subnet, monkeypatch):
    site = await start(rig, "nec", f"{subnet}.1")
    waiting = drop_packets(monkeypatch, subnet, [1])
    dialog = await Dialog.add_link(hass, "find")
    assert await dialog.start(hosts=f"{subnet}.1-50") == "scanning"
    await asyncio.sleep(1)
    assert waiting[-1]
    assert site.port.connected
    dialog.close()
    heard = site.heard()
    await asyncio.sleep(30)
    assert (waiting[-1], site.port.connected, site.heard()) == (0, False, heard)


async def test_bad_input(hass, rig):
    dialog = await find(hass, "127.0.0.0/8")
    assert dialog.shows == {"hosts": "too_many_hosts"}
    assert dialog.placeholders == {"limit": "1024"}


@pytest.mark.parametrize(
    ("chosen", "name"),
    [("samsung", "nec"), ("planar", "philips"), ("nec", "sony_sdcp")],
)
async def test_other_make(hass, rig, subnet, chosen, name):
    site = await start(rig, name, f"{subnet}.1")
    dialog = await Dialog.add_link(hass, chosen, f"{chosen}_network")
    assert await dialog.submit(host=f"{subnet}.1") == "other_make"
    assert await dialog.submit(next_step_id="add_other_make") == "create_entry"
    assert added(hass)["1"][0] == site.kind.vendor
    assert dialog.result["description"] == ("assumed" if name == "sony_sdcp" else None)


async def test_other_make_behind_a_bridge(hass, rig):
    site = await rig.start("samsung")
    dialog = await Dialog.add_link(hass, "nec", "nec_network")
    assert await dialog.submit(site.form) == {"base": "no_response"}
    assert await dialog.submit(site.form) == "other_make"
    assert "Samsung" in dialog.placeholders["found"]
    # The wrong guess itself sent it another make's frames.
    site.bus.breaches.clear()


async def test_other_make_turned_down(hass, rig, subnet):
    await start(rig, "nec", f"{subnet}.1")
    dialog = await Dialog.add_link(hass, "samsung", "samsung_network")
    await dialog.submit(host=f"{subnet}.1")
    assert await dialog.submit(next_step_id="keep_make") == {"base": "cannot_connect"}


async def test_link_that_another_dialog_has_open(hass, rig, subnet):
    host = f"{subnet}.1"
    site = await start(rig, "nec", host)
    other = await Dialog.add_link(hass, "nec", "nec_network")
    assert await other.start(host=host, display_ids="1-20") == "scanning"
    connections = site.port.connections
    assert (await find(hass, host)).shows == {"base": "nothing_found"}
    assert site.port.connections == connections
    other.close()
