"""The terms in which a row says how the generations differ."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple

from ..controls import Choice
from .models import ALL, OTHER, Generation


class At(NamedTuple):
    """Where a function lives, and which displays are asked for it."""

    code: int | str
    """A parameter's page and opcode as a number, or a command's code as text."""
    listed: Generation = ALL
    """Those whose manuals have it."""
    also: Generation = OTHER
    """Those that may have it all the same."""


@dataclass(frozen=True)
class Varied(Choice):
    """A choice whose options are not all on every generation."""

    only: Mapping[Generation, str]
    """The options that just some have, separated by spaces."""

    def on(self, generation: Generation) -> Choice:
        """Return one generation's options. Where no manual says, that is each code."""
        if generation is OTHER:
            firsts = (name for name, c in self.codes.items() if self.decode(c) == name)
            return Choice({name: self.codes[name] for name in firsts})
        others = (names for own, names in self.only.items() if generation not in own)
        return self.without(*" ".join(others).split())


class Inputs(Choice):
    """A choice among whichever inputs the display has."""
