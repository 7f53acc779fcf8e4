"""Properties of every decoder. The frames are the manuals' and the captures'."""

from itertools import pairwise

from hypothesis import given, settings, strategies as st
import pytest

from custom_components.pro_display.protocol.driver import Decoder
from custom_components.pro_display.protocol.families import FAMILIES

MITSUBISHI, PLANAR, SONY, QBTM = (
    FAMILIES[key] for key in ("mitsubishi", "planar", "sony", "qbtm")
)


def hexes(*frames):
    return [bytes.fromhex(frame) for frame in frames]


REPLIES = {
    MITSUBISHI.driver: hexes(
        "01 30 30 41 42 30 45 02 30 30 43 32 30 33 44 36 30 30 30 31 03 76 0D",
        "01 30 30 41 44 31 32 02 30 30 30 30 36 30 30 30 30 30 38 38 30 30 31 32"
        " 03 02 0D",
        "01 30 30 41 42 30 34 02 42 45 03 01 0D",
    ),
    MITSUBISHI.command_sets["basic"]: [
        b"00!\r",
        b"00vP1\r",
        b"00_r1\r",
        b"00tc1+ 25\r",
    ],
    PLANAR.driver: hexes(
        "21 01 00 00 04 01 00 00 25",
        "21 01 00 00 04 01 00 04 21",
        "21 01 00 00 0A 01 33 37 37 37 37 37 37 03 1B",
    ),
    FAMILIES["nec"].driver: hexes(
        "01 30 30 41 42 30 45 02 30 30 43 32 30 33 44 36 30 30 30 31 03 76 0D",
        "01 30 30 41 42 30 34 02 42 45 03 01 0D",
    ),
    FAMILIES["iiyama"].driver: hexes(
        "21 01 00 00 04 01 00 00 25",
        "21 01 00 00 07 01 AD 0D 00 01 00 87",
        "21 01 00 00 05 01 45 16 16 61",
    ),
    FAMILIES["philips"].driver: hexes(
        "06 01 01 19 01 1E",
        "06 01 01 00 06 00",
        "05 01 00 06 02",
        "0C 01 01 33 37 37 37 37 37 37 03 3C",
        "21 01 00 00 04 01 45 32 52",
    ),
    FAMILIES["samsung"].driver: hexes(
        "AA FF 00 05 41 83 00 06 86 54",
        "AA FF 00 04 41 89 22 03 F2",
        "AA FF 01 03 4E 58 01 AA",
    ),
    FAMILIES["lg"].driver: [
        b"a 01 OK01x",
        b"x 01 OK01x",
        b"f 01 NGffx",
        b"v 01 OK0201x",
        b"y 01 OK001ABCD00001x",
    ],
    SONY.driver: [
        bytes.fromhex("03 0B 53 4F 4E 59 00 00 01 B0 00 00 00"),
        bytes.fromhex("03 0B 53 4F 4E 59 00 00 01 B0 00 00 10") + b"STATret POWER ON",
    ],
    SONY.serial.driver: hexes(
        "02 03 41 01 04 B7", "02 04 41 01 7E 12 2A", "02 04 41 01 05 01 B4"
    ),
    QBTM.driver: [b"QBTM\xf3\x01\x09\x32", b"QBTM\xf3\x51\x51\x51"],
}

every_decoder = pytest.mark.parametrize(
    "driver", REPLIES, ids=lambda driver: driver.__name__
)
quick = settings(derandomize=True, database=None, deadline=None, max_examples=150)


def streams(driver):
    """Return sound frames, pieces of them and random bytes, in any order."""
    frames = st.sampled_from(REPLIES[driver])
    pieces = st.builds(
        lambda frame, a, b: frame[a:b], frames, st.integers(0, 9), st.integers(0, 30)
    )
    return st.lists(frames | pieces | st.binary(max_size=20), max_size=12).map(b"".join)


def chunked(data, stream):
    cuts = data.draw(st.lists(st.integers(0, len(stream)), max_size=30))
    return [stream[a:b] for a, b in pairwise([0, *sorted(cuts), len(stream)])]


def decode(driver, chunks):
    decoder = Decoder(driver.framing)
    return [frame for chunk in chunks for frame in decoder.feed(chunk)]


def test_every_decoder_is_here():
    drivers = {
        driver
        for family in FAMILIES.values()
        for driver in (
            family.driver,
            family.serial and family.serial.driver,
            *family.command_sets.values(),
        )
    }
    assert drivers - {None} == REPLIES.keys()


@every_decoder
@quick
@given(data=st.data())
def test_sound_frames_come_out_whole(driver, data):
    frames = data.draw(st.lists(st.sampled_from(REPLIES[driver]), max_size=8))
    assert decode(driver, chunked(data, b"".join(frames))) == frames


@every_decoder
@quick
@given(data=st.data())
def test_any_chunking_gives_the_same_frames(driver, data):
    stream = data.draw(streams(driver))
    assert decode(driver, chunked(data, stream)) == decode(driver, [stream])


@every_decoder
@quick
@given(data=st.data())
def test_memory_is_bounded_and_no_byte_is_unaccounted_for(driver, data):
    stream = data.draw(streams(driver) | st.binary(max_size=3000))
    noise, frames = [], []
    decoder = Decoder(driver.framing, noise.append)
    for chunk in chunked(data, stream):
        frames += decoder.feed(chunk)
        assert len(decoder.pending) < driver.framing.longest
    frames += decoder.salvage()
    assert sum(map(len, [*noise, *frames, decoder.pending])) == len(stream)
    for frame in frames:
        driver.framing.private(frame)


@every_decoder
@quick
@given(data=st.data())
def test_sound_frames_are_read_again_after_noise(driver, data):
    noise = data.draw(streams(driver))
    frame = data.draw(st.sampled_from(REPLIES[driver]))
    decoder = Decoder(driver.framing)
    decoder.feed(noise)
    # Without a checksum, a frame that was cut short takes bytes from the next ones.
    count = 2 + driver.framing.longest // len(frame)
    found = decoder.feed(frame * count) + decoder.salvage()
    assert found[-1] == frame


@pytest.mark.parametrize(
    ("driver", "false_start"),
    [
        (MITSUBISHI.driver, b"\x0100AB4F\x02"),
        (PLANAR.driver, b"\x21\x01\0\0\x26\x01"),
        (SONY.serial.driver, b"\x02\x3f"),
    ],
)
def test_a_frame_behind_a_false_start_is_salvaged(driver, false_start):
    decoder, frame = Decoder(driver.framing), REPLIES[driver][0]
    assert decoder.feed(false_start + frame) == []
    assert decoder.salvage() == [frame]


@pytest.mark.parametrize("family", [SONY, QBTM], ids=["sdap", "qbtm"])
@quick
@given(
    start=st.sampled_from([b"", b"DA\x04\x0b", b"QBox"]),
    rest=st.binary(min_size=26, max_size=26) | st.binary(min_size=118, max_size=200),
)
def test_any_datagram_is_ignored_or_gives_plain_text(family, start, rest):
    found = family.search.parse(start + rest, "127.0.0.1")
    assert found is None or (found.name.isascii() and found.name.isprintable())
