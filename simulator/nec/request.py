"""What a frame asks of one display, and what the display says to it."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

type Breach = Callable[[str], None]


class Reply(NamedTuple):
    """A message from a display."""

    kind: str
    message: str
    done: bool = True
    """Whether it tells the client that the request was taken."""


NULL = Reply("B", "BE", done=False)


@dataclass(frozen=True)
class Request:
    """A message, as one display understands it."""

    subject: str
    run: Callable[[], Reply]
    value: int | str | None = None
    """What it writes, or None if it reads."""
    supported: bool = True


def to_hex(*values: int, digits: int = 2) -> str:
    """Return numbers as they are sent."""
    return "".join(f"{value:0{digits}X}" for value in values)
