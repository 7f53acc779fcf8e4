"""What a frame asks, and how it departs from the manual."""

from dataclasses import dataclass
from typing import Self

from . import frames
from .commands import (
    COMMANDS,
    NOT_FITTED,
    REFUSED_WITH_SUB_COMMAND,
    WITH_SUB_COMMANDS,
    Command,
)

_HOLIDAY = b"\xa9"
_URL = b"\xc7\x82"
# The one error that has been seen. The manual lists none.
_ERROR = b"\x01"


@dataclass(frozen=True)
class Request:
    """A frame's contents."""

    address: int
    head: bytes
    """The code, and the sub-command where there is one."""
    data: bytes

    @classmethod
    def parse(cls, frame: bytes) -> Self:
        """Take a whole frame apart."""
        body = frame[1:2] + frames.data_of(frame)
        size = 2 if body[0] in WITH_SUB_COMMANDS else 1
        return cls(frame[2], body[:size], body[size:])

    @property
    def command(self) -> Command | None:
        """Its row in the table."""
        return COMMANDS.get(self.head)

    @property
    def subject(self) -> str:
        """The name by which it can be refused."""
        return self.command.name if self.command else self.head.hex(" ").upper()

    @property
    def writes(self) -> bool:
        """Whether it is a set: any data makes it one, except a holiday's index."""
        return bool(self.data) and self.head != _HOLIDAY

    @property
    def refusal(self) -> bytes:
        """The data of the reply that refuses it."""
        size = 2 if self.head[0] in REFUSED_WITH_SUB_COMMAND else 1
        return frames.NAK + self.head[:size] + _ERROR

    @property
    def flaw(self) -> str | None:
        """The rule that it breaks, whatever the display."""
        code, command = self.head[0], self.command
        if code in WITH_SUB_COMMANDS and len(self.head) == 1:
            return "no sub-command"
        if command is None:
            known = code in NOT_FITTED or code in WITH_SUB_COMMANDS
            return None if known else "unknown code"
        if not self.writes:
            return None if command.readable else "get of what can only be set"
        if not command.layouts:
            return "set of what can only be read"
        return self._flaw_in_set(command)

    def trimmed(self) -> Self:
        """Return it without surplus data, as a display was seen to obey that."""
        command = self.command
        if not command or command.text_size or len(command.layouts) != 1:
            return self
        return type(self)(self.address, self.head, self.data[: len(command.layouts[0])])

    def _flaw_in_set(self, command: Command) -> str | None:
        for layout in command.layouts:
            if 0 <= len(self.data) - len(layout) <= command.text_size:
                pairs = zip(self.data, layout, strict=False)
                fits = all(value in values for value, values in pairs)
                fits &= self.head != _URL or self.data.isascii()
                return None if fits else "value out of range"
        return "wrong length"
