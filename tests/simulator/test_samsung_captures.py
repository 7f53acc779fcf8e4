"""The Samsung simulator against real displays, as their owners published on GitHub.

Where a source gives only a reply, the request is framed from the manual.
"""

import asyncio

import pytest

from .samsung_client import SamsungWire
from .sicp import wire_fixture

wire = wire_fixture(SamsungWire)

CAPTURES = [
    # vgavro/samsung-mdc, issue 15: a QM55B-T.
    (
        {"settings": {"on_time": 1670}},
        [
            ("AA 83 00 00 83", "AA FF 00 05 41 83 00 06 86 54"),
        ],
    ),
    # vgavro/samsung-mdc, issue 2.
    (
        {"settings": {"wall": 1, "wall_divider": 0x22, "wall_place": 3}},
        [
            ("AA 89 00 00 89", "AA FF 00 04 41 89 22 03 F2"),
        ],
    ),
    # magik1969/samsung-mdc-protocol, README.
    (
        {
            "id": 3,
            "power": False,
            "muted_in_standby": False,
            "settings": {"volume": 40, "source": 0x25},
        },
        [
            ("AA 00 03 00 03", "AA FF 03 09 41 00 00 28 00 25 01 00 00 9A"),
        ],
    ),
    # museumsvictoria/nodel-recipes, the Samsung display's script.
    (
        {"settings": {"volume": 0, "source": 0x14, "aspect": 0x10}},
        [
            ("AA 00 00 00 00", "AA FF 00 09 41 00 01 00 00 14 10 00 00 6E"),
            ("AA 11 00 01 00 12", "AA FF 00 03 41 11 00 54"),
            ("AA 36 00 00 36", "AA FF 00 03 41 36 01 7A"),
        ],
    ),
    (
        {"id": 1, "settings": {"temperature": 54}},
        [
            ("AA 0D 01 00 0E", "AA FF 01 08 41 0D 00 00 02 00 36 00 8E"),
        ],
    ),
    (
        {"id": 2, "settings": {"auto_power_off": 1}},
        [
            ("AA C6 02 01 81 4A", "AA FF 02 04 41 C6 81 01 8E"),
        ],
    ),
    # bitfocus/companion-module-samsung-display.
    (
        {"id": 1, "power": False},
        [
            ("AA 11 01 01 01 14", "AA FF 01 03 41 11 01 56"),
            ("AA 11 01 01 00 13", "AA FF 01 03 41 11 00 55"),
        ],
    ),
    # vgavro/samsung-mdc, issue 4: a QB75R, framed here from a client's reading.
    (
        {"settings": {"play_via": 0}},
        [
            ("AA 14 FF 01 21 35", "AA FF FF 03 41 14 21 77"),
            ("AA 14 FF 01 60 74", "AA FF FF 03 41 14 60 B6"),
            ("AA 14 FF 01 63 77", "AA FF FF 03 4E 14 01 64"),
        ],
    ),
]


async def replay(link, exchanges):
    for request, reply in exchanges:
        assert await link.send(request) == reply


@pytest.mark.parametrize(("fields", "exchanges"), CAPTURES)
async def test_a_capture_is_reproduced(wire, fields, exchanges):
    await replay(wire(**fields), exchanges)


async def test_an_overlong_layout_is_obeyed_and_ends_the_wall(wire):
    """From vgavro/samsung-mdc, issue 2."""
    link = wire(settings={"wall": 1})
    await replay(
        link,
        [
            ("AA 89 00 23" + " 00" * 34 + " 04 B0", "AA FF 00 04 41 89 00 00 CD"),
            ("AA 84 00 00 84", "AA FF 00 03 41 84 00 C7"),
            ("AA 84 00 01 01 86", "AA FF 00 03 41 84 01 C8"),
        ],
    )
    assert link.rules == ["wrong length"]
    link.bus.breaches.clear()


async def test_a_zero_comes_before_the_first_reply_after_starting(wire):
    """From the README of peternewman/samsung-lfd, which waits 10 s."""
    link = wire(
        id=3,
        power=False,
        start_time=10,
        reported_as={0x21: 0x22},
        settings={"volume": 20},
    )
    await replay(
        link,
        [
            ("AA 11 03 01 01 16", "AA FF 03 03 41 11 01 58"),
        ],
    )
    await asyncio.sleep(10)
    status = "AA FF 03 09 41 00 01 14 00 22 01 00 00 84"
    assert await link.send("AA 00 03 00 03") == f"00 {status}"
    assert await link.send("AA 00 03 00 03") == status
