"""Back a simulator up in any state, scramble it, restore it, and compare.

Each family gives a `States`, which knows its simulator and none of the driver's tables.
"""

from abc import ABC, abstractmethod
from copy import deepcopy
from random import Random

from .checks import refresh


class States(ABC):
    """Every state that one simulated display can hold."""

    never_backed_up = frozenset()
    """The names in a snapshot that the docs say no backup holds, such as the ID."""

    @abstractmethod
    def scramble(self, panel, random):
        """Put a display that is on into a state that its own menu could reach."""

    @abstractmethod
    def snapshot(self, panel):
        """Return its whole state by name, schedules and unreadable settings too."""

    def keys_of(self, name):
        """Return the keys under which a report may account for a name."""
        return {name}


async def check_round_trip(site, states, seed):
    """See that a restore leaves no difference that its report does not list."""
    random, panel = Random(seed), site.panel
    states.scramble(panel, random)
    original = deepcopy(states.snapshot(panel))
    await refresh(site)
    backup = await site.call("pro_display.get_settings", response=True)
    assert states.snapshot(panel) == original, "a backup only reads"

    states.scramble(panel, random)
    scrambled = deepcopy(states.snapshot(panel))
    assert scrambled != original
    await refresh(site)
    report = await site.call(
        "pro_display.apply_settings", backup=backup, include_tiling=True, response=True
    )
    assert (report["failed"], report["error"]) == ([], None)

    listed = {*backup["unread"], *report["skipped"], *report["refused"]}
    restored, wrong = states.snapshot(panel), {}
    for name in original.keys() | restored.keys():
        was, between, now = (s.get(name) for s in (original, scrambled, restored))
        excused = name in states.never_backed_up or states.keys_of(name) & listed
        # What is not put back must at least be left alone.
        if now != was and not (excused and now == between):
            wrong[name] = {"original": was, "scrambled": between, "restored": now}
    assert wrong == {}, (seed, listed)
    return backup, report
