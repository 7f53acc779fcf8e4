"""Small things that most drivers need."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import override

from ..controls import Choice
from ..errors import InvalidRaw, Refused
from .conversation import Conversation


@dataclass(frozen=True)
class Aliased(Choice):
    """A choice in which some options have a second code."""

    aliases: Mapping[int, int]
    """By second code, the option's own code."""

    @override
    def decode(self, code: int) -> str | None:
        return super().decode(self.aliases.get(code, code))


def unless_refused[T](conversation: Conversation[T]) -> Conversation[T | None]:
    """Run a conversation whose answer can be done without."""
    try:
        return (yield from conversation)
    except Refused:
        return None


def only[T](items: dict[str, T]) -> tuple[str, T]:
    """Return the one change of a setting that has a frame to itself."""
    (item,) = items.items()
    return item


def parse_hex(command: str, longest: int, example: str) -> bytes:
    """Return the bytes of a raw command, however its hex is spaced or prefixed."""
    words = command.lower().replace(",", " ").replace(":", " ").split()
    try:
        data = b"".join(bytes.fromhex(word.removeprefix("0x")) for word in words)
    except ValueError:
        data = b""
    if not 0 < len(data) <= longest:
        raise InvalidRaw(example=example, longest=longest)
    return data
