"""What is known about one display, and how."""

from collections.abc import Callable, Iterable, Mapping
from contextlib import suppress
from dataclasses import dataclass, replace
from enum import StrEnum, auto
from functools import lru_cache
from typing import Any

from ..controls import (
    Control,
    Detected,
    Faults,
    Kind,
    Label,
    Problem,
    Range,
    Reading,
    Status,
    Value,
    Values,
)
from ..errors import BadRequest

_PLACEHOLDER = set("0 -.?")


@dataclass(frozen=True, kw_only=True)
class Identity:
    """What a display says about itself. Anything may be missing."""

    model: str | None = None
    serial: str | None = None
    firmware: str | None = None
    mac: str | None = None
    foreign: bool = False
    """It named a model to which the same commands may mean other things, or none."""


def real_serial(serial: str | None) -> str | None:
    """Return a serial number, unless it is blank or a factory's placeholder."""
    if not serial or set(serial) <= _PLACEHOLDER or len(set(serial)) == 1:
        return None
    return serial


def bare_model(model: str | None) -> str:
    """Return a model's name without its case and punctuation, to compare it."""
    return "".join(filter(str.isalnum, model or "")).upper()


class Origin(StrEnum):
    """How a value came to be held."""

    READ = auto()
    ACKNOWLEDGED = auto()
    REMEMBERED = auto()
    """From before a restart or a change of source. It is shown, and decides nothing."""
    UNKNOWN = auto()


class DisplayState:
    """The values of a display's controls, each with its origin."""

    def __init__(
        self,
        controls: Mapping[str, Control[Any]],
        scope_of: Callable[[str], str | None],
    ) -> None:
        self._controls = controls
        self._scope_of = scope_of
        self._maxima: dict[str, int] = {}
        # For a value that was read, the mark at which it was. Acknowledged is 0.
        self._marks: dict[str, int] = {}
        # What settings that cannot be read hold for the sources and modes not in use.
        self._elsewhere: dict[str, Values] = {}
        self.mark = 0
        """Counts the reads, so that a value can be told to be newer than a moment."""
        self.values: Values = {}
        """What is shown, whatever its origin. None is unknown."""
        self.identity: Identity | None = None
        self.notes: dict[str, bool | int] = {}
        """What a driver must not forget over a restart, and cannot ask the display."""
        self.on_change: Callable[[], None] = lambda: None

    def kind(self, key: str) -> Kind:
        """Return a control's kind, with the maximum that the display reported."""
        kind = self._controls[key].kind
        if key in self._maxima and isinstance(kind, Range):
            return _up_to(kind, self._maxima[key])
        return kind

    def origin(self, key: str) -> Origin:
        """Return how a value came to be held."""
        if self.values.get(key) is None:
            return Origin.UNKNOWN
        if key not in self._marks:
            return Origin.REMEMBERED
        return Origin.READ if self._marks[key] else Origin.ACKNOWLEDGED

    def known(self, key: str) -> Value:
        """Return a value if it was read or acknowledged, and may decide something."""
        return self.values.get(key) if key in self._marks else None

    def is_fresh(self, key: str, mark: int) -> bool:
        """Return whether a value has been read since a mark."""
        return self._marks.get(key, 0) > mark

    def update(
        self, values: Mapping[str, Value], origin: Origin = Origin.ACKNOWLEDGED
    ) -> None:
        """Take values."""
        self.mark += 1
        changed: Values = {}
        for key in values.keys() & self._controls.keys():
            if origin is Origin.REMEMBERED:
                self._marks.pop(key, None)
            else:
                self._marks[key] = self.mark if origin is Origin.READ else 0
            if key not in self.values or self.values[key] != values[key]:
                changed[key] = values[key]
        if changed:
            self._change(changed, values)
            self.on_change()

    def doubt(self, keys: Iterable[str]) -> None:
        """Make values remembered, as something may have changed them."""
        for key in keys:
            self._marks.pop(key, None)

    def forget(self, keys: Iterable[str]) -> None:
        """Make values unknown, for every source and mode."""
        unknown: Values = dict.fromkeys(keys)
        for key in unknown:
            self._elsewhere.pop(key, None)
        self.update(unknown)

    def set_scoped(self, key: str, values: Mapping[str, Value]) -> None:
        """Replace what a setting that cannot be read holds for each source or mode."""
        self._elsewhere[key] = elsewhere = dict(values)
        scope = self._scope_of(key)
        self.update({key: None if scope is None else elsewhere.pop(scope, None)})

    def maximum(self, key: str) -> int | None:
        """Return the maximum that the display reported for a range, if it has."""
        return self._maxima.get(key)

    def set_maximum(self, key: str, maximum: int) -> None:
        """Take the maximum that the display reports for a range."""
        if self._is_new_maximum(key, maximum):
            self._maxima[key] = maximum
            self.on_change()

    def memo(self, key: str) -> dict[str, Any]:
        """Return what to keep of a control over a restart, as plain data."""
        memo: dict[str, Any] = {"value": self.values.get(key)}
        if key in self._maxima:
            memo["maximum"] = self._maxima[key]
        if self._elsewhere.get(key):
            memo["elsewhere"] = dict(self._elsewhere[key])
        return memo

    def restore(self, key: str, memo: Mapping[str, Any]) -> None:
        """Take a memo back, unless the display has already said more."""
        control = self._controls[key]
        if key in self.values or not (control.is_setting or control.poll):
            return
        maximum = memo.get("maximum")
        if isinstance(maximum, int) and self._is_new_maximum(key, maximum):
            self._maxima[key] = maximum
        if (value := self._recall(key, memo.get("value"))) is not None:
            self.values[key] = value
        if elsewhere := memo.get("elsewhere"):
            self._elsewhere[key] = {
                scope: self._recall(key, kept) for scope, kept in elsewhere.items()
            }

    def _is_new_maximum(self, key: str, maximum: int) -> bool:
        kind = self.kind(key)
        if not isinstance(kind, Range) or maximum <= kind.minimum:
            return False
        return kind.provisional or maximum != kind.maximum

    def _recall(self, key: str, stored: Any) -> Value:
        """Return a stored value, unless the control can no longer have it."""
        match self.kind(key), stored:
            case _, None:
                return None
            case Faults(), [*names]:
                return tuple(names)
            case Status(options), str(option) if option in options:
                return option
            case Label(), str(text):
                return text
            case Reading() | Problem() | Detected(), int() | float() as measured:
                return measured
            case kind, _:
                with suppress(BadRequest):
                    return kind.check(stored)
        return None

    def _change(self, changed: Values, given: Mapping[str, Value]) -> None:
        """Take values, and show what is assumed for a new source or mode."""
        scopes = {
            key: self._scope_of(key)
            for key, control in self._controls.items()
            if control.poll is None and not changed.keys().isdisjoint(control.kept_per)
        }
        before = {key: self.values.get(key) for key in scopes}
        self.values |= changed
        for key, old in scopes.items():
            if (new := self._scope_of(key)) == old:
                continue
            elsewhere = self._elsewhere.setdefault(key, {})
            if before[key] is not None and old is None:
                # It was set under a source that nobody knows, which may be any.
                elsewhere.clear()
            elif before[key] is not None and old is not None:
                elsewhere[old] = before[key]
            kept = None if new is None else elsewhere.pop(new, None)
            if key not in given:
                self.values[key] = kept


@lru_cache(maxsize=256)
def _up_to(kind: Range, maximum: int) -> Range:
    return replace(kind, maximum=maximum, provisional=False)
