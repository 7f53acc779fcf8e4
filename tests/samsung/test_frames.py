"""Replies are found among noise, and matched to their requests."""

import pytest

from simulator.faults import Fault

from ..checks import fails, refresh
from .helpers import accepted, add, answer_with, summed

BRIGHTNESS = accepted("58 2A")


@pytest.mark.parametrize(
    "before",
    [
        summed("58 00 00"),
        accepted("58 05")[:-1] + b"\0",
        accepted("58 05", display_id=1),
        accepted("24 05"),
        summed("FF 00 03 4E 24 01"),
        summed("FF 00 01 41"),
        bytes.fromhex("00 AA AA FF 00 03 42"),
    ],
    ids=["echo", "sum", "other_id", "other_code", "other_refusal", "short", "noise"],
)
async def test_what_does_not_answer_a_read(rig, before):
    site = await add(rig)
    answer_with(site, {summed("58 00 00"): before + BRIGHTNESS})
    assert (await refresh(site, "brightness")).state == "42"


@pytest.mark.parametrize(
    "other",
    [accepted("CA 91 00"), summed("FF 00 04 4E CA 91 01")],
    ids=["value", "refusal"],
)
async def test_a_reply_must_have_the_sub_command(rig, other):
    site = await add(rig, "failover")
    replies = other + accepted("CA 81 01")
    answer_with(site, {summed("CA 00 01 81"): replies})
    assert (await refresh(site, "failover")).state == "on"


@pytest.mark.parametrize("refusal", ["04 4E CA 81 01", "03 4E CA 01"])
async def test_a_refusal_may_leave_the_sub_command_out(rig, refusal):
    site = await add(rig, "failover")
    answer_with(site, {summed("CA 00 02 81 01"): summed(f"FF 00 {refusal}")})
    with fails("refused"):
        await site.set("failover", True)


async def test_replies_in_pieces(rig, monkeypatch):
    site = await rig.start("samsung", (0,))
    monkeypatch.setattr(site.bus.faults, "draw", lambda: Fault.SPLIT)
    await site.connect()
    assert site.state("brightness").state == "70"
