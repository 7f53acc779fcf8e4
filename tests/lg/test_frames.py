"""A reply lacks its command's first letter, and `x` both ends and starts frames."""

import asyncio
from collections import deque
from contextlib import suppress
from random import Random

from hypothesis import given, settings, strategies as st
import pytest

from custom_components.pro_display.protocol.driver import Decoder, Setup
from custom_components.pro_display.protocol.errors import NoReply
from custom_components.pro_display.protocol.lg import LgDriver, messages
from homeassistant.exceptions import HomeAssistantError

from ..checks import send_raw
from ..link.helpers import watch

seeded = settings(derandomize=True, database=None, deadline=None, max_examples=300)

# Each command has data of its own, and all but the power share a letter with another.
DATA = {
    "ka": "01",
    "kg": "46",
    "mg": "4b",
    "fg": "00",
    "fz": "010202",
    "dz": "000202",
    "fy": "001ABCD00001",
    "dy": "02",
    "dn": "20",
    "mn": "03",
}
REPLIES = [f"{command[1]} 01 OK{data}x".encode() for command, data in DATA.items()]
REPLIES += [b"x 01 OK01x", b"x 3e8 OK11x", b"x 01 NGffx", b"v 01 OK0201x"]


@seeded
@given(
    commands=st.lists(st.sampled_from(list(DATA)), min_size=2, max_size=30),
    random=st.randoms(use_true_random=False),
)
def test_a_late_reply_never_answers_another_question(commands, random):
    """Replies keep their order. Any may be lost, or up to five requests late."""
    client, on_the_way = messages.Client(1), deque()

    def reply_to(request):
        command = request.frame[:2].decode()
        lost = random.random() < 0.15
        on_the_way.append(None if lost else REPLIES[list(DATA).index(command)])
        arriving = max(random.randint(0, len(on_the_way)), len(on_the_way) - 5)
        arrived = filter(None, [on_the_way.popleft() for _ in range(arriving)])
        return next(filter(request.answered_by, arrived), None)

    for command in commands:
        conversation = client.ask(command)
        request = next(conversation)
        with pytest.raises((StopIteration, NoReply)) as end:  # noqa: PT012
            while True:
                reply = reply_to(request)
                request = (
                    conversation.send(reply) if reply else conversation.throw(NoReply())
                )
        assert end.type is NoReply or end.value.value == DATA[command]


def delay_replies(site, clock, random):
    """Make three replies in ten late, in their order. Returns those that were."""
    send, last, late = site.bus.reply, 0.0, []

    def reply(panel, frame, latency):
        nonlocal last
        if random.random() < 0.3:
            latency = random.uniform(3, 7)
            late.append(frame)
        last = max(last + 0.001, clock.now + latency)
        return send(panel, frame, last - clock.now)

    site.bus.reply = reply
    return late


@pytest.mark.parametrize("seed", range(3))
async def test_no_entity_shows_another_ones_late_reply(rig, seed):
    site = await rig.add("lg", settings={"contrast": 11, "brightness": 22})
    shown = {key: watch(site, key) for key in ("contrast", "brightness")}
    late = delay_replies(site, rig.clock, Random(seed))
    await asyncio.sleep(1800)
    assert sum(frame.startswith(b"g") for frame in late) > 5
    assert set(shown["contrast"]) <= {"11", "unknown", "unavailable"}
    assert set(shown["brightness"]) <= {"22", "unknown", "unavailable"}


@pytest.mark.parametrize("seed", range(6))
async def test_no_raw_command_returns_another_ones_late_reply(rig, seed):
    site = await rig.add("lg", settings={"contrast": 11, "brightness": 22})
    random = Random(seed)
    delay_replies(site, rig.clock, random)
    # The date has the power's letter. The simulator's is 1 January 2024.
    right = {"kg ff": "g 01 OK0bx", "mg ff": "g 01 OK16x", "fa ff": "a 01 OK0e0101x"}
    replies = {command: set() for command in right}
    for command in random.choices(list(right), k=400):
        with suppress(HomeAssistantError):
            replies[command].add((await send_raw(site, command))["text"])
    assert replies == {command: {reply} for command, reply in right.items()}


@seeded
@given(
    noise=st.lists(
        st.binary(max_size=8)
        | st.text("x 01OKNGaf\r", max_size=12).map(str.encode)
        | st.builds(lambda f, n: f[:n], st.sampled_from(REPLIES), st.integers(0, 12)),
        max_size=6,
    ).map(b"".join),
    frames=st.lists(st.sampled_from(REPLIES), min_size=2, max_size=6),
    size=st.integers(1, 40),
)
def test_the_decoder_finds_its_place_after_noise(noise, frames, size):
    """A frame is lost only if its `x` could be the end of a reply that was cut."""
    decoder, stream = Decoder(LgDriver.framing), noise + b"".join(frames)
    chunks = (stream[at : at + size] for at in range(0, len(stream), size))
    found = [frame for chunk in chunks for frame in decoder.feed(chunk)]
    kept = frames[1:] if frames[0].startswith(b"x") else frames
    assert found[-len(kept) :] == kept


def test_half_a_byte_does_not_take_the_next_replys_letter():
    assert Decoder(LgDriver.framing).feed(b"g 01 OK4x 01 OK01x") == [b"x 01 OK01x"]


@pytest.mark.parametrize(
    ("frame", "shown"),
    [
        (b"y 01 OK001ABCD00001x", b"y 01 OK"),
        (b"n 01 OK82c0a80102x", b"n 01 OK82"),
        (b"y 01 OK01x", None),
        (b"sn 01 82 ff\r", None),
    ],
)
def test_what_identifies_a_display_is_private(frame, shown):
    private = LgDriver.framing.private(frame)
    assert (private and frame[: private.start]) == shown


# The reads are those of a 75UH5F-HJ and a 55VX1D-B, as their owners published them.
@pytest.mark.parametrize(
    ("request_", "reply", "meaning"),
    [
        ("fv 01 ff", "v 01 OK3735554835462d484ax", "read model: model = 75UH5F-HJ"),
        ("fz 01 ff", "z 01 OK041350x", "read firmware: firmware = 04.13.50"),
        ("xb 01 ff", "b 01 OKa0x", "read source: source = HDMI 1"),
        ("dx 01 ff", "x 01 OK01x", "read picture_mode: picture_mode = general"),
        ("sv 01 02 ff", "v 01 OK0201x", "read signal: signal = on"),
        ("kf 01 ff", "f 01 NGffx", "read volume: refused"),
        (
            "dz 01 ff",
            "z 01 OK000202x",
            "read tiling: tiling = off, tiling_columns = 2, tiling_rows = 2",
        ),
        (
            "dd 01 ff",
            "d 01 OKffx",
            "set tiling = on, tiling_columns = 15, tiling_rows = 15: accepted",
        ),
        ("dd 01 11", "d 01 OK11x", "set tiling = off: accepted"),
        ("mc 01 43", "c 01 OK43x", "keys: menu: accepted"),
        ("dw 01 ff", "w 01 OK02x", "read self_diagnosis: self_diagnosis = absent"),
        ("mg 01 ff", "a 01 OK01x", "read brightness: None"),
        ("fi 01 ff", "i 01 OK02x", "None: None"),
    ],
)
def test_explaining(request_, reply, meaning):
    driver, asked = LgDriver(1, Setup()), f"{request_}\r".encode()
    said = driver.explain_request(asked), driver.explain_reply(reply.encode(), asked)
    assert ": ".join(map(str, said)) == meaning
