"""A frame from the client, taken apart."""

from dataclasses import dataclass
import re
from typing import Self

from .commands import (
    COMMANDS,
    ERASE_ALL,
    READ,
    READ_SLOT,
    TIMER_SLOTS,
    TIMERS,
    WITH_SUB_COMMANDS,
    Command,
)

END = b"\r"
BROADCAST = 0
IDS = range(1, 1001)

_FRAME = re.compile(rb"([a-z]{2}) ([0-9a-fA-F]{2,3})((?: [0-9a-fA-F]{2})+)\r")


@dataclass(frozen=True)
class Request:
    """One command to one ID."""

    letters: str
    address: int
    sub_command: bytes
    data: bytes

    @classmethod
    def parse(cls, frame: bytes) -> Self | None:
        """Return what a frame holds, or None if it is malformed."""
        if not (match := _FRAME.fullmatch(frame)):
            return None
        letters, address = match[1].decode(), int(match[2], 16)
        if address != BROADCAST and address not in IDS:
            return None
        data, size = bytes.fromhex(match[3].decode()), letters in WITH_SUB_COMMANDS
        return cls(letters, address, data[:size], data[size:])

    @property
    def code(self) -> str:
        """The letters and any sub-command, such as `sn 0c`."""
        return f"{self.letters} {self.sub_command.hex()}".strip()

    @property
    def text(self) -> str:
        """The frame in lower case, without its ID."""
        return f"{self.code} {self.data.hex(' ')}".strip()

    @property
    def command(self) -> Command | None:
        """The command, if it is a known one."""
        return COMMANDS.get(self.code)

    @property
    def subject(self) -> str:
        """The command's name, or its code if it is unknown."""
        return self.command.name if self.command else self.code

    @property
    def slot_read(self) -> int | None:
        """The timer that it reads, from 1."""
        return self._slot(READ_SLOT) or None

    @property
    def slot_erased(self) -> int | None:
        """The timer that it erases, from 1, or 0 for all."""
        return self._slot(ERASE_ALL)

    @property
    def writes(self) -> bool:
        """Whether a display takes it for anything but a read."""
        if self.command and not self.command.readable:
            return self.slot_read is None
        return self.data != READ

    @property
    def flaw(self) -> str | None:
        """Why no display would take it."""
        if not self.command:
            return "unknown command"
        if not self.writes or self.slot_erased is not None:
            return None
        layout = self.command.layout
        if not layout:
            return f"{self.subject} cannot be written"
        if len(self.data) != len(layout):
            return f"wrong length for {self.subject}"
        if any(v not in values for v, values in zip(self.data, layout, strict=True)):
            return f"{self.subject} out of range"
        return None

    def _slot(self, base: int) -> int | None:
        if self.code not in TIMERS or self.data[1:] != READ * 2:
            return None
        slot = self.data[0] - base
        return slot if 0 <= slot <= TIMER_SLOTS else None
