"""Conversations with a Samsung display, whose functions are learned by reading."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import replace
from datetime import datetime
from typing import Any, ClassVar, override

from ..controls import (
    MUTE,
    POWER,
    SOURCE,
    VOLUME,
    Choice,
    Keys,
    Operation,
    Value,
    Values,
)
from ..driver import (
    Conversation,
    Driver,
    Effect,
    Identity,
    LanStandby,
    Origin,
    Request,
    Setup,
    StandbyRules,
    only,
    parse_hex,
    unless_refused,
)
from ..errors import Busy, Declined, NoReply, Refused
from . import (
    catalog,
    clock,
    explaining,
    frames,
    identification,
    launcher,
    messages,
    operations,
    reports,
    sources,
    ticker,
    timers,
    walls,
)
from .health import DIAGNOSIS
from .messages import Client
from .rows import At, Row
from .timing import RESTART, TIMING

# Facts in a profile.
_HAS_NAME = "has_name"
_HAS_OLDER_MODES = "has_older_picture_modes"
_TIMER_LENGTH = "timer_length"
# Facts too, each with the read that shows it and the operations that it allows.
_FEATURES = {
    "has_ticker": (ticker.TICKER, ticker.OPERATIONS),
    "has_launcher": (launcher.URL, launcher.OPERATIONS),
}

_NETWORK_STANDBY = "Network Standby"
# The status, the power and the locks.
_CODES_IN_STANDBY = frozenset(
    {0x00, *(catalog.BY_KEY[key].wire.command[0] for key in (POWER, *catalog.LOCKS))}
)


class SamsungDriver(Driver[At]):
    """One driver for every model. LAN and RS-232 take the same frames."""

    framing = frames.FRAMING
    timing = TIMING
    # Some displays answer as FF. Nothing answers as FE, the ID of a broadcast.
    ids = range(0x100)
    broadcasts = True
    standby = StandbyRules(answers=catalog.LOCKS, menu_item=_NETWORK_STANDBY)
    model_facts = (_HAS_OLDER_MODES,)
    # The ID stays on the screen for as long as other displays flash.
    blink: ClassVar = {catalog.SHOW_ID: (True, True)}

    def __init__(self, address: int, setup: Setup) -> None:
        self._client = Client(address)
        super().__init__(address, setup)

    @classmethod
    @override
    def catalog(cls, setup: Setup) -> Sequence[Row]:
        return catalog.CONTROLS

    @classmethod
    @override
    def operations(cls, setup: Setup) -> Sequence[Operation]:
        return (
            operations.SET_CLOCK,
            *timers.operations(timers.LONG, sources.EVERY),
            operations.RESTART,
            operations.RESET,
            *launcher.OPERATIONS,
            *ticker.OPERATIONS,
        )

    @classmethod
    @override
    def describe(cls, wire: At) -> str:
        commands = filter(None, (wire.command, wire.on_pc))
        return " or ".join(command.hex(" ").upper() for command in commands)

    @override
    def rows(self) -> Sequence[Row]:
        own = {SOURCE: self._sources}
        if not self.profile.fact(_HAS_OLDER_MODES):
            own[catalog.PICTURE_MODE] = catalog.PICTURE_MODES
        return [
            replace(row, kind=own[row.key]) if row.key in own else row
            for row in catalog.CONTROLS
        ]

    @override
    def offered_operations(self) -> Sequence[Operation]:
        offered = [operations.SET_CLOCK] if self.offers(clock.CLOCK) else []
        if isinstance(length := self.profile.fact(_TIMER_LENGTH), int):
            offered += timers.operations(length, self._sources)
        if self.offers(DIAGNOSIS):
            offered += (operations.RESTART, operations.RESET)
        for fact, (_, allowed) in _FEATURES.items():
            offered += allowed if self.profile.fact(fact) else ()
        return offered

    @override
    def survey(self) -> Conversation[None]:
        if self.profile.fact(_TIMER_LENGTH) is None:
            with suppress(Declined, NoReply):
                timer = yield from timers.read(self._client, 1)
                self.profile.note(_TIMER_LENGTH, len(timer))
        for fact, (command, _) in _FEATURES.items():
            if not self.profile.fact(fact) and (yield from self._answers(command)):
                self.profile.note(fact, True)

    @override
    def identify(self) -> Conversation[Identity]:
        if (model := (yield from identification.model(self._client))) is None:
            # Some models have no name. Only one that has given a name is held to it.
            return Identity(foreign=bool(self.profile.fact(_HAS_NAME)))
        self.profile.note(_HAS_NAME, True)
        serial = yield from identification.serial_number(self._client)
        return Identity(model=model, serial=serial)

    @override
    def identify_fully(self, identity: Identity) -> Conversation[Identity]:
        firmware = yield from identification.firmware(self._client)
        mac = yield from identification.mac(self._client)
        return replace(identity, firmware=firmware, mac=mac)

    @override
    def read_lan_standby(self) -> Conversation[LanStandby | None]:
        key = catalog.NETWORK_STANDBY
        values = yield from unless_refused(self.read(self.candidates[key]))
        if values and values[key] is False:
            return LanStandby(menu_item=_NETWORK_STANDBY, wakes_on_lan=True)
        return None

    @override
    def frame_of(self, key: str) -> str:
        return self.candidates[key].query

    @override
    def read(self, control: Row) -> Conversation[Values]:
        if control.key == clock.CLOCK:
            return {control.key: (yield from clock.read(self._client))}
        data = yield from self._ask(control)
        if not (values := reports.decode(control, data)):
            raise Refused
        if control.key == SOURCE and self._sources.decode(data[0]) is None:
            self.profile.add(sources.REPORTED, data[:1])
        if values.get(catalog.PICTURE_MODE) in catalog.OLDER_PICTURE_MODES.codes:
            self.profile.note(_HAS_OLDER_MODES, True)
        return values

    @override
    def write(self, changes: Values) -> Conversation[Values]:
        control = self.controls[next(iter(changes))]
        data = yield from self._data_for(control, changes)
        self.state.doubt(catalog.ALSO_CHANGES.get(control.key, ()))
        echo = yield from self._tell(control, data)
        if control.key in (POWER, SOURCE):
            return dict(changes)
        return reports.decode(control, echo if len(echo) >= len(data) else data)

    @override
    def trigger(self, control: Row, key: str | None) -> Conversation[None]:
        kind = control.kind.choice if isinstance(control.kind, Keys) else control.kind
        message = control.wire.command + bytes((kind.encode(key),))
        yield from self._client.tell(message, Effect.ONCE)

    @override
    def broadcast_request(self, key: str, value: Value) -> Request | None:
        if key not in (POWER, SOURCE, VOLUME, MUTE):
            return None
        control = self.controls[key]
        code = control.kind.encode(value)
        return messages.broadcast(control.wire.command + bytes((code,)))

    @override
    def raw_request(self, command: str) -> Request:
        message = parse_hex(command, 1 + frames.LONGEST_DATA, "C6 81")
        effect = Effect.READ if messages.is_read(message) else Effect.ONCE
        return self._client.request(message, effect)

    @override
    def raw_suits_standby(self, request: Request) -> bool:
        return frames.decode_request(request.frame)[0] in _CODES_IN_STANDBY

    @override
    def explain_request(self, frame: bytes) -> str | None:
        return explaining.request(frame)

    @override
    def explain_reply(self, frame: bytes, request: bytes | None) -> str | None:
        return explaining.reply(frame)

    def set_clock(self, now: Callable[[], datetime]) -> Conversation[None]:
        """Set the clock to the local time at the moment of sending."""
        sent = yield from clock.write(self._client, now)
        self.state.update({clock.CLOCK: sent}, Origin.ACKNOWLEDGED)

    def get_schedules(self) -> Conversation[dict[str, Any]]:
        """Read the timers. Older models have only the first three."""
        schedules = []
        for slot in range(1, len(timers.COMMANDS) + 1):
            read = timers.read(self._client, slot)
            data = yield from (unless_refused(read) if slot > 3 else read)
            if data is None:
                break
            schedules.append({"slot": slot} | timers.decode(data))
        return {"schedules": schedules}

    def set_schedule(
        self, slot: int, *, source: str | None = None, **fields: Any
    ) -> Conversation[None]:
        """Replace one timer."""
        code = {**sources.EVERY.codes, **self._sources.codes}.get(source or "")
        present = yield from timers.read(self._client, slot)
        data = timers.encode(present, source=code, **fields)
        yield from self._client.tell(timers.COMMANDS[slot - 1] + data)

    def restart(self) -> Conversation[None]:
        """Restart the display, which answers nothing meanwhile."""
        message = operations.RESTART_MESSAGE
        yield from self._client.tell(message, Effect.ONCE, busy_for=RESTART)

    def reset(self, scope: str) -> Conversation[None]:
        """Restore the defaults of one menu, or of all."""
        message = operations.RESET_COMMAND + bytes((operations.RESETS.encode(scope),))
        yield from self._client.tell(message, Effect.ONCE)

    def play_media(self, url: str) -> Conversation[str]:
        """Give the URL Launcher a page, and return the name of its source."""
        return launcher.load(self._client, url)

    def show_ticker(self, **fields: Any) -> Conversation[None]:
        """Run a message over the picture."""
        return ticker.show(self._client, **fields)

    def clear_ticker(self) -> Conversation[None]:
        """Take the message off the screen."""
        return ticker.clear(self._client)

    @property
    def _sources(self) -> Choice:
        return sources.offered(self.profile.items(sources.REPORTED))

    def _answers(self, command: bytes) -> Conversation[bool]:
        try:
            reply = yield from unless_refused(self._client.ask(command, 0))
        except NoReply:
            # A lost reply proves nothing. If the display is there, it is asked again.
            yield from self._ask(self.controls[POWER])
            raise Busy from None
        return reply is not None

    def _ask(self, control: Row) -> Conversation[bytes]:
        wire, length = control.wire, reports.length(control)
        try:
            return (yield from self._client.ask(wire.command, length))
        except Refused:
            if wire.on_pc is None:
                raise
        return (yield from self._client.ask(wire.on_pc, length))

    def _tell(self, control: Row, data: bytes) -> Conversation[bytes]:
        wire = control.wire
        try:
            return (yield from self._client.tell(wire.command + data))
        except Refused:
            if wire.on_pc is None:
                raise
        return (yield from self._client.tell(wire.on_pc + data))

    def _data_for(self, control: Row, changes: Values) -> Conversation[bytes]:
        """Return the data that makes some changes, reading what else it must hold."""
        if control.group == walls.LAYOUT:
            return walls.encode(walls.decode((yield from self._ask(control))), changes)
        if control.group:
            data = bytearray((yield from self._ask(control))[: reports.length(control)])
            for key, value in changes.items():
                member = self.controls[key]
                data[member.wire.offset] = member.kind.encode(value)
            return bytes(data)
        code = control.kind.encode(only(changes)[1])
        if control.key == catalog.ASPECT:
            # Only the present code shows whether the picture is a computer's.
            on_pc = (yield from self._ask(control))[0] in catalog.PC_ASPECTS
            pc_codes = {video: pc for pc, video in catalog.PC_ASPECTS.items()}
            code = pc_codes.get(code, code) if on_pc else code
        return bytes((code,))
