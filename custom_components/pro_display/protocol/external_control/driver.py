"""The conversations that every family with external control frames shares."""

from abc import abstractmethod
from collections.abc import Mapping
from contextlib import suppress
from datetime import datetime
from typing import ClassVar, override

from ..controls import POWER, Value, Values
from ..driver import Conversation, Driver, Effect, Request, Setup
from ..errors import Busy
from . import clock, frames, reports
from .explaining import Explainer
from .frames import Type
from .messages import Client, to_hex
from .reports import POWER_MODE, SET_POWER, Report

_ON, _OFF = 1, 4
# The most asset text that one message holds.
_CHUNK_LENGTH = 32


class ExternalControlDriver[W](Driver[W]):
    """A display that is addressed by ID, and has parameters and commands."""

    framing = frames.FRAMING
    broadcasts = True
    save_trigger = "save"
    hold_offs: ClassVar[Mapping[str, float]]
    power_modes: ClassVar[Mapping[int, bool]]
    reports: ClassVar[Mapping[str, Report]]
    """By query, the reads that are one command each."""

    def __init__(self, address: int, setup: Setup) -> None:
        super().__init__(address, setup)
        self._client = Client(address, self.hold_offs)
        self._broadcast_client = Client(None, self.hold_offs)

    @abstractmethod
    def meaning(self, opcode: int, code: int) -> Values:
        """Return what a parameter's value stands for, or nothing if no row has it."""

    @override
    def frame_of(self, key: str) -> str:
        return self.candidates[key].query

    @override
    def explain_request(self, frame: bytes) -> str | None:
        return self._explainer().request(frame)

    @override
    def explain_reply(self, frame: bytes, request: bytes | None) -> str | None:
        return self._explainer().reply(frame)

    def _explainer(self) -> Explainer:
        def meaning(opcode: int, code: int) -> Values:
            if opcode == POWER_MODE:
                return {POWER: self.power_modes.get(code)}
            return self.meaning(opcode, code)

        return Explainer(meaning, [*self.reports.items(), ("model", reports.MODEL)])

    def _read_report(self, query: str) -> Conversation[Values]:
        command, echo, decode = self.reports[query]
        return decode((yield from self._client.ask(command, echo)))

    def _ask_model(self) -> Conversation[str | None]:
        """Return the model's name as it was sent, or None if the display refuses.

        NULL may only mean "not now". So it counts as a refusal only when it comes
        again after the display has answered something else.
        """
        command, echo, _ = reports.MODEL
        with suppress(Busy):
            return (yield from self._client.ask(command, echo))
        yield from self._read_report(POWER)
        with suppress(Busy):
            return (yield from self._client.ask(command, echo))
        return None

    def _ask_serial(self, model_as_sent: str) -> Conversation[str | None]:
        """Return the serial number, if the display has one and gives it.

        Some displays send text in hex, and one manual says only "ASCII". A model's name
        is not valid hex, so the model's reply shows which encoding the serial number
        has.
        """
        try:
            number = yield from self._client.ask("C216", "C316")
        except Busy:
            return None
        serial = reports.hex_text(number) if reports.hex_text(model_as_sent) else None
        return (reports.plain_text(number) if serial is None else serial) or None

    def _write_power(self, on: Value) -> Conversation[None]:
        yield from self._client.tell(_power_body(on), f"(..){SET_POWER}")

    def _broadcast_power(self, on: Value) -> Request:
        return self._broadcast_client.request(
            Type.COMMAND, _power_body(on), Effect.WRITE
        )

    def _broadcast_parameter(self, opcode: int, code: int) -> Request:
        return self._broadcast_client.request(
            Type.SET, f"{opcode:04X}{code:04X}", Effect.WRITE
        )

    def _save(self, command: str) -> Conversation[None]:
        # Saving twice is the same as saving once.
        yield from self._client.tell(command, f"(..){command}")

    def _write_clock(
        self, now: datetime, summer: int | None = None
    ) -> Conversation[None]:
        data = clock.encode(now, summer)
        yield from self._client.tell(f"C212{to_hex(data)}", "C312(..)")
        self.state.update({"clock": clock.decode(data)})

    def _read_asset(self, length: int) -> Conversation[str]:
        text = ""
        for offset in range(0, length, _CHUNK_LENGTH):
            chunk = yield from self._client.ask(
                f"C00B{offset:02X}{_CHUNK_LENGTH:02X}", "C10B"
            )
            text += chunk[:_CHUNK_LENGTH]
            if "\0" in text or len(chunk) < _CHUNK_LENGTH:
                break
        return reports.plain_text(text)

    def _write_asset(self, text: str, length: int) -> Conversation[None]:
        # Padded, or the end of a longer text would stay behind.
        padded = text.ljust(length, "\0")
        for offset in range(0, length, _CHUNK_LENGTH):
            chunk = padded[offset : offset + _CHUNK_LENGTH]
            yield from self._client.tell(f"C00E{offset:02X}{chunk}", "(..)C00E")


def _power_body(on: Value) -> str:
    return f"{SET_POWER}{_ON if on else _OFF:04X}"
