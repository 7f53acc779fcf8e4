"""Conversations with an LMD monitor over RS-232C."""

from collections.abc import Collection, Sequence
from contextlib import suppress
from typing import Any, override

from ..controls import (
    SOURCE,
    Choice,
    Control,
    Evidence,
    Operation,
    Range,
    Value,
    Values,
)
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
from ..errors import BadReply, Busy, Refused, RemoteOff
from . import explaining, frames, memory, paired
from .adjusting import ADJUSTMENT_TIME, AdjustmentDetector
from .catalog import (
    AUTO_ADJUST,
    BALANCE,
    BLINK,
    INPUT_SWITCHES,
    MEDICAL,
    RELEASE,
    REMOTE,
    SCREEN_SETTINGS,
    STATUS,
    W_TEMPERATURES,
    WHITE_BALANCE,
    codes,
    rows,
)
from .frames import Field, Switch
from .scopes import scope_on

_SENSES = {REMOTE: b"\x6e", STATUS: b"\x60\x41", WHITE_BALANCE: b"\x61\x04"}
_SENSE_COMMANDS = range(0x60, 0x70)
_SENSE_MEMORY = 0x65
_REPLY_OFFSET = 0x10
_CHECKSUM_ERROR = b"\x04"
_REMOTE_STATES = {0x1: True, 0x2: False}
_LOAD, _SAVE, _SENSE = 0x40, 0x80, 0xC0
_RESETS = {"screen": b"\x24\x80", "inputs": b"\x22\x03", "picture": b"\x25\x40"}

# The key of a note that the user, not the monitor, switched remote control off.
_USER_DISABLED_REMOTE = "remote_kept_off"
# The key of a note that the monitor reports its input in the second of two bytes.
_INPUT_SECOND = "input_second"


class SerialDriver(Driver[Field]):
    """One monitor on its own link. It has no power command, and little can be read."""

    framing = frames.FRAMING
    # The manuals give no gap. This gap lets a doubled ACK pass before the next write.
    timing = Timing(gap=0.02, reply=1.0, read_wait=3.0, write_wait=3.0, byte=11 / 38400)
    ids = range(1, 2)
    chained = False
    heartbeat = REMOTE
    blink = BLINK

    def __init__(self, address: int, setup: Setup) -> None:
        super().__init__(address, setup)
        self._adjustment = AdjustmentDetector()

    @classmethod
    @override
    def catalog(cls, setup: Setup) -> Sequence[Control[Field]]:
        return [
            Control(
                row.key,
                row.serial,
                row.kind,
                poll=row.poll if row.sense else None,
                group=row.sense,
                everyday=row.everyday,
                evidence=Evidence.UNVERIFIED if row.inferred else _evidence(setup),
                stage=row.stage,
                copied=row.key != REMOTE,
                kept_per=row.kept_per,
                sensitive=row.sensitive,
            )
            for row in rows(setup.model)
            if row.serial
        ]

    @classmethod
    @override
    def operations(cls, setup: Setup) -> Sequence[Operation]:
        if setup.model != MEDICAL:
            scopes = Choice.of(_RESETS).without("picture")
            copy = {
                "preset": codes(W_TEMPERATURES).without("user"),
                "destination": memory.USER_TEMPERATURES.without("user_2"),
            }
            evidence = _evidence(setup)
            return (
                Operation("reset", "24H, 22H", {"scope": scopes}, evidence=evidence),
                Operation("copy_white_balance", "42H", copy, evidence=evidence),
            )
        slot = {"slot": Range(1, 20)}
        copy = {
            "preset": memory.PRESET_TEMPERATURES,
            "destination": memory.USER_TEMPERATURES,
        }
        return (
            Operation("reset", "24H, 22H, 25H", {"scope": Choice.of(_RESETS)}),
            Operation("copy_white_balance", "42H", copy),
            Operation("load_memory", "25H", slot),
            Operation("save_memory", "25H", slot, changes=False),
            Operation(
                "rename_memory", "26H", {**slot, "name": memory.NAME}, changes=False
            ),
            Operation("get_memory", "65H", slot, changes=False),
            Operation(
                "set_memory",
                "43H",
                {**slot, "settings": memory.Contents()},
                changes=False,
            ),
        )

    @classmethod
    @override
    def describe(cls, wire: Field) -> str:
        if isinstance(wire, Switch):
            return f"29H / 2AH {wire.function:02X}H"
        return f"{wire.command:02X}H"

    @override
    def scope_of(self, key: str) -> str | None:
        return scope_on(key, self.state.values.get(SOURCE))

    @override
    def also_writes(self, key: str) -> Collection[str]:
        return paired.partners(self.controls, key)

    @override
    def read(self, control: Control[Field]) -> Conversation[Values]:
        if control.query == REMOTE:
            return {REMOTE: (yield from self._remote_is_on())}
        try:
            data = yield from self._exchange(_SENSES[control.query], Effect.READ)
        except Refused:
            # This raises Busy if the NAK was only for an adjustment.
            yield from self._remote_is_on()
            raise
        return self._decode(control.query, data)

    @override
    def write(self, changes: Values) -> Conversation[Values]:
        key, value = only(changes)
        control = self.controls[key]
        paired.check(control, value, self.state.values)
        if control.wire.command == paired.SCAN_ASPECT or (
            control.kept_per and self.is_assumed(key)
        ):
            # The value goes to the present input, which may have just been changed.
            yield from self._read_source()
        block, values = paired.block(self.controls, key, value, self.state.values)
        if key == REMOTE:
            yield from self._set_remote(bool(value))
            self.state.notes[_USER_DISABLED_REMOTE] = not value
            return values
        yield from self._send_repeatable(block, Effect.WRITE)
        if key == SOURCE:
            # An input that is set to be skipped is acknowledged, and not selected.
            values = {}
        elif key in INPUT_SWITCHES and not value:
            # The monitor switches away from a skipped input, but will not skip the last
            # input that is enabled.
            values |= yield from self.read(self.controls[SOURCE])
            if values[SOURCE] == INPUT_SWITCHES[key]:
                raise Refused
        return values | {REMOTE: True}

    @override
    def trigger(self, control: Control[Field], key: str | None) -> Conversation[None]:
        if control.key == RELEASE:
            yield from self._set_remote(False)
            self.state.update({REMOTE: False})
            return
        busy_for = ADJUSTMENT_TIME if control.key == AUTO_ADJUST else 0.0
        yield from self._send_once(
            control.wire.block(control.kind.encode(None)), busy_for
        )

    @override
    def raw_request(self, command: str) -> Request:
        return _request(parse_hex(command, frames.LONGEST_BLOCK, "60 41"), Effect.ONCE)

    @override
    def explain_request(self, frame: bytes) -> str | None:
        return explaining.serial_request(self.candidates, frame)

    @override
    def explain_reply(self, frame: bytes, request: bytes | None) -> str | None:
        block, values = frames.decode(frame), None
        for query, sense in _SENSES.items():
            if block[0] == sense[0] + _REPLY_OFFSET:
                values = self._decode(query, block[1:])
        if block[0] == _SENSE_MEMORY + _REPLY_OFFSET:
            values = memory.decode(block[2:])
        return explaining.serial_reply(block, values)

    def reset(self, scope: str) -> Conversation[None]:
        """Restore some defaults."""
        yield from self._send_once(_RESETS[scope])
        affected = {
            "screen": SCREEN_SETTINGS,
            "inputs": tuple(INPUT_SWITCHES),
            "picture": (*memory.SETTINGS, *memory.SCOPED),
        }
        self.forget_assumed(affected[scope])

    def copy_white_balance(self, preset: str, destination: str) -> Conversation[None]:
        """Overwrite a user white balance with a preset one."""
        code = self.controls["color_temperature"].kind.encode(preset)
        code |= memory.USER_TEMPERATURES.encode(destination) << 3
        yield from self._send_repeatable(bytes((0x42, code)), Effect.WRITE)

    def load_memory(self, slot: int) -> Conversation[None]:
        """Load a user memory, and show what it holds."""
        yield from self._send_repeatable(bytes((0x25, _LOAD + slot)), Effect.WRITE)
        self.forget_assumed((*memory.SETTINGS, *memory.SCOPED))
        with suppress(Refused, BadReply):
            stored = memory.decode((yield from self._memory(slot)))
            self.state.update({key: stored[key] for key in memory.SETTINGS})
            for key, fields in memory.SCOPED.items():
                self.state.set_scoped(key, {s: stored[f] for s, f in fields.items()})

    def save_memory(self, slot: int) -> Conversation[None]:
        """Overwrite a user memory with the present settings."""
        yield from self._send_repeatable(bytes((0x25, _SAVE + slot)), Effect.WRITE)

    def rename_memory(self, slot: int, name: str) -> Conversation[None]:
        """Name a user memory."""
        block = bytes((0x26, slot)) + memory.pack_name(name)
        yield from self._send_repeatable(block, Effect.WRITE)

    def get_memory(self, slot: int) -> Conversation[dict[str, Any]]:
        """Read a user memory without loading it."""
        return {
            "slot": slot,
            "settings": memory.decode((yield from self._memory(slot))),
        }

    def set_memory(self, slot: int, settings: Values) -> Conversation[None]:
        """Change some settings in a user memory without loading it."""
        data = memory.patch((yield from self._memory(slot)), settings)
        yield from self._send_repeatable(
            bytes((0x43, _SAVE + slot)) + data, Effect.WRITE
        )

    def _memory(self, slot: int) -> Conversation[bytes]:
        block = bytes((_SENSE_MEMORY, _SENSE + slot))
        data = yield from self._send_repeatable(block, Effect.READ)
        if data[:1] != bytes((_SENSE + slot,)):
            raise BadReply
        return data[1:]

    def _read_source(self) -> Conversation[None]:
        with suppress(Refused, BadReply):
            data = yield from self._send_repeatable(_SENSES[STATUS], Effect.READ)
            self.state.update(self._decode(STATUS, data))

    def _decode(self, query: str, data: bytes) -> Values:
        if query == REMOTE and len(data) == 1:
            return {REMOTE: _REMOTE_STATES.get(data[0] >> 4 & 3)}
        if query == WHITE_BALANCE and len(data) == 1 + 2 * len(BALANCE):
            return dict(zip(BALANCE, frames.unpack_balance(data[1:]), strict=True))
        if query == STATUS and len(data) in (3, 4):
            return self._decode_status(data[1:-1], data[-1])
        raise BadReply

    def _decode_status(self, configuration: bytes, offset: int) -> Values:
        # One manual has a single byte here, and another has two: the value and padding,
        # or else 21H's mask and the value. A single reply cannot tell which, because
        # that mask is also a valid value.
        if any(configuration[1:]):
            self.state.notes[_INPUT_SECOND] = True
        value = configuration[-1 if self.state.notes.get(_INPUT_SECOND) else 0]
        fields = {
            SOURCE: value >> 4,
            "color_temperature": value & 7,
            "component_level": offset >> 4 & 3,
            "ntsc_setup": offset & 3,
        }
        return {
            key: self.controls[key].kind.decode(code) for key, code in fields.items()
        }

    def _send_repeatable(self, block: bytes, effect: Effect) -> Conversation[bytes]:
        """Send a repeatable block, switching remote control on if necessary."""
        if self.state.known(REMOTE):
            # Since the last poll, remote control may have been switched off, or an
            # adjustment may have begun.
            with suppress(Refused):
                return (yield from self._exchange(block, effect))
        yield from self._enable_remote()
        return (yield from self._exchange(block, effect))

    def _send_once(self, block: bytes, busy_for: float = 0.0) -> Conversation[None]:
        """Send an unrepeatable block, after a read shows that the monitor is ready."""
        yield from self._enable_remote()
        yield from self._exchange(block, Effect.ONCE, busy_for)

    def _enable_remote(self) -> Conversation[None]:
        if not (yield from self._remote_is_on()):
            if self.state.notes.get(_USER_DISABLED_REMOTE):
                raise RemoteOff
            yield from self._set_remote(True)

    def _set_remote(self, on: bool) -> Conversation[None]:
        try:
            yield from self._exchange(
                self.controls[REMOTE].wire.block(on), Effect.WRITE
            )
        except Refused:
            yield from self._remote_is_on()
            raise

    def _remote_is_on(self) -> Conversation[Value]:
        """Read the remote control's state. Only an adjusting monitor refuses this."""
        busy_for = self._adjustment.busy_for
        try:
            data = yield from self._exchange(_SENSES[REMOTE], Effect.READ, busy_for)
        except Refused as err:
            self._adjustment.missed_statuses += 1
            raise Busy from err
        self._adjustment.missed_statuses = 0
        if on := self._decode(REMOTE, data)[REMOTE]:
            self.state.notes.pop(_USER_DISABLED_REMOTE, None)
        return on

    def _exchange(
        self, block: bytes, effect: Effect, busy_for: float = 0.0
    ) -> Conversation[bytes]:
        reply = frames.decode((yield _request(block, effect, busy_for)))
        if reply[0] == frames.NAK:
            raise Busy if reply[1:] == _CHECKSUM_ERROR else Refused
        return reply[1:]


def _request(block: bytes, effect: Effect, busy_for: float = 0.0) -> Request:
    answer = block[0] + _REPLY_OFFSET if block[0] in _SENSE_COMMANDS else frames.ACK
    return Request(
        frames.encode(block),
        lambda frame: frames.decode(frame)[0] in (answer, frames.NAK),
        effect,
        busy_for=busy_for,
        is_unnamed_refusal=lambda frame: frames.decode(frame)[0] == frames.NAK,
    )


def _evidence(setup: Setup) -> Evidence:
    # The figures with the bit layouts have only been seen in the 1951MD's manual.
    return Evidence.DOCUMENTED if setup.model == MEDICAL else Evidence.SIBLING
