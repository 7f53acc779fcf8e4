"""Addresses and IDs as people type them. Nothing here connects."""

import pytest

from custom_components.pro_display.flows.forms import read_link
from custom_components.pro_display.flows.parsing import (
    FormError,
    parse_device,
    parse_host,
    parse_ids,
    parse_mac,
)
from custom_components.pro_display.links import LinkConfig

IDS = range(1, 27)


def error_of(parse, *args):
    with pytest.raises(FormError) as caught:
        parse(*args)
    return caught.value.errors


@pytest.mark.parametrize(
    ("typed", "host", "port"),
    [
        (" Lobby.local ", "lobby.local", None),
        ("\u200blobby.local.\u00a0\n", "lobby.local", None),
        ("Lobby_2:4001", "lobby_2", 4001),
        ("büro.local", "xn--bro-hoa.local", None),
        ("10.0.0.5:5000", "10.0.0.5", 5000),
        ("tcp://10.0.0.5/", "10.0.0.5", None),
        ("010.000.000.010", "10.0.0.10", None),
        ("\uff11\uff10.0.0.5", "10.0.0.5", None),
        ("[fe80::1]", "fe80::1", None),
        ("FE80:0::1", "fe80::1", None),
        ("[fe80::1]:5000", "fe80::1", 5000),
    ],
)
def test_host(typed, host, port):
    assert parse_host(typed) == (host, port)


@pytest.mark.parametrize(
    "typed",
    [
        *("", " ", "10.0.0", "10.0.0.256", "10..0.5", "10,0,0,5", "5000", "[fe80::1"),
        *("10.0.0.5:0", "10.0.0.5:65536", "10.0.0.5:x", "10.0.0.5/24", "/dev/ttyS0"),
        *("the lobby", "me@lobby", "lobby?key=1", "lob\0by", "x" * 64),
    ],
)
def test_bad_host(typed):
    assert error_of(parse_host, typed) == {"host": "invalid_host"}


@pytest.mark.parametrize(
    ("host", "port", "result"),
    [
        ("10.0.0.5:4001", 5000, 4001),
        ("10.0.0.5:4001", 4001, 4001),
        ("10.0.0.5", 81, 81),
    ],
)
def test_port_in_the_host_replaces_the_default(host, port, result):
    link_config = read_link({"vendor": "planar"}, {"host": host, "port": float(port)})
    assert link_config.data == {"vendor": "planar", "host": "10.0.0.5", "port": result}


@pytest.mark.parametrize(
    ("typed", "ids"),
    [
        ("01", [1]),
        ("1 2 3", [1, 2, 3]),
        ("1;2", [1, 2]),
        ("1\u20134", [1, 2, 3, 4]),
        ("1-4, 7", [1, 2, 3, 4, 7]),
        (" 3 - 1,2, ", [1, 2, 3]),
        ("25 to 26", [25, 26]),
        ("1..2", [1, 2]),
    ],
)
def test_ids(typed, ids):
    assert parse_ids(typed, IDS) == ids


@pytest.mark.parametrize(
    ("typed", "error"),
    [
        *((t, "invalid_ids") for t in ("", ",", "A", "1.5", "-1", "1-", "1-2-3")),
        pytest.param("1," * 5000, "invalid_ids", id="endless"),
        *((t, "id_out_of_range") for t in ("0", "27", "1-99999999999999")),
    ],
)
def test_bad_ids(typed, error):
    assert error_of(parse_ids, typed, IDS) == {"display_ids": error}


@pytest.mark.parametrize(
    "typed",
    ["00-1A-2B-3C-4D-5E", "001a.2b3c.4d5e", "001A2B3C4D5E", " 00:1a:2b:3c:4d:5e "],
)
def test_mac(typed):
    assert parse_mac(typed) == "00:1a:2b:3c:4d:5e"


@pytest.mark.parametrize("typed", ["00:1A:2B:3C:4D", "00:1A:2B:3C:4D:5G", "10.0.0.5"])
def test_bad_mac(typed):
    assert error_of(parse_mac, typed) == {"mac": "invalid_mac"}


@pytest.mark.parametrize(
    "typed",
    [
        *("socket://10.0.0.5:4001", "10.0.0.5:4001", "tcp://10.0.0.5:4001/"),
        *("SOCKET://10.0.0.5:4001", "socket:10.0.0.5:4001", "socket:/10.0.0.5:4001"),
        *("socket//10.0.0.5:4001", "socket:\\\\10.0.0.5:4001", "//10.0.0.5:4001"),
        *("socket: //10.0.0.5:4001", "raw://10.0.0.5:4001", "tcp 10.0.0.5 4001"),
        *("10.0.0.5 4001", "10.0.0.5, 4001", "10.0.0.5 : 4001", "10.0.0.5 port 4001"),
        *("010.000.000.005:4001", '"10.0.0.5:4001"', "\u200b10.0.0.5\uff1a4001\n"),
    ],
)
def test_raw_bridge(typed):
    assert parse_device(typed) == "socket://10.0.0.5:4001"


@pytest.mark.parametrize(
    ("typed", "device"),
    [
        ("Bridge.local:23", "socket://bridge.local:23"),
        ("tcpbridge:2217", "socket://tcpbridge:2217"),
        ("[FE80::1]:4001", "socket://[fe80::1]:4001"),
        ("RFC2217://bridge:4001", "rfc2217://bridge:4001"),
        ("rfc-2217:bridge:4001", "rfc2217://bridge:4001"),
        ("rfc2217://me:Pw@bridge:1/?Key=A", "rfc2217://me:Pw@bridge:1?Key=A"),
        ("ESPHome://hall/?port_name=A", "esphome://hall/?port_name=A"),
        (
            "esphome-hass://esphome/01A?port_name=A",
            "esphome-hass://esphome/01A?port_name=A",
        ),
        ("/dev/serial/by-path/pci-0:1", "/dev/serial/by-path/pci-0:1"),
        ("ttyUSB0", "/dev/ttyUSB0"),
        ("dev/ttyAMA0", "/dev/ttyAMA0"),
    ],
)
def test_device(typed, device):
    assert parse_device(typed) == device


@pytest.mark.parametrize(
    "typed",
    [
        *(" ", "\0", "socket://bridge:x", "socket://[::1", "esphome://hall:x", "COM3"),
        *("10.0.0.5", "bridge.local", "socket://10.0.0.5", "socket://:4001", ":4001"),
        *("10.0.0.5:0", "10.0.0.5:65536", "10.0.0.256:1", "10.0.0.5.4001", "fe80::1"),
        *("telnet://10.0.0.5:23", "http://10.0.0.5:80", "udp://10.0.0.5:4001"),
        *("10.0.0.5/24", "10.0.0.5:4001:9600", "socket:4001", "2001:db8::1:4001"),
    ],
)
def test_bad_device(typed):
    assert error_of(parse_device, typed) == {"device": "invalid_device"}


@pytest.mark.parametrize(
    ("data", "label"),
    [
        ({"host": "fe80::1", "port": 5000}, "fe80::1"),
        ({"host": "fe80::1", "port": 4001}, "[fe80::1]:4001"),
        ({"device": "device:///dev/ttyUSB0"}, "/dev/ttyUSB0"),
        ({"device": "esphome://me:SECRET@hall/0"}, "esphome://hall/0"),
        *(
            (
                {"device": f"esphome://hall/?port_name=a&{name}=SECRET"},
                "esphome://hall/",
            )
            for name in ("key", "noise_psk", "password")
        ),
    ],
)
def test_label(data, label):
    link_config = LinkConfig({"vendor": "planar"} | data)
    assert link_config.label == label
    assert "SECRET" not in f"{link_config} {link_config.address} {link_config.endpoint}"


def test_ports_of_one_serial_proxy_are_different_links():
    first, again, second = (
        LinkConfig({"vendor": "planar", "device": f"esphome://hall/?{query}"}).address
        for query in ("port_name=a&key=1", "key=2&port_name=a", "port_name=b&key=1")
    )
    assert first == again != second
