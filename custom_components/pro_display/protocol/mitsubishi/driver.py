"""Conversations with an MDT652S in its extended command set."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import replace
from datetime import datetime
from typing import Any, ClassVar, override

from ..controls import POWER, TILING_POSITION, Control, Operation, Range, Value, Values
from ..driver import (
    Conversation,
    Effect,
    Identity,
    Request,
    Setup,
    ToAllDisplays,
    Unchanged,
    only,
)
from ..errors import Busy, Declined
from ..external_control import raw as raw_messages
from ..external_control.driver import ExternalControlDriver
from ..external_control.frames import Type
from ..external_control.messages import Parameter, signed, to_hex, unhex
from ..external_control.reports import MODEL
from . import raw, schedule
from .catalog import (
    ASSET_LENGTH,
    ASSIGN_IDS,
    AUTO_BRIGHTNESS_BITS,
    CONTROLS,
    IDS,
    LIGHT_READINGS,
    MONITOR_ID,
    OPERATIONS,
    RESETS,
    SELECT_SENSOR,
    SENSORS,
    TEMPERATURE,
    Wire,
)
from .reports import LIGHT, POWER_MODES, REPORTS
from .timing import HOLD_OFFS, TIMING

_ASSIGNMENT_MODE = "0E"
_ASSIGN = "C220"
# The manual gives no time for the IDs to pass down the chain; this is cautious.
_ASSIGNMENT_TIME = 5.0


def is_mdt652s(model: str) -> bool:
    """Return whether a model is the MDT652S, for which the tables were written."""
    return "MDT652S" in model.upper()


class MitsubishiDriver(ExternalControlDriver[Wire]):
    """The command set that addresses displays by ID."""

    timing = TIMING
    ids = IDS
    hold_offs = HOLD_OFFS
    power_modes = POWER_MODES
    reports = REPORTS
    blink: ClassVar = {"brightness": (10, 100)}

    @classmethod
    @override
    def catalog(cls, setup: Setup) -> Sequence[Control[Wire]]:
        return CONTROLS

    @classmethod
    @override
    def operations(cls, setup: Setup) -> Sequence[Operation]:
        return OPERATIONS if setup.half_duplex else (*OPERATIONS, ASSIGN_IDS)

    @classmethod
    @override
    def describe(cls, wire: Wire) -> str:
        return f"{wire:04X}" if isinstance(wire, int) else wire

    @override
    def identify(self) -> Conversation[Identity]:
        if (name := (yield from self._ask_model())) is None:
            return Identity(foreign=True)
        model = str(MODEL.decode(name)["model"])
        if not is_mdt652s(model):
            return Identity(model=model or None, foreign=True)
        return Identity(model=model, serial=(yield from self._ask_serial(name)))

    @override
    def read(self, control: Control[Wire]) -> Conversation[Values]:
        if control.key in SENSORS:
            yield from self._client.select(SELECT_SENSOR, SENSORS[control.key])
            reported = yield from self._client.get(TEMPERATURE)
            return {control.key: signed(reported.value)}
        if isinstance(control.wire, int):
            return self._parse_parameter(
                control, (yield from self._client.get(control.wire))
            )
        if control.key == "asset_text":
            return {control.key: (yield from self._read_asset(ASSET_LENGTH))}
        if control.key in LIGHT_READINGS:
            return (yield from self._read_light())
        return (yield from self._read_report(control.query))

    @override
    def write(self, changes: Values) -> Conversation[Values]:
        if changes.keys() <= set(AUTO_BRIGHTNESS_BITS):
            return (yield from self._write_auto_brightness(changes))
        key, value = only(changes)
        control = self.controls[key]
        if isinstance(control.wire, int):
            code = control.kind.encode(value)
            echoed = yield from self._client.set(control.wire, code)
            return self._parse_parameter(control, echoed)
        if key == POWER:
            yield from self._write_power(value)
        else:
            yield from self._write_asset(str(value), ASSET_LENGTH)
        return dict(changes)

    @override
    def trigger(self, control: Control[Wire], key: str | None) -> Conversation[None]:
        if isinstance(control.wire, int):
            code = control.kind.encode(None)
            yield from self._client.set(control.wire, code, Effect.ONCE)
        else:
            yield from self._save(control.wire)

    @override
    def broadcast_request(self, key: str, value: Value) -> Request | None:
        control = self.controls[key]
        if isinstance(control.wire, int):
            return self._broadcast_parameter(control.wire, control.kind.encode(value))
        return self._broadcast_power(value) if key == POWER else None

    @override
    def raw_request(self, command: str) -> Request:
        type_, body = raw_messages.parse(command)
        raw.check(type_, body, self.setup)
        return raw_messages.request(self._client, type_, body)

    @override
    def raw_suits_standby(self, request: Request) -> bool:
        return raw_messages.starts_with(request, raw.IN_STANDBY)

    @override
    def meaning(self, opcode: int, code: int) -> Values:
        if opcode == TEMPERATURE:
            return {"temperature": signed(code)}
        rows = (control for control in CONTROLS if control.wire == opcode)
        return next(({row.key: row.kind.decode(code)} for row in rows), {})

    def set_clock(self, now: Callable[[], datetime]) -> Conversation[None]:
        """Set the clock to the local time at the moment of sending."""
        yield from self._write_clock(now())

    def get_schedules(self) -> Conversation[dict[str, Any]]:
        """Read all the schedules."""
        schedules = []
        for index in range(schedule.SLOTS):
            data = yield from self._ask_schedule(index)
            schedules.append(schedule.decode(data))
        return {"schedules": schedules}

    def set_schedule(self, slot: int, **fields: Any) -> Conversation[Unchanged | None]:
        """Replace one schedule, unless the display has it already."""
        data = schedule.encode(slot, **fields)
        with suppress(Declined):
            if (yield from self._ask_schedule(slot - 1)) == data:
                return Unchanged()
        yield from self._client.tell(f"C214{to_hex(data)}", "C314(..)")
        return None

    def share_light_readings(self) -> Conversation[ToAllDisplays]:
        """Pass the light readings to the displays whose auto brightness is remote."""
        data = unhex((yield from self._client.ask(LIGHT.command, LIGHT.echo)), 6)
        body = f"C224{to_hex(data)}"
        return ToAllDisplays(
            [self._broadcast_client.request(Type.COMMAND, body, Effect.WRITE)]
        )

    def reset(self, scope: str) -> Conversation[None]:
        """Restore the defaults of one menu, or of all."""
        yield from self._client.set(RESETS.encode(scope), 1, Effect.ONCE)

    def set_display_id(self, new_id: int) -> Conversation[None]:
        """Readdress the display. The manual does not say which ID the reply bears."""
        yield from self._client.set(MONITOR_ID, new_id, Effect.ONCE, [new_id])

    def assign_display_ids(self, first_id: int) -> Conversation[ToAllDisplays]:
        """Have the displays number themselves along the cable."""
        yield from ()
        mode, assign = (
            self._broadcast_client.request(Type.COMMAND, body, Effect.ONCE)
            for body in (_ASSIGNMENT_MODE, f"{_ASSIGN}{first_id:02X}")
        )
        return ToAllDisplays([mode, replace(assign, hold_off=_ASSIGNMENT_TIME)])

    def _parse_parameter(self, control: Control[Wire], reported: Parameter) -> Values:
        # A position's maximum follows the wall's size, which may be about to change.
        if isinstance(control.kind, Range) and control.key != TILING_POSITION:
            self.state.set_maximum(control.key, control.kind.at(reported.maximum))
        return {control.key: self.state.kind(control.key).decode(reported.value)}

    def _ask_schedule(self, index: int) -> Conversation[bytes]:
        rest = yield from self._client.ask(f"C213{index:02X}", f"C313(?={index:02X})")
        return unhex(rest, 8)

    def _write_auto_brightness(self, changes: Values) -> Conversation[Values]:
        values = (yield from self._read_report("auto_brightness_setup")) | changes
        bits = sum(
            1 << at for at, key in enumerate(AUTO_BRIGHTNESS_BITS) if values[key]
        )
        yield from self._client.tell(f"C222{bits:02X}", "C322(..)")
        return values

    def _read_light(self) -> Conversation[Values]:
        try:
            return (yield from self._read_report("light"))
        except Busy:
            # The display answers NULL for as long as auto brightness is off.
            return dict.fromkeys(LIGHT_READINGS)
