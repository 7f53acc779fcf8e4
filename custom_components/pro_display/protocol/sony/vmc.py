"""Conversations with an LMD monitor over Ethernet."""

from collections.abc import Sequence
from dataclasses import replace
from os.path import commonprefix
import re
from typing import override

from ..controls import (
    KEYS,
    POWER,
    SOURCE,
    Choice,
    Control,
    Evidence,
    Keys,
    Operation,
    Poll,
    Problem,
    Range,
    Toggle,
    Value,
    Values,
)
from ..driver import (
    Conversation,
    Driver,
    Effect,
    Identity,
    Request,
    Setup,
    Timing,
    only,
    printable,
)
from ..errors import (
    BadReply,
    Busy,
    Declined,
    DisplayError,
    InvalidRaw,
    NoReply,
    OtherController,
    Refused,
    WrongAddress,
)
from . import explaining, sdcp
from .adjusting import ADJUSTMENT_TIME, AdjustmentDetector
from .catalog import (
    AUTO_ADJUST,
    BLINK,
    ERROR,
    SCREEN_SETTINGS,
    Row,
    Vmc,
    model_named,
    rows,
)
from .errors import NotApplicable
from .scopes import scope_on

_BUTTONS: Vmc = {"menu": "MENU", "up": "MENUUP", "down": "MENUDOWN", "enter": "MENUENT"}
# The manuals have no power command. Clients for related models use this one.
_POWER: Control[Vmc] = Control(
    POWER,
    {True: "POWER ON", False: "POWER OFF"},
    Toggle(),
    poll=Poll.HEARTBEAT,
    everyday=True,
    evidence=Evidence.SIBLING,
)
_KEYS: Control[Vmc] = Control(
    KEYS, _BUTTONS, Keys(Choice.of("menu up down enter")), poll=None, everyday=True
)
# The error state is never polled: SDAP advertisements carry it.
_ERROR: Control[Vmc] = Control(
    ERROR, "SDAP error field", Problem(), poll=None, everyday=True
)
_ERRORS: dict[int, type[DisplayError]] = {
    0x0180: NotApplicable,
    0x1020: OtherController,
    0x1021: WrongAddress,
    0x0201: WrongAddress,
    0xF010: Busy,
    0xF050: Busy,
}
# No status name is documented, so a monitor that answers in these ways is not at fault.
_NO_STATUS = (Refused, Busy, BadReply)
_POWER_WORDS = {"ON": True, "OFF": False}
_RAW = re.compile(rf"[ -~]{{1,{sdcp.LONGEST_DATA}}}")

# The key of a note that the monitor has answered the power query properly.
_READS_POWER = "reads_power"


class VmcDriver(Driver[Vmc]):
    """No status name is documented, so every setting is only what was last sent."""

    framing = sdcp.FRAMING
    # The heartbeat also prevents the connection's 30 s timeout. A reply does not name
    # its request, so after a timeout the connection is dropped, and any late reply with
    # it. The manuals give no times; these are cautious choices.
    timing = Timing(
        gap=0.02,
        reply=3.0,
        read_wait=3.0,
        write_wait=3.0,
        power_on=3.0,
        reopen_after=1,
    )
    # The manuals want 50 ms between group commands.
    group_timing = replace(timing, gap=0.055)
    ids = range(100)
    chained = False
    heartbeat_after_timeout = False
    blink = BLINK

    def __init__(self, address: int, setup: Setup) -> None:
        super().__init__(address, setup)
        self._adjustment = AdjustmentDetector()

    @classmethod
    @override
    def catalog(cls, setup: Setup) -> Sequence[Control[Vmc]]:
        controls = [_control(row, row.vmc) for row in rows(setup.model) if row.vmc]
        return [_POWER, *controls, _KEYS, _ERROR]

    @classmethod
    @override
    def operations(cls, setup: Setup) -> Sequence[Operation]:
        return (
            Operation("reset", "RESET", {"scope": Choice.of("screen")}),
            Operation(
                "send_to_group", "Any of the above, by UDP", {"group": Range(1, 99)}
            ),
        )

    @classmethod
    @override
    def describe(cls, wire: Vmc) -> str:
        if isinstance(wire, str):
            return wire.replace("{}", "n")
        words = list(wire.values())
        shared = commonprefix(words)  # noqa: RUF071 - of letters, not of paths
        if " " in shared:
            return f"{shared.partition(' ')[0]} …"
        return ", ".join(words)

    @override
    def offers(self, key: str) -> bool:
        if key == POWER:
            return self.setup.unverified or not self.is_assumed(POWER)
        return super().offers(key)

    @override
    def is_assumed(self, key: str) -> bool:
        if key == POWER:
            return not self.state.notes.get(_READS_POWER)
        return key != ERROR

    @override
    def scope_of(self, key: str) -> str | None:
        return scope_on(key, self.state.values.get(SOURCE))

    @override
    def identify(self) -> Conversation[Identity]:
        try:
            name = yield from self._status("MODEL")
        except _NO_STATUS:
            return Identity()
        return Identity(model=model_named(name) or name)

    @override
    def read(self, control: Control[Vmc]) -> Conversation[Values]:
        try:
            on = _POWER_WORDS.get((yield from self._status("POWER")))
        except _NO_STATUS:
            if not self.is_assumed(POWER):
                raise
            on = None
        if on is not None:
            self.state.notes[_READS_POWER] = True
        return {} if self.is_assumed(POWER) else {POWER: on}

    @override
    def write(self, changes: Values) -> Conversation[Values]:
        yield from self._exchange(self._command(*only(changes)), Effect.WRITE)
        return dict(changes)

    @override
    def trigger(self, control: Control[Vmc], key: str | None) -> Conversation[None]:
        busy_for = ADJUSTMENT_TIME if control.key == AUTO_ADJUST else 0.0
        yield from self._exchange(
            self._command(control.key, key), Effect.ONCE, busy_for
        )

    @override
    def raw_request(self, command: str) -> Request:
        # A monitor may misread a string with a space after it.
        if not _RAW.fullmatch(command := command.strip()):
            raise InvalidRaw(example="STATget MODEL", longest=sdcp.LONGEST_DATA)
        return self._request(command, Effect.ONCE)

    @override
    def explain_request(self, frame: bytes) -> str | None:
        return explaining.vmc_request(self.candidates, frame)

    @override
    def explain_reply(self, frame: bytes, request: bytes | None) -> str | None:
        return explaining.vmc_reply(frame)

    def group_request(self, group: int | None, key: str, value: Value) -> Request:
        """Frame a checked setting or key press for a group, or with None for all."""
        ids = (sdcp.ALL, sdcp.ALL) if group is None else (group, 0)
        return Request(sdcp.encode(*ids, self._command(key, value)), None, Effect.ONCE)

    def reset(self, scope: str) -> Conversation[None]:
        """Restore the picture's size and position."""
        yield from self._exchange("STATset RESET", Effect.ONCE)
        self.forget_assumed(SCREEN_SETTINGS)

    def _command(self, key: str, value: Value) -> str:
        wire = self.controls[key].wire
        words = wire.format(value) if isinstance(wire, str) else wire[value]
        return f"{'INFObutton' if key == KEYS else 'STATset'} {words}"

    def _status(self, name: str) -> Conversation[str]:
        """Ask for a status. A monitor returns something even for a name it lacks."""
        try:
            data = yield from self._exchange(
                f"STATget {name}", Effect.READ, self._adjustment.busy_for
            )
        except NoReply:
            # The next request goes out only if the monitor accepts a new connection. In
            # that case the monitor is present, and an adjustment is delaying its
            # status.
            self._adjustment.missed_statuses += 1
            raise
        except Declined:
            self._adjustment.missed_statuses = 0
            raise
        self._adjustment.missed_statuses = 0
        text, start = printable(data), f"STATret {name} "
        if not text.startswith(start):
            raise BadReply
        return text.removeprefix(start)

    def _exchange(
        self, command: str, effect: Effect, busy_for: float = 0.0
    ) -> Conversation[bytes]:
        reply = sdcp.decode((yield self._request(command, effect, busy_for)))
        if not reply.ok:
            raise _ERRORS.get(int.from_bytes(reply.data), Refused)
        return reply.data

    def _request(self, command: str, effect: Effect, busy_for: float = 0.0) -> Request:
        asks = command.startswith("STATget")
        return Request(
            sdcp.encode(0, self.address, command),
            lambda frame: asks or not sdcp.decode(frame).data.startswith(b"STATret"),
            effect,
            self.timing.power_on if command == "STATset POWER ON" else 0.0,
            busy_for=busy_for,
            is_unnamed_refusal=lambda frame: not sdcp.decode(frame).ok,
        )


def _control(row: Row, vmc: Vmc) -> Control[Vmc]:
    kind = row.kind
    if isinstance(kind, Choice):
        kind = kind.without(*(option for option in kind.codes if option not in vmc))
    return Control(
        row.key,
        vmc,
        kind,
        poll=None,
        everyday=row.everyday,
        stage=row.stage,
        kept_per=row.kept_per,
    )
