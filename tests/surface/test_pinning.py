"""The pins let additions pass, and nothing else."""

import pytest

from .pinning import broken

PINNED = {"id": "a", "options": ["x", "y"], "min": 0, "max": 9, "needs": ["slot"]}


@pytest.mark.parametrize(
    "change",
    [
        {},
        {"enabled": True},
        {"options": ["z", "y", "x"]},
        {"min": -1, "max": 10},
        {"needs": []},
    ],
)
def test_additions_pass(change):
    assert broken({"old": PINNED}, {"old": PINNED | change, "new": {}}) == []


@pytest.mark.parametrize(
    "change",
    [
        {"id": "b"},
        {"options": ["x", "z"]},
        {"options": None},
        {"min": 1},
        {"max": 8},
        {"needs": ["slot", "name"]},
    ],
)
def test_losses_fail(change):
    (problem,) = broken({"old": PINNED}, {"old": PINNED | change})
    assert problem.startswith(f"/old/{next(iter(change))} ")


def test_a_rename_fails():
    assert broken({"old": PINNED}, {"new": PINNED}) == ["/old is gone"]
