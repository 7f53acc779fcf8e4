"""The terms in which a row says how the generations differ."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple, override

from ..controls import Choice, Range, Toggle, Value
from .models import ALL, NO_MANUAL, OTHER, Generation


class At(NamedTuple):
    """A function's code, and which generations are asked for the function."""

    code: int | str
    """A parameter's page and opcode as a number, or a command's code as text."""
    listed: Generation = ALL
    """The generations whose manuals list the function."""
    also: Generation = OTHER
    """The generations that may have the function although no manual lists it."""


@dataclass(frozen=True)
class Varied(Choice):
    """A choice whose options are not all on every generation."""

    only: Mapping[Generation, str]
    """By generations, the options that only they have, separated by spaces."""

    def on(self, generation: Generation) -> Choice:
        """Return a generation's options. With no manual: every code, by first name."""
        if generation in NO_MANUAL:
            firsts = (name for name, c in self.codes.items() if self.decode(c) == name)
            return Choice({name: self.codes[name] for name in firsts})
        others = (names for own, names in self.only.items() if generation not in own)
        return self.without(*" ".join(others).split())


class Inputs(Choice):
    """A choice among whichever inputs the display has."""


class AnyModeIsOn(Toggle):
    """A switch for a parameter that has several modes of being on."""

    @override
    def decode(self, code: int) -> bool | None:
        return code > self.on or super().decode(code)


class InFives(Range):
    """A number that is sent as it is, and not as a count of its steps of five."""

    @override
    def at(self, code: int) -> int:
        return code

    @override
    def encode(self, value: Value) -> int:
        return self.step * super().encode(value)
