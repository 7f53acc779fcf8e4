"""Recorded frames in words."""

import pytest

from custom_components.pro_display.protocol.driver import Setup
from custom_components.pro_display.protocol.sony import FAMILY

from .manuals import MEDICAL

SETUP = Setup(model=MEDICAL, unverified=True)
SERIAL = FAMILY.serial.driver(1, SETUP)
SDCP = FAMILY.driver(0, SETUP)


def framed(addresses, block):
    body = bytes.fromhex(addresses + block)
    return bytes([2, len(body), *body, -(len(body) + sum(body)) % 256])


def packet(kind, data):
    return b"\x03\x0bSONY\x00\x07" + bytes([kind, 0xB0, 0, 0, len(data)]) + data


@pytest.mark.parametrize(
    ("block", "words"),
    [
        ("21 80 80", "set source = DVI"),
        ("23 02 FF", "set tint = -1"),
        ("29 35", "set tally_green = on"),
        ("2A 30", "set remote_control = off"),
        ("2C 03", "start auto_chroma_adjust"),
        ("2D 41", "set scan = zoom, aspect = 16_9"),
        ("31 4F 04 00", "set pip = on, pip_position = 4, pip_source = rgb"),
        ("25 43", "load memory 3"),
        ("25 40", "reset picture"),
        ("65 D4", "read memory 20"),
        ("42 03", "copy white balance"),
        ("60 41", "read status"),
        ("2E 01", "command 2EH = 01"),
    ],
)
def test_serial_request(block, words):
    assert SERIAL.explain_request(framed("0141", block)) == f"ID 1: {words}"


@pytest.mark.parametrize(
    ("block", "words"),
    [
        ("04", "accepted"),
        ("05 04", "refused (NAK, checksum error)"),
        ("7E 22", "remote_control = off"),
        ("70 41 83 11", "source = DVI, color_temperature = low, component_level"),
        ("75 C1 50" + " 01" * 24 + " 41", "name = A, contrast = 80"),
        ("72", "command 72H"),
    ],
)
def test_serial_reply(block, words):
    explained = SERIAL.explain_reply(framed("4101", block), None)
    assert explained.startswith(f"ID 1: {words}")


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (b"STATset CONTRAST 80", "set contrast = 80"),
        (b"STATset INPUTSEL YC", "set source = Y/C"),
        (b"STATset AUTOADJ", "start auto_chroma_adjust"),
        (b"INFObutton MENUENT", "press enter"),
        (b"STATget POWER", "read power"),
        (b"STATset RESET", "STATset RESET"),
    ],
)
def test_network_request(text, words):
    assert SDCP.explain_request(packet(0, text)) == f"ID 7: {words}"


@pytest.mark.parametrize(
    ("kind", "data", "words"),
    [
        (1, b"", "accepted"),
        (1, b"STATret POWER ON\0", "power = ON"),
        (1, b"STATret \xff?", "no status"),
        (0, b"\x01\x80", "refused (NG, asleep or not applicable)"),
        (0, b"\x77\x77", "refused (NG, 7777H)"),
    ],
)
def test_network_reply(kind, data, words):
    assert SDCP.explain_reply(packet(kind, data), None) == f"ID 7: {words}"


@pytest.mark.parametrize("driver", [SERIAL, SDCP])
@pytest.mark.parametrize("frame", [b"", b"\x02\x03\x01\x41\x6e\x00", bytes(20)])
def test_what_is_no_request(driver, frame):
    assert driver.explain_request(frame) is None
