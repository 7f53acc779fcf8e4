"""Adding a link: its forms, what can go wrong, and what the displays say they are."""

from itertools import pairwise
import logging

import pytest

from custom_components.pro_display.flows.vendors import VendorSteps
from custom_components.pro_display.protocol.families import FAMILIES
from tests.rig import CHAINED, KINDS, WITH_POWER

from .helpers import Dialog, devices

ONE = {"display_ids": "1"}
EXTENDED = ONE | {"command_set": "extended"}


async def test_menus(hass, rig):
    menus = {}
    for vendor in (await Dialog.add_link(hass)).result["menu_options"][1:-1]:
        menus[vendor] = (await Dialog.add_link(hass, vendor)).result["menu_options"]
    assert menus == {
        "sony": ["sony_network", "sony_serial", "sony_search"],
        "mitsubishi": ["mitsubishi_network", "mitsubishi_serial"],
        "planar": ["planar_network", "planar_serial"],
        "qbtm": ["qbtm_network", "qbtm_search"],
        "nec": ["nec_network", "nec_serial"],
        "iiyama": ["iiyama_network", "iiyama_serial"],
        "philips": ["philips_network", "philips_serial"],
        "samsung": ["samsung_network", "samsung_serial"],
        "lg": ["lg_network", "lg_serial"],
    }
    steps = {name for name in vars(VendorSteps) if name.startswith("async_step_")}
    assert steps == {
        f"async_step_{step}" for vendor in FAMILIES for step in (vendor, *menus[vendor])
    }
    for vendor, ways in menus.items():
        for way in ways:
            dialog = await Dialog.add_link(hass, vendor, way)
            assert dialog.shows == way
            dialog.close()


@pytest.mark.parametrize(
    ("way", "fields"),
    [
        (
            "sony_network",
            {"host": None, "port": 53484, "model": None, "display_ids": "0"},
        ),
        ("sony_serial", {"device": None, "model": None}),
        ("mitsubishi_network", {"host": None, "port": 63007} | EXTENDED),
        ("mitsubishi_serial", {"device": None, "rs485": False} | EXTENDED),
        ("planar_network", {"host": None, "port": 5000} | ONE),
        ("planar_serial", {"device": None} | ONE),
        ("qbtm_network", {"host": None, "port": 5009} | ONE),
        ("nec_network", {"host": None, "port": 7142} | ONE),
        ("nec_serial", {"device": None} | ONE),
        ("iiyama_network", {"host": None, "port": 5000} | ONE),
        ("iiyama_serial", {"device": None, "baudrate": "9600"} | ONE),
        ("philips_network", {"host": None, "port": 5000} | ONE),
        ("philips_serial", {"device": None, "baudrate": "9600"} | ONE),
    ],
)
async def test_fields_and_defaults(hass, rig, way, fields):
    dialog = await Dialog.add_link(hass, way.partition("_")[0], way)
    assert (dialog.shows, dialog.fields) == (way, fields)


@pytest.mark.parametrize(
    ("name", "title", "manufacturer", "model", "serial"),
    [
        ("mitsubishi", "Mitsubishi MDT652S", "Mitsubishi", "MDT652S", "3000001"),
        ("planar", "Planar VM55LX-U", "Planar", "VM55LX-U", "3000001"),
        ("sony_sdcp", "Sony LMD-1951MD", "Sony", "LMD-1951MD", None),
        ("sony_serial", "Sony LMD-1951MD", "Sony", "LMD-1951MD", None),
        ("qbtm", "Broadcast monitor", None, "Broadcast monitor", None),
    ],
)
async def test_identity(rig, name, title, manufacturer, model, serial):
    site = await rig.add(name)
    assert site.entry.title == f"{title} (127.0.0.1:{site.port.port})"
    (device,) = devices(site)
    assert (device.name, device.manufacturer) == (title, manufacturer)
    assert (device.model, device.serial_number) == (model, serial)


@pytest.mark.parametrize("name", KINDS)
async def test_cannot_connect_then_no_answer_then_success(
    rig, complaints, closed_port, name
):
    site = await rig.start(name)
    if site.transport == "tcp":
        wrong, error = {"port": closed_port}, "cannot_connect"
    else:
        wrong, error = {"device": f"socket://127.0.0.1:{closed_port}"}, "cannot_open"
    dialog = await Dialog.to(site, **wrong)
    assert dialog.shows == {"base": error}
    assert dialog.placeholders == {"reason": "Connection refused"}
    assert dialog.fields.items() >= wrong.items()

    site.bus.faults.silent = True
    assert await dialog.submit(site.form) == {"base": "no_response"}
    await site.settle(1)
    assert not site.port.connected

    site.bus.faults.silent = False
    assert await dialog.submit(site.form) == "create_entry"
    assert complaints() == []


@pytest.mark.parametrize(
    ("name", "wrong", "errors", "placeholders"),
    [
        *(
            (name, {"display_ids": "2"}, {"base": "no_response"}, {"id": "2"})
            for name in CHAINED
        ),
        ("sony_sdcp", {"display_ids": "2"}, {"base": "wrong_address"}, {"id": "2"}),
        ("planar", {"display_ids": "2-4 9"}, {"base": "no_response"}, {"id": "2-4, 9"}),
        (
            "planar",
            {"host": "nowhere.test"},
            {"base": "cannot_connect"},
            {"reason": "Unknown host name"},
        ),
        ("planar", {"host": "the lobby"}, {"host": "invalid_host"}, {}),
        ("planar", {"host": "nowhere.test:1"}, {"port": "two_ports"}, {}),
        ("planar", {"display_ids": "A"}, {"display_ids": "invalid_ids"}, {}),
        (
            "mitsubishi",
            {"display_ids": "27"},
            {"display_ids": "id_out_of_range"},
            {"first": "1", "last": "26"},
        ),
        ("sony_sdcp", {"display_ids": "1 2"}, {"display_ids": "single_display"}, {}),
        ("sony_serial", {"device": " "}, {"device": "invalid_device"}, {}),
    ],
)
async def test_error_is_corrected(rig, name, wrong, errors, placeholders):
    site = await rig.start(name)
    dialog = await Dialog.to(site, **wrong)
    assert (dialog.shows, dialog.placeholders) == (errors, placeholders)
    assert await dialog.submit(site.form) == "create_entry"


async def test_missing_serial_port(rig, tmp_path):
    site = await rig.start("planar", transport="pty")
    dialog = await Dialog.to(site, device=str(tmp_path / "unplugged"))
    assert dialog.shows == {"base": "cannot_open"}
    assert dialog.placeholders == {"reason": "No such file or directory"}
    assert await dialog.submit(site.form) == "create_entry"


async def test_untidy_form_is_stored_clean(rig):
    site = await rig.start("planar", ids=(1, 2, 3))
    host = f" TCP://127.000.000.001:{site.port.port}/ "
    await site.connect(host=host, port=5000, display_ids="01;2\u20133", settle=0)
    assert site.entry.data == {
        "vendor": "planar",
        "host": "127.0.0.1",
        "port": site.port.port,
    }
    titles = [subentry.title for subentry in site.entry.subentries.values()]
    assert titles == [f"Planar VM55LX-U {n}" for n in (1, 2, 3)]


@pytest.mark.parametrize("name", WITH_POWER)
async def test_display_in_standby_is_added(rig, complaints, name):
    site = await rig.add(name, power=False)
    assert (site.panel.power, site.state().state) == (False, "off")
    await site.call("media_player.turn_on")
    # A Samsung or an LG gave no name in standby, and is asked once it has started.
    await site.settle(75 if name in ("samsung", "lg") else 60)
    assert site.state().state == "on"
    assert devices(site)[0].model.startswith(site.panel.model)
    assert complaints() == []


@pytest.mark.parametrize("second_name", ["127.0.0.1", "localhost"])
async def test_waits_carry_from_flow_to_flow_to_set_up(rig, second_name):
    site = await rig.start("mitsubishi", model="LDT46IV")
    abandoned = await Dialog.to(site)
    abandoned.close()
    site.panel.press_power(False)
    await site.settle(7)

    # This flow sees that the power has changed, which the display needs 7 s for.
    before = len(site.bus.heard)
    dialog = await Dialog.to(site, host=second_name)
    assert await dialog.submit() == "create_entry"
    await site.settle()
    times = [time for time, _ in site.bus.heard][before:]
    assert times[1] - times[0] > 7
    assert min(b - a for a, b in pairwise(times)) > 0.6


@pytest.mark.parametrize(
    ("name", "model", "shown"),
    [
        ("mitsubishi", "LDT46IV", "LDT46IV"),
        ("planar", "RA4980", "RA4980"),
        ("planar", "[a](b)<i>\x1b\n*c*", r"\[a\]\(b\)\<i\>\*c\*"),
    ],
)
async def test_foreign_model_is_asked_about(
    hass, rig, issue_registry, name, model, shown
):
    site = await rig.start(name, model=model)
    dialog = await Dialog.to(site)
    assert (dialog.shows, dialog.placeholders["model"]) == ("foreign_model", shown)
    assert not hass.config_entries.async_entries("pro_display")

    assert await dialog.submit() == "create_entry"
    assert dialog.result["title"].isprintable()
    await site.settle()
    assert not issue_registry.issues


@pytest.mark.parametrize(
    "url",
    [
        "socket://127.0.0.1:{}?key=SECRET",
        "rfc2217://me:SECRET@127.0.0.1:{}/?password=SECRET",
    ],
)
async def test_key_in_a_url_is_never_shown(rig, caplog, closed_port, url):
    for logger in ("custom_components", "serialx", "homeassistant"):
        caplog.set_level(logging.DEBUG, logger)
    # This one is the test harness's stand-in for the disk.
    caplog.set_level(logging.INFO, "pytest_homeassistant_custom_component")
    site = await rig.start("planar", transport=url.partition(":")[0])
    shown = []
    for wrong, error in (
        (url, {"base": "cannot_open"}),
        (url.replace("://", "x://"), {"device": "invalid_device"}),
    ):
        dialog = await Dialog.to(site, device=wrong.format(closed_port))
        assert dialog.shows == error
        shown.append(dialog.placeholders)

    await site.connect(device=url.format(site.port.port))
    site.bus.faults.silent = True
    with pytest.raises(Exception, match="did not answer") as caught:
        await site.call("media_player.turn_off")
    await site.settle(60)
    assert site.state().state == "unavailable"
    shown += [caught.getrepr(style="native"), site.entry.title, devices(site)]
    assert "SECRET" not in f"{shown} {site.hass.states.async_all()} {caplog.text}"
