"""What is known about one display."""

from collections.abc import Callable, Iterable, Mapping
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Any

from .controls import POWER, Control, Kind, Range, Value, Values
from .errors import BadRequest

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


class DisplayState:
    """The values of a display's controls, and what was remembered of them."""

    def __init__(self, controls: Mapping[str, Control[Any]]) -> None:
        self._controls = controls
        self._reported: dict[str, Range] = {}
        self._remembered: Values = {}
        self.values: Values = {}
        self.identity: Identity | None = None
        self.notes: dict[str, bool | int] = {}
        """What a driver must not forget over a restart, and cannot ask the display."""
        self.on_change: Callable[[], None] = lambda: None

    def kind(self, key: str) -> Kind:
        """Return a control's kind, with the maximum that the display reported."""
        return self._reported.get(key) or self._controls[key].kind

    def known(self, key: str) -> Value:
        """Return a value if it was read or acknowledged, and may decide something."""
        return self.values.get(key)

    def update(self, values: Mapping[str, Value]) -> None:
        """Take values that were read or acknowledged."""
        changed = {
            key: value
            for key, value in values.items()
            if key in self._controls
            and (key not in self.values or self.values[key] != value)
        }
        if changed:
            self.values |= changed
            self.on_change()

    def forget(self, keys: Iterable[str]) -> None:
        """Make values unknown."""
        self.update(dict.fromkeys(keys))

    def set_maximum(self, key: str, maximum: int) -> None:
        """Take the maximum that the display reports for a range."""
        kind = self.kind(key)
        if not isinstance(kind, Range) or maximum <= kind.minimum:
            return
        if kind.provisional or maximum != kind.maximum:
            self._reported[key] = replace(kind, maximum=maximum, provisional=False)
            self.on_change()

    def memo(self, key: str) -> dict[str, Any]:
        """Return what to keep of a setting over a restart, as plain data."""
        memo: dict[str, Any] = {
            "value": self.values.get(key, self._remembered.get(key))
        }
        if key in self._reported:
            memo["maximum"] = self._reported[key].maximum
        return memo

    def restore(self, key: str, memo: Mapping[str, Any], *, assumed: bool) -> None:
        """Take a memo back. What can be read is shown only if it cannot be just now."""
        if key in self.values:
            return
        if isinstance(maximum := memo.get("maximum"), int):
            self.set_maximum(key, maximum)
        with suppress(BadRequest):
            value = self.kind(key).check(memo.get("value"))
            if assumed:
                self.values[key] = value
            else:
                self._remembered[key] = value

    @property
    def remembered_power(self) -> Value:
        """The power state from before the restart."""
        return self._remembered.get(POWER)

    def show_remembered(self) -> None:
        """Fall back on the values from before the restart, in standby."""
        missing = self._remembered.keys() - self.values.keys() - {POWER}
        self.update({key: self._remembered[key] for key in missing})
