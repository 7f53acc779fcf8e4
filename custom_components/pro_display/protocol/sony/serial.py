"""Conversations with an LMD monitor over RS-232C."""

from collections.abc import Mapping, Sequence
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
from ..conversation import Conversation, Effect, Request
from ..driver import Driver, Setup, only, parse_hex
from ..errors import BadReply, Busy, Refused, RemoteOff
from ..timing import Timing
from . import frames, memory
from .catalog import (
    BALANCE,
    INPUT_SWITCHES,
    MEDICAL,
    REMOTE,
    SCREEN_SETTINGS,
    STATUS,
    W_TEMPERATURES,
    WHITE_BALANCE,
    codes,
    rows,
)
from .frames import Field, Switch

_SENSES = {REMOTE: b"\x6e", STATUS: b"\x60\x41", WHITE_BALANCE: b"\x61\x04"}
_SENSE_COMMANDS = range(0x60, 0x70)
_REPLY_OFFSET = 0x10
_CHECKSUM_ERROR = b"\x04"
_REMOTE_STATES = {0x1: True, 0x2: False}
_LOAD, _SAVE, _SENSE = 0x40, 0x80, 0xC0
_RESETS = {"screen": b"\x24\x80", "inputs": b"\x22\x03", "picture": b"\x25\x40"}
_MEMORY_SETTINGS = (
    *("contrast", "sharpness", "brightness", "tint", "color"),
    *("aspect", "gamma", "scan", "ip_mode"),
)

# In these commands no code means "unchanged", so a write sets its neighbours too. None
# can be read, so they are sent as last set, or else as here.
COMPANIONS: Mapping[int, Values] = {
    0x2D: {"scan": "normal", "aspect": "4_3"},
    0x31: {"pip_source": "off", "pip": False},
    0x33: {"caption_channel": "cc1", "captions": False},
}

# A note that the user, not the monitor, switched remote control off.
_KEPT_OFF = "remote_kept_off"
# A note that the monitor has been seen to put its input in the second of two bytes.
_INPUT_SECOND = "input_second"


class SerialDriver(Driver[Field]):
    """One monitor on its own cable. It has no power command, and little can be read."""

    framing = frames.FRAMING
    # The manuals have no gap; this one lets a doubled ACK pass before the next write.
    timing = Timing(gap=0.02, reply=1.0, read_wait=3.0, write_wait=3.0, byte=11 / 38400)
    ids = range(1, 2)
    chained = False
    heartbeat = REMOTE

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
    def read(self, control: Control[Field]) -> Conversation[Values]:
        data = yield from self._exchange(_SENSES[control.query], Effect.READ)
        if control.query == REMOTE and len(data) == 1:
            if on := _REMOTE_STATES.get(data[0] >> 4 & 3):
                self.state.notes.pop(_KEPT_OFF, None)
            return {REMOTE: on}
        if control.query == WHITE_BALANCE and len(data) == 1 + 2 * len(BALANCE):
            return dict(zip(BALANCE, frames.unpack_balance(data[1:]), strict=True))
        if control.query == STATUS and len(data) in (3, 4):
            return self._decode_status(data[1:-1], data[-1])
        raise BadReply

    @override
    def write(self, changes: Values) -> Conversation[Values]:
        key, value = only(changes)
        control = self.controls[key]
        block, values = self._block(control, value)
        if key == REMOTE:
            yield from self._exchange(block, Effect.WRITE)
            self.state.notes[_KEPT_OFF] = not value
            return values
        yield from self._remotely(block, Effect.WRITE)
        if key == SOURCE:
            # An input that is set to be skipped is acknowledged, and not selected.
            values = yield from self.read(control)
            if values[SOURCE] != value:
                raise Refused
        elif key in INPUT_SWITCHES and not value:
            # The monitor leaves a skipped input, but its last one it will not skip.
            values |= yield from self.read(self.controls[SOURCE])
            if values[SOURCE] == INPUT_SWITCHES[key]:
                raise Refused
        return values | {REMOTE: True}

    @override
    def trigger(self, control: Control[Field], key: str | None) -> Conversation[None]:
        yield from self._remotely(control.wire.block(control.kind.encode(None)))

    @override
    def raw_request(self, command: str) -> Request:
        return _request(parse_hex(command, frames.LONGEST_BLOCK, "60 41"), Effect.ONCE)

    def reset(self, scope: str) -> Conversation[None]:
        """Restore some defaults."""
        yield from self._remotely(_RESETS[scope])
        affected = {
            "screen": SCREEN_SETTINGS,
            "inputs": tuple(INPUT_SWITCHES),
            "picture": _MEMORY_SETTINGS,
        }
        self.forget_assumed(affected[scope])

    def copy_white_balance(self, preset: str, destination: str) -> Conversation[None]:
        """Overwrite a user white balance with a preset one."""
        code = self.controls["color_temperature"].kind.encode(preset)
        code |= memory.USER_TEMPERATURES.encode(destination) << 3
        yield from self._remotely(bytes((0x42, code)), Effect.WRITE)

    def load_memory(self, slot: int) -> Conversation[None]:
        """Load a user memory."""
        yield from self._remotely(bytes((0x25, _LOAD + slot)), Effect.WRITE)
        self.forget_assumed(_MEMORY_SETTINGS)

    def save_memory(self, slot: int) -> Conversation[None]:
        """Overwrite a user memory with the present settings."""
        yield from self._remotely(bytes((0x25, _SAVE + slot)), Effect.WRITE)

    def rename_memory(self, slot: int, name: str) -> Conversation[None]:
        """Name a user memory."""
        block = bytes((0x26, slot)) + memory.pack_name(name)
        yield from self._remotely(block, Effect.WRITE)

    def get_memory(self, slot: int) -> Conversation[dict[str, Any]]:
        """Read a user memory without loading it."""
        return {
            "slot": slot,
            "settings": memory.decode((yield from self._memory(slot))),
        }

    def set_memory(self, slot: int, settings: Values) -> Conversation[None]:
        """Change some settings in a user memory without loading it."""
        data = memory.patch((yield from self._memory(slot)), settings)
        yield from self._remotely(bytes((0x43, _SAVE + slot)) + data, Effect.WRITE)

    def _memory(self, slot: int) -> Conversation[bytes]:
        data = yield from self._remotely(bytes((0x65, _SENSE + slot)), Effect.READ)
        if data[:1] != bytes((_SENSE + slot,)):
            raise BadReply
        return data[1:]

    def _block(self, control: Control[Field], value: Value) -> tuple[bytes, Values]:
        """Return the block that writes a value, and every value that it sets."""
        wire = control.wire
        block = bytearray(wire.block(control.kind.encode(value)))
        values = {control.key: value}
        for key, default in COMPANIONS.get(wire.command, {}).items():
            other = self.controls[key]
            if other.wire != wire:
                known = self.state.values.get(key)
                values[key] = default if known is None else known
                block[1] |= other.wire.block(other.kind.encode(values[key]))[1]
        return bytes(block), values

    def _decode_status(self, configuration: bytes, offset: int) -> Values:
        # One manual has a single byte here, another two: the value and padding, or else
        # 21H's mask and the value. One reply cannot tell, as that mask is also a value.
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

    def _remotely(
        self, block: bytes, effect: Effect = Effect.ONCE
    ) -> Conversation[bytes]:
        """Send a command that is refused unless remote control is on."""
        if not self.state.values.get(REMOTE):
            yield from self._enable_remote()
        try:
            return (yield from self._exchange(block, effect))
        except Refused:
            # It may have been switched off at the monitor since the last poll.
            if not (yield from self._enable_remote()):
                raise
        return (yield from self._exchange(block, effect))

    def _enable_remote(self) -> Conversation[bool]:
        """See that remote control is on, and return whether it had to be turned on."""
        control = self.controls[REMOTE]
        try:
            was_off = not (yield from self.read(control))[REMOTE]
        except Refused as err:
            # Only an automatic adjustment keeps a monitor from answering this.
            raise Busy from err
        if was_off:
            if self.state.notes.get(_KEPT_OFF):
                raise RemoteOff
            yield from self._exchange(control.wire.block(True), Effect.WRITE)
        return was_off

    def _exchange(self, block: bytes, effect: Effect) -> Conversation[bytes]:
        reply = frames.decode((yield _request(block, effect)))
        if reply[0] == frames.NAK:
            raise Busy if reply[1:] == _CHECKSUM_ERROR else Refused
        return reply[1:]


def _request(block: bytes, effect: Effect) -> Request:
    answer = block[0] + _REPLY_OFFSET if block[0] in _SENSE_COMMANDS else frames.ACK
    return Request(
        frames.encode(block),
        lambda frame: frames.decode(frame)[0] in (answer, frames.NAK),
        effect,
    )


def _evidence(setup: Setup) -> Evidence:
    # The figures with the bit layouts have only been seen in the 1951MD's manual.
    return Evidence.DOCUMENTED if setup.model == MEDICAL else Evidence.SIBLING
