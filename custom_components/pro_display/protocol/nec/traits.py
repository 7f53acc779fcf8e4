"""What has been learned about one display, and the rows that follow from that."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from functools import lru_cache

from ..controls import SOURCE, Choice, Control, Kind, Range
from ..driver import Profile
from . import inputs
from .catalog import BASIC, CONTROLS
from .models import OTHER, SPX, UHD, E, Generation, generation_of
from .rows import At, Inputs, Varied

_MODEL = "model"
_LISTED = "listed_inputs"
_SEEN = "seen_inputs"
_SCHEDULES = "schedules"
HIGHEST = "highest_"
# The UHD codes these otherwise than later models do, and its highest code is lower.
_UHD_KINDS = {
    row.key: row.kind
    for row in CONTROLS
    if row.key in ("slot_power", "upscaling", "image_rotation")
    and row.wire.listed is UHD
    and isinstance(row.kind, Choice)
}


class Traits:
    """Reads and adds to a display's profile."""

    def __init__(self, profile: Profile, model: str | None) -> None:
        self._profile = profile
        self._configured_model = model

    @property
    def model(self) -> str | None:
        """The model's name: empty if the display refused, None until it is asked."""
        noted = self._profile.fact(_MODEL)
        return self._configured_model if noted is None else str(noted)

    @property
    def generation(self) -> Generation:
        """The generation whose tables apply."""
        return generation_of(self.model or "")

    @property
    def input_generation(self) -> Generation:
        """The generation for inputs. OTHER counts as SPX if its inputs end at HDMI."""
        generation = self.generation
        old = generation is OTHER and self._highest(SOURCE) == inputs.HDMI
        return SPX if old else generation

    @property
    def lists_inputs(self) -> bool:
        """Whether the display has listed its inputs."""
        return bool(self._profile.items(_LISTED))

    @property
    def schedule_format(self) -> str | None:
        """The schedule format that the display answered in, where no manual says."""
        noted = self._profile.fact(_SCHEDULES)
        return None if noted is None else str(noted)

    @property
    def sources(self) -> Choice:
        """The display's inputs by name."""
        # A stored list of an E series' inputs may lack the tuner.
        listed = [] if self.generation is E else self._codes(_LISTED)
        own = listed or inputs.usual(
            self.input_generation, self._highest(SOURCE) or 0xFF
        )
        return inputs.named(self.generation, {*own, *self._codes(_SEEN)})

    def note_model(self, model: str) -> None:
        """Record the model's name, unless one is recorded already."""
        if not self._profile.fact(_MODEL):
            self._profile.note(_MODEL, model)

    def note_inputs(self, codes: Iterable[int]) -> None:
        """Record the display's own list of inputs."""
        self._profile.add(_LISTED, filter(None, codes))

    def note_source(self, code: int) -> None:
        """Record the input in use, if no list has it."""
        if code and self.sources.decode(code) is None:
            self._profile.add(_SEEN, [code])

    def note_schedule_format(self, name: str) -> None:
        """Record the format of the display's schedules."""
        self._profile.note(_SCHEDULES, name)

    def note_highest(self, key: str, code: int) -> None:
        """Record the highest maximum seen. A lower one may only hold for one input."""
        if code > self._highest(key):
            self._profile.note(HIGHEST + key, code)

    def rows(self) -> list[Control[At]]:
        """Return what to ask for, which is little until the generation is known."""
        return list(self.adapt(BASIC if self.model is None else self.generation_rows))

    @property
    def generation_rows(self) -> tuple[Control[At], ...]:
        """The catalog's rows for the display's generation."""
        return _rows_of(self.generation)

    def adapt(self, rows: Iterable[Control[At]]) -> Iterator[Control[At]]:
        """Give rows this display's own options and ranges."""
        sources, generation = self.sources, self.generation
        options = sources.as_options().codes
        for row in rows:
            kind = row.kind
            if isinstance(kind, Inputs):
                # Code 0 is no input, and is not among any display's own.
                codes = kind.codes.items()
                kind = Choice(
                    {n: options.get(n, 0) for n, c in codes if n in options or not c}
                )
            elif isinstance(kind, Varied):
                kind = kind.on(generation)
            elif generation is OTHER and self._has_uhd_codes(row.key):
                kind = _UHD_KINDS[row.key]
            kind = (
                sources
                if row.key == SOURCE
                else _limit_to(kind, self._highest(row.key))
            )
            yield row if kind is row.kind else replace(row, kind=kind)

    def _has_uhd_codes(self, key: str) -> bool:
        kind = _UHD_KINDS.get(key)
        return kind is not None and self._highest(key) == max(kind.codes.values())

    def _codes(self, name: str) -> list[int]:
        return [int(code) for code in self._profile.items(name)]

    def _highest(self, key: str) -> int:
        return int(self._profile.fact(HIGHEST + key) or 0)


def is_centered(kind: Kind) -> bool:
    """Return whether a range has its zero half-way, wherever it ends."""
    return isinstance(kind, Range) and kind.minimum < 0


@lru_cache
def _rows_of(generation: Generation) -> tuple[Control[At], ...]:
    def has(row: Control[At], generation: Generation) -> bool:
        return generation in row.wire.listed | row.wire.also

    if generation is not E:
        return tuple(row for row in CONTROLS if has(row, generation))
    # A transcription may be incomplete, so the E series is also asked for the rest.
    own = {row.key for row in CONTROLS if has(row, E)}
    return tuple(row for row in CONTROLS if has(row, E if row.key in own else OTHER))


def _limit_to(kind: Kind, highest: int) -> Kind:
    if not highest:
        return kind
    if is_centered(kind):
        lowest = -(highest // 2)
        return Range(lowest, lowest + highest, origin=lowest)
    if isinstance(kind, Choice):
        # The highest code does not tell which of the lower ones exist.
        above = [name for name, code in kind.codes.items() if code > highest]
        if 0 < len(above) < len(kind.codes):
            return kind.without(*above)
    return kind
