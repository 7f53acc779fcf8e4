"""Conversations with an MDT652S in its extended command set."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from datetime import datetime
from typing import Any, override

from ..controls import (
    POWER,
    TILING_POSITION,
    Control,
    Operation,
    Range,
    Value,
    Values,
)
from ..conversation import Conversation, Effect, Request
from ..driver import Broadcast, Driver, Setup, only
from ..errors import BadReply, Busy
from ..framing import printable
from ..state import Identity
from . import clock, frames, messages, raw, schedule, timing
from .catalog import (
    ASSET_LENGTH,
    ASSIGN_IDS,
    AUTO_BRIGHTNESS_BITS,
    CONTROLS,
    FAULTS,
    IDS,
    LIGHT_READINGS,
    MONITOR_ID,
    OPERATIONS,
    POLARITIES,
    RESETS,
    SELECT_SENSOR,
    SENSORS,
    TEMPERATURE,
    Wire,
)
from .frames import Type
from .messages import Parameter, get_parameter, set_parameter, unhex

MODEL = "MDT652S"

_SET_POWER = "C203D6"
# The manual strikes out the two power-saving modes. A display in either is not on.
_POWER_MODES = {1: True, 2: False, 3: False, 4: False}
_ASSIGNMENT_MODE = "0E"
_ASSIGN = "C220"
# The manual gives no time for the IDs to pass down the chain; this is cautious.
_ASSIGNMENT_TIME = 5.0


class MitsubishiDriver(Driver[Wire]):
    """The command set that addresses displays by ID."""

    framing = frames.FRAMING
    timing = timing.TIMING
    ids = IDS
    broadcasts = True
    save_trigger = "save"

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
        model = yield from self._ask("C217", "C317")
        serial = yield from self._ask("C216", "C316")
        # NEC's panels spell text in hex, and this manual says only "ASCII". The model's
        # name is not valid hex, so its reply shows which the serial number is.
        texts = [model.encode("latin-1"), serial.encode("latin-1")]
        with suppress(BadReply):
            if spelled := unhex(model):
                texts[0] = spelled
                texts[1] = unhex(serial)
        model, serial = map(printable, texts)
        return Identity(
            model=model or None,
            serial=serial or None,
            foreign=bool(model) and MODEL not in model.upper(),
        )

    @override
    def read(self, control: Control[Wire]) -> Conversation[Values]:
        if control.key in SENSORS:
            return (yield from self._read_temperature(control.key))
        if isinstance(control.wire, int):
            reported = yield from get_parameter(self.address, control.wire)
            return self._take(control, reported)
        readers: dict[str, Callable[[], Conversation[Values]]] = {
            POWER: self._read_power,
            "auto_brightness_setup": self._read_auto_brightness,
            "light": self._read_light,
            "timing": self._read_timing,
            "self_diagnosis": self._read_faults,
            "clock": self._read_clock,
            "asset_text": self._read_asset,
        }
        return (yield from readers[control.query]())

    @override
    def frame_of(self, key: str) -> str:
        return self.controls[key].query

    @override
    def write(self, changes: Values) -> Conversation[Values]:
        if changes.keys() <= set(AUTO_BRIGHTNESS_BITS):
            return (yield from self._write_auto_brightness(changes))
        key, value = only(changes)
        control = self.controls[key]
        if isinstance(control.wire, int):
            code = control.kind.encode(value)
            echoed = yield from set_parameter(self.address, control.wire, code)
            return self._take(control, echoed)
        if key == POWER:
            yield from self._tell(self._power_body(value), f"(..){_SET_POWER}")
        else:
            # Padded, or the end of a longer text would stay behind.
            text = str(value).ljust(ASSET_LENGTH, "\0")
            yield from self._tell(f"C00E00{text}", "(..)C00E")
        return dict(changes)

    @override
    def trigger(self, control: Control[Wire], key: str | None) -> Conversation[None]:
        if isinstance(control.wire, int):
            code = control.kind.encode(None)
            yield from set_parameter(self.address, control.wire, code, Effect.ONCE)
        else:
            # Saving twice is the same as saving once.
            yield from self._tell(control.wire, f"(..){control.wire}")

    @override
    def broadcast_request(self, key: str, value: Value) -> Request | None:
        control = self.controls[key]
        if key == POWER:
            type_, body = Type.COMMAND, self._power_body(value)
        else:
            type_, body = (
                Type.SET,
                f"{control.wire:04X}{control.kind.encode(value):04X}",
            )
        return messages.request(None, type_, body, Effect.WRITE)

    @override
    def raw_request(self, command: str) -> Request:
        return raw.request(self.address, command, self.setup)

    @override
    def raw_suits_standby(self, request: Request) -> bool:
        return raw.suits_standby(request)

    def set_clock(self, now: Callable[[], datetime]) -> Conversation[None]:
        """Set the clock to the local time at the moment of sending."""
        data = clock.encode(now())
        yield from self._tell(f"C212{data.hex().upper()}", "C312(..)")
        self.state.update({"clock": clock.decode(data)})

    def get_schedules(self) -> Conversation[dict[str, Any]]:
        """Read all the schedules."""
        schedules = []
        for index in range(schedule.SLOTS):
            rest = yield from self._ask(f"C213{index:02X}", f"C313(?={index:02X})")
            schedules.append(schedule.decode(unhex(rest, 8)))
        return {"schedules": schedules}

    def set_schedule(self, slot: int, **fields: Any) -> Conversation[None]:
        """Replace one schedule."""
        data = schedule.encode(slot, **fields)
        yield from self._tell(f"C214{data.hex().upper()}", "C314(..)")

    def share_light_readings(self) -> Conversation[Broadcast]:
        """Pass the light readings to the displays whose auto brightness is remote."""
        data = yield from self._ask_light()
        body = f"C224{data.hex().upper()}"
        return Broadcast([messages.request(None, Type.COMMAND, body, Effect.WRITE)])

    def reset(self, scope: str) -> Conversation[None]:
        """Restore the defaults of one menu, or of all."""
        yield from set_parameter(self.address, RESETS.encode(scope), 1, Effect.ONCE)

    def set_display_id(self, new_id: int) -> Conversation[None]:
        """Readdress the display. The manual does not say which ID the reply bears."""
        yield from set_parameter(
            self.address, MONITOR_ID, new_id, Effect.ONCE, [new_id]
        )

    def assign_display_ids(self, first_id: int) -> Conversation[Broadcast]:
        """Have the displays number themselves along the cable."""
        yield from ()
        mode = frames.encode(None, Type.COMMAND, _ASSIGNMENT_MODE)
        assign = frames.encode(None, Type.COMMAND, f"{_ASSIGN}{first_id:02X}")
        return Broadcast(
            [
                Request(mode, None, Effect.ONCE),
                Request(assign, None, Effect.ONCE, _ASSIGNMENT_TIME),
            ]
        )

    def _take(self, control: Control[Wire], reported: Parameter) -> Values:
        # A position's maximum follows the wall's size, which may be about to change.
        if isinstance(control.kind, Range) and control.key != TILING_POSITION:
            self.state.set_maximum(control.key, control.kind.at(reported.maximum))
        return {control.key: self.state.kind(control.key).decode(reported.value)}

    def _power_body(self, on: Value) -> str:
        return f"{_SET_POWER}{self.controls[POWER].kind.encode(on):04X}"

    def _read_power(self) -> Conversation[Values]:
        reported = messages.parameter((yield from self._ask("01D6", "02(..)D6")))
        return {POWER: _POWER_MODES.get(reported.value)}

    def _read_temperature(self, key: str) -> Conversation[Values]:
        yield from set_parameter(self.address, SELECT_SENSOR, SENSORS[key])
        reported = yield from get_parameter(self.address, TEMPERATURE)
        return {key: int.from_bytes(reported.value.to_bytes(2), signed=True)}

    def _read_auto_brightness(self) -> Conversation[Values]:
        (bits,) = unhex((yield from self._ask("C221", "C321(..)")), 1)
        return {
            key: bool(bits >> at & 1) for at, key in enumerate(AUTO_BRIGHTNESS_BITS)
        }

    def _write_auto_brightness(self, changes: Values) -> Conversation[Values]:
        values = (yield from self._read_auto_brightness()) | changes
        bits = sum(
            1 << at for at, key in enumerate(AUTO_BRIGHTNESS_BITS) if values[key]
        )
        yield from self._tell(f"C222{bits:02X}", "C322(..)")
        return values

    def _ask_light(self) -> Conversation[bytes]:
        return unhex((yield from self._ask("C223", "C323(..)")), 6)

    def _read_light(self) -> Conversation[Values]:
        try:
            data = yield from self._ask_light()
        except Busy:
            # NULL is its answer for as long as auto brightness is off.
            return dict.fromkeys(LIGHT_READINGS)
        return {
            key: int.from_bytes(data[at * 2 : at * 2 + 2])
            for at, key in enumerate(LIGHT_READINGS)
        }

    def _read_timing(self) -> Conversation[Values]:
        data = unhex((yield from self._ask("07", "4E")), 5)
        return {
            "signal_out_of_range": bool(data[0] & 0x80),
            "signal_unstable": bool(data[0] & 0x40),
            "horizontal_sync": POLARITIES[data[0] >> 1 & 1],
            "vertical_sync": POLARITIES[data[0] & 1],
            "horizontal_frequency": int.from_bytes(data[1:3]) / 100,
            "vertical_frequency": int.from_bytes(data[3:]) / 100,
        }

    def _read_faults(self) -> Conversation[Values]:
        names = {code: name for name, code in FAULTS.codes.items()}
        codes = unhex((yield from self._ask("B1", "A1")))
        faults = tuple(names.get(code, f"code_{code:02x}") for code in codes if code)
        return {"self_diagnosis": faults}

    def _read_clock(self) -> Conversation[Values]:
        data = unhex((yield from self._ask("C211", "C311")), 7)
        return {"clock": clock.decode(data)}

    def _read_asset(self) -> Conversation[Values]:
        text = yield from self._ask(f"C00B00{ASSET_LENGTH:02X}", "C10B")
        before_padding = text.partition("\0")[0].encode("latin-1")
        return {"asset_text": printable(before_padding)[:ASSET_LENGTH]}

    def _ask(self, body: str, echo: str) -> Conversation[str]:
        return messages.exchange(self.address, Type.COMMAND, body, Effect.READ, echo)

    def _tell(self, body: str, echo: str) -> Conversation[str]:
        return messages.exchange(self.address, Type.COMMAND, body, Effect.WRITE, echo)
