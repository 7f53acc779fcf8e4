"""What the tables of commands are made of."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass

from .panel import NecPanel


@dataclass(frozen=True)
class Command:
    """One type A message, with the layout of its reply."""

    subject: str
    reply: str
    """May hold `{result}`, the `{arguments}` as they came, and a read's `{data}`."""
    read: Callable[[NecPanel, bytes], str | None] | None = None
    """Gives None for what the display does not have."""
    write: Callable[[NecPanel, bytes], None] | None = None
    size: int | range = 0
    """How many bytes of arguments come as hex."""
    text: bool = False
    """Whether plain text follows them."""
    in_range: Callable[[NecPanel, bytes], bool] = lambda _panel, _data: True
    ready: Callable[[NecPanel, bytes], bool] = lambda _panel, _data: True
    """Whether a write that breaks no rule can be carried out."""


def within(data: Iterable[int], *maxima: int) -> bool:
    """Return whether no byte is above its maximum."""
    return all(a <= b for a, b in zip(data, maxima, strict=False))
