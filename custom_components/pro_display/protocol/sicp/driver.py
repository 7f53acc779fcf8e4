"""The conversations that every dialect of SICP shares."""

from abc import abstractmethod
from collections.abc import Mapping
from functools import partial
from typing import ClassVar, override

from ..controls import (
    POWER,
    SOURCE,
    TILING,
    TILING_COLUMNS,
    TILING_ROWS,
    VOLUME,
    Range,
    Value,
    Values,
)
from ..driver import (
    Conversation,
    Driver,
    Effect,
    Identity,
    Request,
    Timing,
    only,
    parse_hex,
    printable,
    unless_refused,
)
from ..errors import BadReply, Refused
from . import explaining, frames, muting
from .frames import STATUS, Form
from .messages import Client
from .rows import OPERATING_HOURS, Codes, Row, value_in
from .tiling import Wall

GET_POWER = b"\x19"
MODEL = b"\xa1\x00"
FIRMWARE = b"\xa1\x01"
BUILD_DATE = b"\xa1\x02"
SERIAL_NUMBER = bytes((frames.SERIAL_NUMBER,))

_POWER_ON = b"\x18\x02"
_POWER_OFF = b"\x18\x01"
_SOURCE_PADDING = bytes(3)


class SicpDriver(Driver[Codes]):
    """Reads and writes the rows of a catalog. LAN and RS-232 take the same commands."""

    framing = frames.HEADED_FRAMING
    # The manuals give no gap. This gap lets a doubled acceptance pass before the next
    # write. The manuals allow a retry after 500 ms, but displays can take seconds to
    # answer, and at least 8 s to wake.
    timing = Timing(
        gap=0.02,
        reply=1.0,
        read_wait=4.0,
        write_wait=4.0,
        power_on=8.0,
        byte=10 / 9600,
    )
    ids = range(1, 256)
    broadcasts = True
    blink: ClassVar[Mapping[str, tuple[Value, Value]]] = {"brightness": (10, 100)}

    retry_statuses: ClassVar[frozenset[int]]
    """The refusals that can mean a frame damaged on its way, and so are retried."""
    shortest_reports: ClassVar[Mapping[str, int]]
    """By query, the fewest bytes from which a group can be written back."""
    labels: ClassVar[Mapping[bytes, str]]
    """The reads of a display's model, versions and so on. Standby answers them too."""
    other_reads: ClassVar[Mapping[bytes, str]] = {}
    """The reads that are neither labels nor rows."""
    other_commands: ClassVar[Mapping[bytes, str]] = {}
    """The commands that are not rows."""
    keeps_tiling_tail: ClassVar[bool] = False
    """Whether a tiling report's bytes beyond the manual's are written back."""

    @staticmethod
    @abstractmethod
    def claims(model: str) -> bool:
        """Return whether the tables were written for a model."""

    @property
    def client(self) -> Client:
        """The client for this display, in the form of frame that the display takes."""
        return Client(self.address, Form.HEADED)

    @property
    def mutes_by_volume(self) -> bool:
        """Whether the display has no mute of its own."""
        return True

    @classmethod
    @override
    def describe(cls, wire: Codes) -> str:
        return " / ".join(
            code.hex(" ").upper() for code in (wire.set, wire.get) if code
        )

    @override
    def frame_of(self, key: str) -> str:
        return self.candidates[key].query

    @override
    def identify(self) -> Conversation[Identity]:
        model = yield from self.ask_text(MODEL)
        if model is None or not self.claims(model):
            return Identity(model=model, foreign=True)
        serial = yield from self.ask_text(SERIAL_NUMBER)
        return Identity(
            model=model, serial=serial, firmware=(yield from self.ask_firmware())
        )

    @override
    def read(self, control: Row) -> Conversation[Values]:
        return self.decode(control, (yield from self.ask_report(control)))

    @override
    def write(self, changes: Values) -> Conversation[Values]:
        control = self.controls[next(iter(changes))]
        if control.group is None:
            yield from self.tell(self.command(*only(changes)))
            return dict(changes)
        return (yield from self.write_group(control, changes))

    def write_group(self, control: Row, changes: Values) -> Conversation[Values]:
        """Read a group and write it back, as few have a code for "unchanged"."""
        data = bytearray((yield from self.ask_report(control)))
        present = self.decode(control, data)
        if control.group == VOLUME and self.mutes_by_volume:
            set_level = partial(self.set_level, data, changes)
            return (yield from muting.write(self.state, present, changes, set_level))
        if control.group == TILING:
            sent, wanted = self._wall.encode(present, changes)
            tail = data[len(sent) :] if self.keeps_tiling_tail else b""
            yield from self.tell(control.wire.set + sent + tail)
            return wanted
        self.apply_changes(data, changes)
        yield from self.tell(control.wire.set + data)
        return self.decode(control, data) | changes

    @override
    def trigger(self, control: Row, key: str | None) -> Conversation[None]:
        return self.tell(control.wire.set, Effect.ONCE)

    @override
    def broadcast_request(self, key: str, value: Value) -> Request | None:
        # A volume would carry one display's audio-out level to all the others.
        if key not in (POWER, SOURCE):
            return None
        data = self.command(key, value)
        if self._may_wake(data):
            return None
        frame = self.client.form.encode(frames.BROADCAST_ID, data)
        return Request(frame, None, Effect.WRITE, self._hold_off(data))

    @override
    def raw_request(self, command: str) -> Request:
        data = parse_hex(command, frames.LONGEST_DATA, "A1 00")
        gets = (control.wire.get for control in self.catalog(self.setup))
        if data[:1] in {get[:1] for get in (*gets, *self.labels, *self.other_reads)}:
            return self.client.request(data, Effect.READ, data[:1])
        accepts = STATUS, data[0]
        return self.client.request(data, Effect.ONCE, accepts, self._hold_off(data))

    @override
    def raw_suits_standby(self, request: Request) -> bool:
        _, code, data = frames.decode_request(request.frame)
        known = {command[0] for command in (_POWER_ON, GET_POWER, *self.labels)}
        return code in known and not self._may_wake(bytes((code,)) + data)

    @override
    def explain_request(self, frame: bytes) -> str | None:
        return explaining.request(self, frame)

    @override
    def explain_reply(self, frame: bytes, request: bytes | None) -> str | None:
        return explaining.reply(self, frame, request)

    def ask(self, query: bytes) -> Conversation[bytes]:
        """Return the data of a report."""
        return self.client.ask(query)

    def ask_text(self, query: bytes) -> Conversation[str | None]:
        """Return a label, if the display gives it."""
        data = yield from unless_refused(self.ask(query))
        return printable(data or b"") or None

    def ask_firmware(self) -> Conversation[str | None]:
        """Return the firmware's version, with its date."""
        firmware = yield from self.ask_text(FIRMWARE)
        built = firmware and (yield from self.ask_text(BUILD_DATE))
        return f"{firmware} ({built})" if built else firmware

    def ask_report(self, control: Row) -> Conversation[bytes]:
        """Return the data that holds a row's value, and the rest of its group."""
        data = yield from self.ask(control.wire.get)
        if len(data) < self.shortest_reports.get(control.query, control.wire.size):
            raise BadReply
        return data

    def tell(self, data: bytes, effect: Effect = Effect.WRITE) -> Conversation[None]:
        """Send a command. An absolute write is retried if its frame was damaged."""
        repeatable = effect is Effect.WRITE and not self._may_wake(data)
        return self.client.tell(
            data,
            effect,
            hold_off=self._hold_off(data),
            retry_statuses=self.retry_statuses if repeatable else (),
        )

    def command(self, key: str, value: Value) -> bytes:
        """Return the command that sets a value which has a frame to itself."""
        control = self.controls[key]
        data = bytearray(control.wire.size)
        control.wire.put(data, control.kind.encode(value))
        return control.wire.set + data + (_SOURCE_PADDING if key == SOURCE else b"")

    def apply_changes(self, data: bytearray, changes: Values) -> None:
        """Make changes in a group's report."""
        for key, value in changes.items():
            control = self.controls[key]
            if not control.wire.is_in(data):
                raise Refused
            # A switch may share its byte with a number. Skipping an unchanged value
            # keeps that number.
            if value_in(control, data) != value:
                control.wire.put(data, control.kind.encode(value))

    def set_level(
        self, data: bytearray, changes: Values, level: int
    ) -> Conversation[None]:
        """Write a volume report back with the speaker at a level."""
        others = {k: v for k, v in changes.items() if self.controls[k].wire.offset}
        self.apply_changes(data, others | {VOLUME: level})
        return self.tell(self.controls[VOLUME].wire.set + data)

    def decode(self, control: Row, data: bytes | bytearray) -> Values:
        """Return the values in a row's report."""
        if control.key == OPERATING_HOURS and data[:-2] == control.wire.get[1:]:
            # Some displays repeat the item that was asked for.
            data = data[-2:]
        values = {
            member.key: value_in(member, data)
            for member in self.candidates.values()
            if member.query == control.query and member.poll
            # What only some models have is not offered if the report is too short.
            if member.needs is None or member.wire.is_in(data)
        }
        if control.group == VOLUME and self.mutes_by_volume:
            values |= muting.decode(self.state, values[VOLUME])
        elif control.group == TILING:
            values |= self._wall.decode(data)
        return values

    def decode_command(self, control: Row, data: bytes) -> Values:
        """Return the values that a recorded command sets."""
        return {k: v for k, v in self.decode(control, data).items() if v is not None}

    @property
    def _wall(self) -> Wall:
        columns, rows = (self.candidates[k].kind for k in (TILING_COLUMNS, TILING_ROWS))
        assert isinstance(columns, Range)
        assert isinstance(rows, Range)
        return Wall(columns.maximum, rows.maximum)

    def _may_wake(self, data: bytes) -> bool:
        """Return whether this is a turn-off that could wake a display in standby."""
        return self.standby.second_off_wakes and data == _POWER_OFF

    def _hold_off(self, data: bytes) -> float:
        return self.timing.power_on if data == _POWER_ON else 0.0
