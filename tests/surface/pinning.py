"""Compares the product with pins: facts that an earlier version wrote down.

`PIN_SURFACE=1 pytest tests/surface` adds what is new to the pins. It never drops one.
"""

from collections import defaultdict
from functools import cache
import json
import operator
import os
from pathlib import Path

RECORDING = os.environ.get("PIN_SURFACE") == "1"
FOLDER = Path(__file__).with_name("pins")

# How a fact of these names may change, given the pinned one and today's.
_LEEWAY = {
    "min": operator.ge,
    "max": operator.le,
    "needs": lambda pinned, today: set(today) <= set(pinned),
}


def broken(pinned, today, path=""):
    """Return the pinned facts that no longer hold. Additions break none."""
    if isinstance(pinned, dict) and isinstance(today, dict):
        return [
            problem
            for key, fact in pinned.items()
            for problem in (
                broken(fact, today[key], f"{path}/{key}")
                if key in today
                else [f"{path}/{key} is gone"]
            )
        ]
    if leeway := _LEEWAY.get(path.rpartition("/")[2]):
        holds = leeway(pinned, today)
    elif isinstance(pinned, list) and isinstance(today, list):
        return [f"{path} lost {item!r}" for item in pinned if item not in today]
    else:
        holds = pinned == today
    return [] if holds else [f"{path} was {pinned!r}, and is {today!r}"]


@cache
def read(name):
    """Return a file's pins, by case."""
    cases, path = defaultdict(dict), FOLDER / f"{name}.json"
    for group in json.loads(path.read_text()) if path.exists() else []:
        for case in group["cases"]:
            cases[case] |= group["pins"]
    return dict(cases)


def hold(name, case, today):
    """Fail unless everything that is pinned for a case is among today's facts."""
    today = json.loads(json.dumps(today))
    _check(name, case, today)
    if RECORDING:
        _write(name, case, today)


def keep(name, case, written):
    """Record what a version stored, once: a later one must still open that."""
    if RECORDING and case not in read(name):
        _write(name, case, json.loads(json.dumps(written)))


def hold_as_kept(name, case, written):
    """Fail if today's version stores less than the one whose data was recorded."""
    keep(name, case, written)
    _check(name, case, json.loads(json.dumps(written)))


def _check(name, case, today):
    assert RECORDING or case in read(name), f"{case} has no pins in {name}.json"
    problems = broken(read(name).get(case, {}), today)
    assert not problems, "\n".join([f"{case}:", *problems])


def _write(name, case, facts):
    """Write one pin a line, each once for all the cases that share it."""
    read(name)[case] = facts
    sharers, groups = defaultdict(list), defaultdict(list)
    for each, pins in sorted(read(name).items()):
        for key, fact in sorted(pins.items()):
            line = json.dumps({key: fact}, ensure_ascii=False)[1:-1]
            sharers[line].append(each)
    for line, cases in sharers.items():
        groups[json.dumps(cases)].append(line)
    blocks = (
        f'{{"cases": {cases}, "pins": {{\n  {",\n  ".join(lines)}\n}}}}'
        for cases, lines in groups.items()
    )
    (FOLDER / f"{name}.json").write_text(f"[\n{',\n'.join(blocks)}\n]\n")
