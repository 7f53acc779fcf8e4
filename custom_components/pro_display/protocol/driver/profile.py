"""What one display has, where the models of its family differ."""

from collections.abc import Callable, Iterable, Mapping
from typing import Any

type Fact = bool | int | str


class Profile:
    """What has been learned about a display by reading. Nothing is ever taken out.

    A refusal may only mean "not in this state", so it proves no absence.
    """

    def __init__(self, stored: Mapping[str, Any]) -> None:
        self._facts: dict[str, Fact] = dict(stored.get("facts", {}))
        self._lists: dict[str, list[Fact]] = {
            name: list(items) for name, items in stored.get("lists", {}).items()
        }
        self.on_change: Callable[[], None] = lambda: None

    def fact(self, name: str) -> Fact | None:
        """Return something that was noted, such as the model's generation."""
        return self._facts.get(name)

    def note(self, name: str, fact: Fact) -> None:
        """Record something that the display has shown."""
        if self._facts.get(name) != fact:
            self._facts[name] = fact
            self.on_change()

    def items(self, name: str) -> tuple[Fact, ...]:
        """Return a list that was added to, such as the codes of the sources."""
        return tuple(self._lists.get(name, ()))

    def add(self, name: str, items: Iterable[Fact]) -> None:
        """Add to a list whatever it lacks."""
        known = self.items(name)
        if new := [item for item in dict.fromkeys(items) if item not in known]:
            self._lists[name] = [*known, *new]
            self.on_change()

    def facts(self, prefixes: tuple[str, ...]) -> dict[str, Fact]:
        """Return the facts whose names begin in one of some ways."""
        return {k: fact for k, fact in self._facts.items() if k.startswith(prefixes)}

    def merge(
        self, facts: Mapping[str, Fact], lists: Mapping[str, Iterable[Fact]]
    ) -> bool:
        """Add the facts and items that it lacks. Returns whether there were any."""
        before = self.as_data()
        self._facts = {**facts, **self._facts}
        for name, items in lists.items():
            if merged := list(dict.fromkeys((*self.items(name), *items))):
                self._lists[name] = merged
        if grown := self.as_data() != before:
            self.on_change()
        return grown

    def as_data(self) -> dict[str, Any]:
        """Return a copy as plain data, to be stored."""
        lists = {name: list(items) for name, items in self._lists.items()}
        return {"facts": dict(self._facts), "lists": lists}
