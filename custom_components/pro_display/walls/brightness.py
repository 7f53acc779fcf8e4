"""Dim a wall, and keep its panels matched.

Panels age differently, so an installer trims each until they look alike. A panel's
brightness is therefore the wall's level plus an offset of its own, both in percent of
its range. The slider changes the level. Any other change is a trim, and changes the
offset. Offsets are kept apart from the values, which stop at the ends of the range,
and which a panel that is out of reach does not take.
"""

from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import datetime
from functools import partial
from statistics import median_low
import time
from typing import Any

from ..protocol import chain
from ..protocol.controls import BRIGHTNESS, Range, Value
from ..protocol.display import Call, Outcome
from ..protocol.errors import Declined, NoReply
from .panel import Panel

FULL = 100


@dataclass(slots=True)
class _Match:
    """How one panel stands to the wall."""

    level: float
    """The level that it last took, which is behind the rest if a write failed."""
    offset: float
    value: Value
    """Its brightness when it was last seen, in its own units."""
    sent: dict[Value, float] = field(default_factory=dict)
    """The level of each value that the wall has chosen for it and not yet seen."""


class Dimmer:
    """One wall's level, and its panels' offsets."""

    def __init__(self, on_change: Callable[[], None]) -> None:
        self._on_change = on_change
        self._matches: dict[str, _Match] = {}
        self._moves = 0
        # Even if it was cancelled, it may have displaced an earlier move's writes.
        self._last_move: Call | None = None
        # What the last move meant for each panel, in percent, and when that was.
        self._asked: dict[str, float] = {}
        self._moved_at = 0.0

    @property
    def brightness(self) -> int | None:
        """What the slider shows: the brightness of the middle panel."""
        if not self._matches:
            return None
        return round(_clamp(self._level() + self._middle_offset(self._matches)))

    def is_uneven(self, panels: Iterable[Panel]) -> bool:
        """Return whether some panels have missed a move of the slider."""
        matches = filter(None, (self._matches.get(p.subentry_id) for p in panels))
        return not self._moves and len({round(match.level) for match in matches}) > 1

    def value_set_since(self, panel: Panel, since: datetime) -> int | None:
        """Return what the slider has asked of a panel, if it was moved after a time."""
        percent = self._asked.get(panel.subentry_id)
        if percent is None or self._moved_at <= since.timestamp():
            return None
        return (
            _native(panel, percent) if panel.display.driver.offers(BRIGHTNESS) else None
        )

    def as_data(self) -> dict[str, Any]:
        """Return what to keep over a restart."""
        return {
            "match": {
                k: [m.level, m.offset, m.value] for k, m in self._matches.items()
            },
            "asked": self._asked,
            "moved_at": self._moved_at,
        }

    def restore(self, data: Mapping[str, Any], subentry_ids: Collection[str]) -> None:
        """Take back what was kept of some panels, before any has been followed."""
        kept = data.get("match", {})
        self._matches = {key: _Match(*kept[key]) for key in subentry_ids if key in kept}
        self._asked, self._moved_at = data.get("asked", {}), data.get("moved_at", 0)

    def follow(self, panel: Panel) -> None:
        """Take a panel's brightness: as the wall's own doing, or else as a trim."""
        if (value := _value(panel)) is None:
            return
        match, percent = self._matches.get(panel.subentry_id), _percent(panel, value)
        if match is None:
            level = self._level() if self._matches else percent
            self._matches[panel.subentry_id] = _Match(level, percent - level, value)
        elif value != match.value and value in match.sent:
            match.value, match.level = value, match.sent.pop(value)
        elif value != match.value:
            # In a move, the other panels may have taken a level that this one has not.
            match.level = match.level if self._moves else self._level()
            match.offset, match.value, match.sent = percent - match.level, value, {}

    async def async_set(
        self, panels: Sequence[Panel], brightness: float, call: Call
    ) -> chain.Failures:
        """Move some panels together, and return those that failed."""
        self._moves += 1
        self._last_move = call
        try:
            return await self._async_move(panels, brightness, call)
        finally:
            self._moves -= 1
            self._on_change()

    async def _async_move(
        self, panels: Sequence[Panel], brightness: float, call: Call
    ) -> chain.Failures:
        """Write each panel after a fresh read of it.

        A read may find a trim that no poll has seen, or another source's values. Which
        is the middle panel is then in doubt, so that panel waits for a second round.
        """
        level = brightness - self._middle_offset(self._matches)
        offsets = {key: match.offset for key, match in self._matches.items()}
        moved, failures = await self._async_round(panels, level, call, offsets)
        if call is not self._last_move:
            return failures
        found = {panel.subentry_id for panel in moved} & self._matches.keys()
        if any(self._matches[key].offset != offsets.get(key) for key in found):
            level = brightness - self._middle_offset(found)
            again = [panel for panel in moved if not self._is_at(panel, level)]
            failures |= (await self._async_round(again, level, call, None))[1]
        if call is self._last_move and moved:
            for panel in panels:
                if panel.display not in failures:
                    self._settle(panel, level)
            self._asked = {key: level + m.offset for key, m in self._matches.items()}
            self._moved_at = time.time()
        return failures

    async def _async_round(
        self,
        panels: Sequence[Panel],
        level: float,
        call: Call,
        offsets: Mapping[str, float] | None,
    ) -> tuple[list[Panel], chain.Failures]:
        """Return the panels that took a level, and those that failed.

        If offsets are given, a panel that proves to have another stays as it is.
        """
        moved: list[Panel] = []
        chosen: set[Panel] = set()

        def choose(panel: Panel, _: Value) -> Value:
            chosen.add(panel)
            self.follow(panel)
            if (match := self._matches.get(panel.subentry_id)) is None:
                # It cannot be read, and has never been set.
                match = self._matches[panel.subentry_id] = _Match(level, 0, None)
            elif offsets is not None and offsets.get(panel.subentry_id) != match.offset:
                return match.value
            value = _native(panel, level + match.offset)
            match.sent[value] = level
            return value

        async def move(panel: Panel) -> None:
            # One call may reach the wall and a panel, whose own value then stands.
            if panel.display.is_being_set(BRIGHTNESS, call):
                return
            write = partial(panel.display.start_write, BRIGHTNESS, call=call)
            try:
                outcome = await write(partial(choose, panel)).outcome()
            except Declined, NoReply:
                if panel in chosen or panel.display.presence.is_missing:
                    raise
                # Some displays take a setting although they will not report it.
                outcome = await write(choose(panel, None)).outcome()
            if outcome is Outcome.CHANGED:
                moved.append(panel)

        by_display = {panel.display: panel for panel in panels}
        return moved, await chain.on_each(by_display, lambda d: move(by_display[d]))

    def _is_at(self, panel: Panel, level: float) -> bool:
        match = self._matches[panel.subentry_id]
        return match.value == _native(panel, level + match.offset)

    def _settle(self, panel: Panel, level: float) -> None:
        """Note that a panel stands at a level, whoever gave it its value."""
        if (match := self._matches.get(panel.subentry_id)) is None:
            return
        if not self._is_at(panel, level) and isinstance(match.value, int):
            match.offset = _percent(panel, match.value) - level
        match.level, match.sent = level, {}

    def _level(self) -> float:
        return median_low(match.level for match in self._matches.values())

    def _middle_offset(self, subentry_ids: Iterable[str]) -> float:
        return median_low([self._matches[key].offset for key in subentry_ids] or [0])


def _native(panel: Panel, percent: float) -> int:
    """Return a brightness in a panel's own units."""
    kind = _range(panel)
    span = kind.maximum - kind.minimum
    return kind.check(kind.minimum + _clamp(percent) * span / FULL)


def _percent(panel: Panel, value: int) -> float:
    kind = _range(panel)
    return (value - kind.minimum) * FULL / (kind.maximum - kind.minimum)


def _range(panel: Panel) -> Range:
    kind = panel.display.state.kind(BRIGHTNESS)
    assert isinstance(kind, Range)
    return kind


def _value(panel: Panel) -> int | None:
    """Return a panel's brightness, unless it is only remembered, or another's."""
    display = panel.display
    if not display.driver.offers(BRIGHTNESS) or display.identity_changed:
        return None
    assumed = display.driver.is_assumed(BRIGHTNESS)
    value = (display.state.values.get if assumed else display.state.known)(BRIGHTNESS)
    return value if isinstance(value, int) else None


def _clamp(percent: float) -> float:
    return min(max(percent, 0), FULL)
