"""Recorded frames in words."""

import pytest

from custom_components.pro_display.protocol.driver import Setup
from custom_components.pro_display.protocol.qbtm import FAMILY

DRIVER = FAMILY.driver(0, Setup(unverified=True))


@pytest.mark.parametrize(
    ("data", "words"),
    [
        ("F4 8B 07 FE 09", "ID 7: read brightness"),
        ("F4 8B 07 FE 57", "ID 7: read parameter 57H"),
        ("F5 8A 07 FE 01 0B", "ID 7: set source = HDMI"),
        ("F5 8A 07 FE 6B 00", "ID 7: set key_lock = on"),
        ("F5 8A 07 FE 01 05", "ID 7: set parameter 01H = 5"),
        ("F4 8A 07 FD 59", "ID 7: press menu"),
        ("F4 8A 07 FD 01", "ID 7: press key 01H"),
        ("F5 8A 07 FD 59", None),
        ("F4", None),
    ],
)
def test_request(data, words):
    assert DRIVER.explain_request(b"QBTM" + bytes.fromhex(data)) == words


def test_reply():
    assert DRIVER.explain_reply(b"QBTM\xf3\x07\x28\x1e", None) == "ID 7: volume = 30"
