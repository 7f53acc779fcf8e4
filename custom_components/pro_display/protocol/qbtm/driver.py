"""Conversations with a QBTM monitor."""

from collections.abc import Mapping, Sequence
from typing import ClassVar, override

from ..controls import POWER, SOURCE, Control, Keys, Operation, Value, Values
from ..driver import (
    Conversation,
    Driver,
    Effect,
    Request,
    Setup,
    Timing,
    only,
    parse_hex,
)
from ..errors import NoReply, Refused
from . import explaining, frames
from .catalog import (
    CONTROLS,
    FACTORY_SLOT,
    IDS,
    LOAD,
    LOAD_EXECUTE,
    OPERATIONS,
    PIP_SOURCE,
    SAVE,
    SAVE_EXECUTE,
    SET_ID,
)
from .frames import POWER_PARAMETER

# For how long a write may still read back as the old value, and how often it is read.
_SETTLE = 0.5
_SETTLE_SWITCHING = 8.0
_READ_EVERY = 0.5


class QbtmDriver(Driver[int | None]):
    """A write has no reply, so each is confirmed by a read."""

    framing = frames.FRAMING
    # The manual gives no pacing. These are cautious choices.
    timing = Timing(gap=0.051, reply=1.0, read_wait=3.0, write_wait=3.0, power_on=3.0)
    ids = IDS
    # Every reply names its parameter, so a late reply cannot be taken for another.
    heartbeat_after_timeout = False
    reads_back = True
    # With the parameter command, each key press would be a write to a parameter.
    key_commands = frozenset(range(0x100)) - {frames.PARAMETER_COMMAND}
    blink: ClassVar[Mapping[str, tuple[Value, Value]]] = {"brightness": (10, 100)}

    @classmethod
    @override
    def catalog(cls, setup: Setup) -> Sequence[Control[int | None]]:
        return CONTROLS

    @classmethod
    @override
    def operations(cls, setup: Setup) -> Sequence[Operation]:
        return OPERATIONS

    @classmethod
    @override
    def describe(cls, wire: int | None) -> str:
        return "Key codes" if wire is None else f"{wire:02X}H"

    @override
    def read(self, control: Control[int | None]) -> Conversation[Values]:
        assert control.wire is not None
        return {control.key: control.kind.decode((yield from self._get(control.wire)))}

    @override
    def write(self, changes: Values) -> Conversation[Values]:
        key, value = only(changes)
        control = self.controls[key]
        assert control.wire is not None
        if key in (POWER, SOURCE):
            if key == POWER and not value:
                # The monitor may fall silent in standby, so a read first shows that it
                # is present.
                yield from self._get(POWER_PARAMETER)
            code = control.kind.encode(value)
            yield self._write_request(control.wire, code, Effect.WRITE)
            return {}
        settle = _SETTLE_SWITCHING if key == PIP_SOURCE else _SETTLE
        try:
            yield from self._set(control.wire, control.kind.encode(value), settle)
        except NoReply:
            # A monitor may ignore a parameter that it lacks. Without a reply to this
            # read it would count as absent, and its other commands would fail too.
            yield from self._get(POWER_PARAMETER)
            raise
        return {key: value}

    @override
    def trigger(
        self, control: Control[int | None], key: str | None
    ) -> Conversation[None]:
        assert isinstance(control.kind, Keys)
        command = self.setup.key_command
        frame = frames.key(
            self.address,
            frames.KEY_COMMAND if command is None else command,
            control.kind.choice.encode(key),
        )
        if key == POWER:
            # The monitor is in standby before or after this key, and may not answer a
            # read.
            yield Request(frame, None, Effect.ONCE, self.timing.power_on)
        else:
            yield from self._send_once(Request(frame, None, Effect.ONCE))

    @override
    def raw_request(self, command: str) -> Request:
        parameter, *value = parse_hex(command, 2, "09 32")
        if value:
            return self._write_request(parameter, value[0], Effect.ONCE)
        return self._read_request(parameter)

    @override
    def raw_suits_standby(self, request: Request) -> bool:
        return frames.suits_standby(request.frame)

    @override
    def explain_request(self, frame: bytes) -> str | None:
        return explaining.request(frame)

    @override
    def explain_reply(self, frame: bytes, request: bytes | None) -> str | None:
        return explaining.reply(frame)

    def load_memory(self, slot: int) -> Conversation[None]:
        """Load a user memory."""
        return self._memory(LOAD, slot, LOAD_EXECUTE)

    def save_memory(self, slot: int) -> Conversation[None]:
        """Overwrite a user memory. Slots count from 0 for saving, unlike loading."""
        return self._memory(SAVE, slot - 1, SAVE_EXECUTE)

    def reset(self, scope: str) -> Conversation[None]:
        """Restore the factory settings."""
        return self._memory(LOAD, FACTORY_SLOT, LOAD_EXECUTE)

    def set_display_id(self, new_id: int) -> Conversation[None]:
        """Readdress the monitor."""
        yield self._write_request(SET_ID, new_id, Effect.ONCE)

    def _memory(self, parameter: int, slot: int, execute: int) -> Conversation[None]:
        yield from self._send_once(self._write_request(parameter, slot, Effect.ONCE))
        if self.setup.unverified:
            # The first write may only choose the slot. Executing with the wrong one
            # chosen could be a factory reset.
            if (yield from self._get(parameter)) != slot:
                raise Refused
            yield from self._send_once(self._write_request(execute, 1, Effect.ONCE))

    def _send_once(self, request: Request) -> Conversation[None]:
        """Send what cannot be read back, then check that the monitor is on."""
        yield request
        try:
            on = yield from self._get(POWER_PARAMETER)
        except NoReply:
            on = yield from self._get(POWER_PARAMETER)
        if not on:
            raise Refused

    def _set(self, parameter: int, code: int, settle: float) -> Conversation[None]:
        yield self._write_request(parameter, code, Effect.WRITE)
        # The pauses are hold-offs, in which the link serves the other monitors.
        pauses = [_READ_EVERY] * round(settle / _READ_EVERY)
        for hold_off in (0.0, *pauses, 0.0):
            if (yield from self._get(parameter, hold_off)) == code:
                return
        raise Refused

    def _get(self, parameter: int, hold_off: float = 0.0) -> Conversation[int]:
        reply = yield self._read_request(parameter, hold_off)
        return frames.decode(reply).value

    def _read_request(self, parameter: int, hold_off: float = 0.0) -> Request:
        return Request(
            frames.read(self.address, parameter),
            lambda frame: frames.decode(frame)[:2] == (self.address, parameter),
            Effect.READ,
            hold_off,
        )

    def _write_request(self, parameter: int, code: int, effect: Effect) -> Request:
        waking = parameter == POWER_PARAMETER and code != 0
        frame = frames.write(self.address, parameter, code)
        return Request(frame, None, effect, self.timing.power_on if waking else 0.0)
