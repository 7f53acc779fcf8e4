"""Conversations with an LG display, whose functions are learned by reading."""

from collections.abc import Sequence
from dataclasses import replace
from typing import ClassVar, override

from ..controls import (
    BRIGHTNESS,
    MUTE,
    POWER,
    SOURCE,
    TILING,
    TILING_KEYS,
    VOLUME,
    Keys,
    Operation,
    Value,
    Values,
)
from ..driver import (
    ANSWERED,
    Conversation,
    Driver,
    Effect,
    Identity,
    LanStandby,
    Request,
    Setup,
    StandbyRules,
    only,
    unless_refused,
)
from ..errors import NoReply, Refused
from . import catalog, explaining, frames, messages, raw, reports, sources, walls
from .catalog import Row
from .messages import Client
from .timing import TIMING

# A fact in a profile.
_HAS_NAME = "has_name"

_PM_MODE = "PM Mode"
_NETWORK_READY = 0x05


class LgDriver(Driver[str]):
    """One driver for every model. LAN and RS-232 take the same frames."""

    framing = frames.FRAMING
    timing = TIMING
    # Older models count only to 255.
    ids = range(1, 1001)
    broadcasts = True
    standby = StandbyRules(menu_item=_PM_MODE)
    model_facts = (walls.ROWS_FIRST,)
    # Not the backlight, which energy saving may have taken away.
    blink: ClassVar = {catalog.PICTURE_MUTE: (True, False), "contrast": (20, 80)}

    def __init__(self, address: int, setup: Setup) -> None:
        super().__init__(address, setup)
        self._client = Client(address)
        self._tiling = walls.Tiling(self._client, self.profile, self.state)

    @classmethod
    @override
    def catalog(cls, setup: Setup) -> Sequence[Row]:
        return catalog.CONTROLS

    @classmethod
    @override
    def operations(cls, setup: Setup) -> Sequence[Operation]:
        return ()

    @classmethod
    @override
    def describe(cls, wire: str) -> str:
        return f"{wire}, read by {walls.REPORT}" if wire == walls.SIZE else wire

    @override
    def rows(self) -> Sequence[Row]:
        offered = sources.offered(self.profile.items(sources.REPORTED))
        return [
            replace(row, kind=offered) if row.key == SOURCE else row
            for row in catalog.CONTROLS
        ]

    @override
    def identify(self) -> Conversation[Identity]:
        name = yield from unless_refused(self._client.ask(catalog.MODEL))
        if model := reports.model(name or "") or None:
            self.profile.note(_HAS_NAME, True)
        elif self.profile.fact(_HAS_NAME):
            # Some models have no name. Only one that has given a name is held to it.
            return Identity(foreign=True)
        serial = yield from unless_refused(self._client.ask(catalog.SERIAL_NUMBER))
        return Identity(model=model, serial=serial)

    @override
    def identify_fully(self, identity: Identity) -> Conversation[Identity]:
        try:
            version = yield from self._client.ask(catalog.FIRMWARE)
        except Refused, NoReply:
            return identity
        return replace(identity, firmware=reports.firmware(version))

    @override
    def read_lan_standby(self) -> Conversation[LanStandby | None]:
        mode = yield from unless_refused(self._client.ask(catalog.PM_MODE))
        if mode is None or reports.code_of(mode) == _NETWORK_READY:
            return None
        wakes = yield from unless_refused(self._client.ask(catalog.WAKE_ON_LAN))
        return LanStandby(menu_item=_PM_MODE, wakes_on_lan=wakes == "01")

    @override
    def frame_of(self, key: str) -> str:
        # A wall's settings take several frames, whose order matters.
        return TILING if key in TILING_KEYS else key

    @override
    def read(self, control: Row) -> Conversation[Values]:
        if control.query == TILING:
            return (yield from self._tiling.read())
        data = yield from self._client.ask(control.wire)
        value = reports.value_of(control, data)
        if control.key == SOURCE:
            code = reports.code_of(data)
            sources.note_kind(self.state.notes, code)
            if self.controls[SOURCE].kind.decode(code) is None:
                self.profile.add(sources.REPORTED, [code])
        if control.key == catalog.ENERGY_SAVING and value in catalog.WITHOUT_BACKLIGHT:
            # The backlight is refused for now, so learning would never find it.
            self.profile.add(ANSWERED, [BRIGHTNESS])
        return {control.key: value}

    @override
    def write(self, changes: Values) -> Conversation[Values]:
        if not changes.keys().isdisjoint(TILING_KEYS):
            return (yield from self._tiling.write(changes))
        key, value = only(changes)
        yield from self._client.tell(self.controls[key].wire, self._code(key, value))
        return changes

    @override
    def trigger(self, control: Row, key: str | None) -> Conversation[None]:
        assert isinstance(control.kind, Keys)
        code = control.kind.choice.encode(key)
        return self._client.tell(control.wire, code, Effect.ONCE)

    @override
    def broadcast_request(self, key: str, value: Value) -> Request | None:
        if key not in (POWER, SOURCE, VOLUME, MUTE):
            return None
        message = messages.setting(self.controls[key].wire, self._code(key, value))
        return messages.broadcast(message)

    @override
    def raw_request(self, command: str) -> Request:
        message = raw.parse(command)
        effect = Effect.READ if raw.is_read(message) else Effect.ONCE
        return self._client.request(message, effect)

    @override
    def raw_exchange(self, request: Request) -> Conversation[bytes]:
        return self._client.exchange(request)

    @override
    def raw_suits_standby(self, request: Request) -> bool:
        return request.frame.startswith(messages.POWER.encode())

    @override
    def explain_request(self, frame: bytes) -> str | None:
        return explaining.request(frame)

    @override
    def explain_reply(self, frame: bytes, request: bytes | None) -> str | None:
        rows_first = bool(self.profile.fact(walls.ROWS_FIRST))
        return explaining.reply(frame, request, rows_first=rows_first)

    def _code(self, key: str, value: Value) -> int:
        code = self.controls[key].kind.encode(value)
        return sources.preferred_code(self.state.notes, code) if key == SOURCE else code
