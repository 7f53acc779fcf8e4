"""Say what recorded frames mean, in the terms of a family's tables."""

from collections.abc import Callable, Iterable
from typing import NamedTuple

from ..controls import Values
from ..driver import format_values
from ..errors import Refused
from . import frames
from .frames import Message, Type
from .messages import after_echo, parameter
from .reports import POWER_MODE, SET_POWER, Report

# Where a command's reply has its result: before the echo, or after one that has C3.
_RESULT = "(0[01])(?:C2|C0|0[CDE])|C3(?:1[245D]|22|3[1E])(0[01])"


class Explainer(NamedTuple):
    """What a family knows of its parameters and commands."""

    meaning: Callable[[int, int], Values]
    """Given an opcode and a code, returns the control's key and value, if any."""
    reports: Iterable[tuple[str, Report]]
    """The commands that read, each with its name."""

    def request(self, frame: bytes) -> str | None:
        """Say what a request asks."""
        message = frames.decode_request(frame)
        return message and _with_address(message, self._explain_request(message))

    def reply(self, frame: bytes) -> str:
        """Say what a valid reply means. Each names its request, or is NULL."""
        message = frames.decode(frame)
        try:
            return _with_address(message, self._explain_reply(message))
        except Refused:
            return _with_address(message, "refused")

    def _explain_request(self, message: Message) -> str:
        body = message.body.upper()
        if message.type == Type.GET:
            opcode = int(body, 16)
            return f"read {next(iter(self.meaning(opcode, 0)), f'opcode {body}')}"
        if message.type == Type.SET:
            return f"set {self._value(int(body[:4], 16), int(body[4:], 16))}"
        if body.startswith(SET_POWER):
            return f"set {self._value(POWER_MODE, int(body[6:], 16))}"
        reads = (f"read {name}" for name, r in self.reports if r.command == body)
        return next(reads, f"command {body[:4]}")

    def _explain_reply(self, message: Message) -> str:
        body = message.body
        if message.is_null:
            return "busy, or does not know the command (NULL)"
        if message.type != Type.COMMAND.reply:
            reported = parameter(after_echo("(..)....", body) or "")
            value = self._value(int(body[2:6], 16), reported.value)
            accepted = "accepted " if message.type == Type.SET.reply else ""
            return f"{accepted}{value} (maximum {reported.maximum})"
        for _, report in self.reports:
            if (rest := after_echo(report.echo, body)) is not None:
                return format_values(report.decode(rest))
        return f"reply {body[:4]}" if after_echo(_RESULT, body) is None else "accepted"

    def _value(self, opcode: int, code: int) -> str:
        values = self.meaning(opcode, code)
        if None in values.values():
            return f"{next(iter(values))} = unknown code {code}"
        return format_values(values) if values else f"opcode {opcode:04X} = {code}"


def _with_address(message: Message, words: str) -> str:
    target = "All displays" if message.address is None else f"ID {message.address}"
    return f"{target}: {words}"
