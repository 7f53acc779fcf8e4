"""Conversations with a Planar VM panel."""

from collections.abc import Sequence
from typing import override

from ..controls import (
    MUTE,
    POWER,
    SOURCE,
    TILING,
    TILING_COLUMNS,
    TILING_FRAME,
    TILING_POSITION,
    TILING_ROWS,
    VOLUME,
    Control,
    Operation,
    Value,
    Values,
)
from ..conversation import Conversation, Effect, Request
from ..driver import Driver, Setup, only, parse_hex, unless_refused
from ..errors import BadReply, OutOfRange, Refused
from ..framing import printable
from ..state import Identity
from ..timing import Timing
from . import frames
from .catalog import (
    AUDIO_OUT,
    CONTROLS,
    LONGEST_SIDE,
    OPERATING_HOURS,
    OPERATIONS,
    Codes,
)

_POWER_ON = b"\x18\x02"
_MODEL = b"\xa1\x00"
_FIRMWARE = b"\xa1\x01"
_BUILD_DATE = b"\xa1\x02"
_SAVE_PRESET = b"\x24\x00"
_LOAD_PRESET = b"\x24\x01"
_IDENTITY = (_MODEL, bytes((frames.SERIAL_NUMBER,)), _FIRMWARE, _BUILD_DATE)
_GETS = {query[0] for query in (*_IDENTITY, *(c.wire.get for c in CONTROLS)) if query}
_STANDBY_COMMANDS = {0x18, 0x19, *(query[0] for query in _IDENTITY)}
_SOURCE_PADDING = bytes(3)
_ZOOM_BITS = 0x0F
_KEEP_FRAME = 2
_KEEP = 0
_SHORTEST_REPORT = {"video": 5, "white_balance": 6, "tone": 2, TILING: 4}

# Notes: the level from before a mute, and an audio-out level that cannot be read.
_MUTED_LEVEL = "muted_level"
_AUDIO_OUT_LEVEL = "audio_out_level"


class PlanarDriver(Driver[Codes]):
    """The same commands serve over LAN and RS-232."""

    framing = frames.FRAMING
    # The manual has no gap; this one lets a doubled ACK pass before the next write.
    # It allows a retry after 500 ms, but related panels can take seconds to answer, and
    # 8 to 18 s to wake.
    timing = Timing(
        gap=0.02,
        reply=1.0,
        read_wait=4.0,
        write_wait=4.0,
        power_on=8.0,
        waking=30.0,
        byte=10 / 9600,
    )
    ids = range(1, 256)
    broadcasts = True
    leaves_network = True

    def __init__(self, address: int, setup: Setup) -> None:
        super().__init__(address, setup)
        self._report_lengths = dict(_SHORTEST_REPORT)

    @classmethod
    @override
    def catalog(cls, setup: Setup) -> Sequence[Control[Codes]]:
        return CONTROLS

    @classmethod
    @override
    def operations(cls, setup: Setup) -> Sequence[Operation]:
        return OPERATIONS

    @classmethod
    @override
    def describe(cls, wire: Codes) -> str:
        return " / ".join(
            code.hex(" ").upper() for code in (wire.set, wire.get) if code
        )

    @override
    def frame_of(self, key: str) -> str:
        # What the panel may lack goes alone, so that its refusal fails nothing else.
        return self.controls[key].query if self._is_reported(key) else key

    @override
    def is_assumed(self, key: str) -> bool:
        return key == AUDIO_OUT and not self._is_reported(key)

    @override
    def identify(self) -> Conversation[Identity]:
        texts = []
        for query in _IDENTITY:
            data = yield from unless_refused(self._get(query))
            texts.append(printable(data or b""))
        model, serial, firmware, built = texts
        if not model:
            raise Refused
        return Identity(
            model=model,
            serial=serial or None,
            firmware=f"{firmware} ({built})"
            if firmware and built
            else firmware or None,
            foreign=not model.upper().removeprefix("PLANAR").strip().startswith("VM"),
        )

    @override
    def read(self, control: Control[Codes]) -> Conversation[Values]:
        data = yield from self._get_group(control)
        return self._decode(control, data)

    @override
    def write(self, changes: Values) -> Conversation[Values]:
        control = self.controls[next(iter(changes))]
        if control.group is None:
            yield from self._set(self._command(*only(changes)))
            return dict(changes)
        # No value means "unchanged", so a group is read afresh and written back whole.
        data = bytearray((yield from self._get_group(control)))
        if control.group == VOLUME:
            return (yield from self._write_volume(control.wire.set, data, changes))
        if control.group == TILING:
            return (yield from self._write_tiling(control, data, changes))
        for key, value in changes.items():
            if not self._is_reported(key):
                raise Refused
            changed = self.controls[key]
            data[changed.wire.place] = changed.kind.encode(value)
        yield from self._set(control.wire.set + data)
        return self._decode(control, data)

    @override
    def trigger(self, control: Control[Codes], key: str | None) -> Conversation[None]:
        return self._set(control.wire.set, Effect.ONCE)

    @override
    def broadcast_request(self, key: str, value: Value) -> Request | None:
        # A volume would carry one panel's audio-out level to all the others.
        if key not in (POWER, SOURCE):
            return None
        data = self._command(key, value)
        frame = frames.encode(frames.BROADCAST_ID, data)
        return Request(frame, None, Effect.WRITE, self._hold_off(data))

    @override
    def raw_request(self, command: str) -> Request:
        data = parse_hex(command, frames.LONGEST_DATA, "A1 00")
        if data[0] in _GETS:
            return self._request(data, Effect.READ, data[:1])
        return self._request(data, Effect.ONCE, (frames.STATUS, data[0]))

    @override
    def raw_suits_standby(self, request: Request) -> bool:
        return frames.command_of(request.frame) in _STANDBY_COMMANDS

    def load_tiling_preset(self, slot: int) -> Conversation[None]:
        """Recall a tiling preset."""
        return self._set(_LOAD_PRESET + bytes((slot - 1,)))

    def save_tiling_preset(self, slot: int) -> Conversation[None]:
        """Overwrite a tiling preset."""
        return self._set(_SAVE_PRESET + bytes((slot - 1,)), Effect.ONCE)

    def _is_reported(self, key: str) -> bool:
        """Return whether this panel's report is long enough to hold a value."""
        control = self.controls[key]
        return control.wire.place < self._report_lengths.get(control.query, 1)

    def _command(self, key: str, value: Value) -> bytes:
        control = self.controls[key]
        data = control.wire.set + bytes((control.kind.encode(value),))
        return data + _SOURCE_PADDING if key == SOURCE else data

    def _decode(self, control: Control[Codes], data: bytes | bytearray) -> Values:
        if control.key == OPERATING_HOURS:
            return {control.key: int.from_bytes(data[:2]) if data[1:] else None}
        if control.key == "zoom":
            return {control.key: control.kind.decode(data[0] & _ZOOM_BITS)}
        if control.group == VOLUME:
            return self._decode_volume(data)
        values: Values = {
            member.key: member.kind.decode(data[member.wire.place])
            if member.wire.place < len(data)
            else None
            for member in self.controls.values()
            if member.query == control.query
        }
        if control.group == TILING:
            rows, columns = _geometry(data[3]) or (None, None)
            values |= {TILING_ROWS: rows, TILING_COLUMNS: columns}
        return values

    def _decode_volume(self, data: bytes | bytearray) -> Values:
        notes, kind = self.state.notes, self.controls[VOLUME].kind
        if data[0]:
            notes.pop(_MUTED_LEVEL, None)
        return {
            VOLUME: notes.get(_MUTED_LEVEL, kind.decode(data[0])),
            MUTE: _MUTED_LEVEL in notes,
            AUDIO_OUT: kind.decode(data[1])
            if data[1:]
            else notes.get(_AUDIO_OUT_LEVEL),
        }

    def _write_volume(
        self, command: bytes, data: bytearray, changes: Values
    ) -> Conversation[Values]:
        """Write the volumes. Mute is level 0, with the old level noted."""
        wanted = self._decode_volume(data)
        for key, value in changes.items():
            wanted[key] = value
            if key == VOLUME and MUTE not in changes:
                wanted[MUTE] = False
        level, audio_out = wanted[VOLUME], wanted[AUDIO_OUT]
        if not isinstance(level, int):
            raise BadReply
        notes, before = self.state.notes, dict(self.state.notes)
        speaker = 0 if wanted[MUTE] else level
        if wanted[MUTE]:
            # Noted first, or a repeat after a lost ACK would remember 0.
            notes[_MUTED_LEVEL] = level
        second = audio_out if isinstance(audio_out, int) else speaker
        try:
            yield from self._set_volumes(
                command + bytes((speaker, second)), both=AUDIO_OUT in changes
            )
        except Refused:
            notes.clear()
            notes.update(before)
            raise
        if not wanted[MUTE]:
            notes.pop(_MUTED_LEVEL, None)
        if AUDIO_OUT in changes:
            notes[_AUDIO_OUT_LEVEL] = second
        return wanted

    def _set_volumes(self, data: bytes, *, both: bool) -> Conversation[None]:
        try:
            yield from self._set(data)
        except Refused:
            if both:
                raise
            # Some related panels take the speaker's level alone.
            yield from self._set(data[:-1])

    def _write_tiling(
        self, control: Control[Codes], data: bytearray, changes: Values
    ) -> Conversation[Values]:
        wanted = self._decode(control, data) | changes
        rows, columns, position = (
            number if isinstance(number := wanted[key], int) else 1
            for key in (TILING_ROWS, TILING_COLUMNS, TILING_POSITION)
        )
        sent = [int(bool(wanted[TILING])), _KEEP_FRAME, _KEEP, _KEEP]
        if TILING_FRAME in changes:
            sent[1] = int(bool(changes[TILING_FRAME]))
        if TILING_ROWS in changes or TILING_COLUMNS in changes:
            sent[3] = (rows - 1) * LONGEST_SIDE + columns
            wanted |= {TILING_ROWS: rows, TILING_COLUMNS: columns}
        # A geometry of 0 is "don't care", and bounds no position.
        last = rows * columns if wanted[TILING_ROWS] else LONGEST_SIDE**2
        if TILING_POSITION in changes:
            if position > last:
                raise OutOfRange(value=position, minimum=1, maximum=last)
            sent[2] = position
        elif sent[3] and position > last:
            # A wall that shrinks must still hold its panel.
            sent[2] = wanted[TILING_POSITION] = last
        yield from self._set(control.wire.set + bytes(sent))
        return wanted

    def _get_group(self, control: Control[Codes]) -> Conversation[bytes]:
        data = yield from self._get(control.wire.get)
        if len(data) < _SHORTEST_REPORT.get(control.query, 1):
            raise BadReply
        self._report_lengths[control.query] = len(data)
        return data

    def _get(self, query: bytes) -> Conversation[bytes]:
        reply = frames.decode((yield self._request(query, Effect.READ, query[:1])))
        if reply.code == frames.STATUS:
            raise Refused
        return reply.data

    def _set(self, data: bytes, effect: Effect = Effect.WRITE) -> Conversation[None]:
        reply = frames.decode((yield self._request(data, effect, (frames.STATUS,))))
        # The manual defines its two refusals both ways round.
        if reply.data != frames.ACCEPTED:
            raise Refused

    def _request(self, data: bytes, effect: Effect, accepts: Sequence[int]) -> Request:
        def answered_by(frame: bytes) -> bool:
            reply = frames.decode(frame)
            # A refusal answers anything. An ACK may come before a report.
            refusal = reply.code == frames.STATUS and reply.data != frames.ACCEPTED
            return reply.address == self.address and (refusal or reply.code in accepts)

        frame = frames.encode(self.address, data)
        return Request(frame, answered_by, effect, self._hold_off(data))

    def _hold_off(self, data: bytes) -> float:
        return self.timing.power_on if data == _POWER_ON else 0.0


def _geometry(code: int) -> tuple[int, int] | None:
    """Return the rows and columns of a wall."""
    if not 0 < code <= LONGEST_SIDE**2:
        return None
    rows, columns = divmod(code - 1, LONGEST_SIDE)
    return rows + 1, columns + 1
