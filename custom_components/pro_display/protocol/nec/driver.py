"""Conversations with a MultiSync display, whose functions are learned by reading."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from datetime import datetime, timedelta
from functools import partial
from typing import Any, ClassVar, override

from ..controls import (
    KEYS,
    POWER,
    SIGNAL,
    SOURCE,
    TILING_POSITION,
    Choice,
    Control,
    Operation,
    Range,
    Value,
    Values,
)
from ..driver import (
    Conversation,
    Effect,
    Identity,
    LanStandby,
    Origin,
    Request,
    Setup,
    StandbyRules,
    Unchanged,
    only,
)
from ..errors import BadReply, NoReply, Refused
from ..external_control import raw
from ..external_control.driver import ExternalControlDriver
from ..external_control.messages import (
    Parameter,
    parameter,
    retry_if_busy,
    signed,
    unhex,
)
from ..external_control.reports import MODEL
from . import inputs, operations, sensors, survey
from .catalog import (
    ALSO_CHANGES,
    ASSET_LENGTH,
    CONTROLS,
    FAN_CONTROLS,
    IDS,
    INPUT_OPCODES,
    SAME_PARAMETER,
)
from .commands import POWER_MODES, RECORDS, REPORTS, SAVING_POWER
from .keys import REMOTE
from .models import ALL, NO_MANUAL, OLDER, OTHER, SPX, E, M, is_another_makers
from .rows import AnyModeIsOn, At
from .schedules import Format, read_all, store
from .timing import BROADCAST_REPLY, HOLD_OFFS, TIMING
from .traits import HIGHEST, Traits, is_centered

# The maximum in a reply is ignored for these keys. A position's maximum follows the
# wall's size, which may be about to change. One display gave a maximum of 255 for its
# color temperature, which is no temperature that it has.
_IGNORES_MAXIMUM = (TILING_POSITION, "color_temperature")
# Set messages are of no use until a display is on. No manual lists what a display
# answers in standby.
_NEEDS_POWER = ("E",)
# The clock has no seconds, and may move on to the next minute before it is read.
_CLOCK_SLACK = timedelta(minutes=2)


class NecDriver(ExternalControlDriver[At]):
    """One driver for every generation."""

    timing = TIMING
    ids = IDS
    hold_offs = HOLD_OFFS
    power_modes = POWER_MODES
    reports = REPORTS
    heartbeat_after_timeout = False
    reads_back = True
    standby = StandbyRules(
        answers=frozenset({"self_diagnosis"}),
        answers_in_power_save=frozenset({"self_diagnosis", SIGNAL, SOURCE}),
        menu_item="STANDBY MODE, LAN POWER or POWER SAVE SETTINGS > MODE",
    )
    model_facts = (HIGHEST,)
    blink: ClassVar = {"brightness": (10, 100)}

    @property
    def _traits(self) -> Traits:
        return Traits(self.profile, self.setup.model)

    @classmethod
    @override
    def catalog(cls, setup: Setup) -> Sequence[Control[At]]:
        return CONTROLS

    @classmethod
    @override
    def operations(cls, setup: Setup) -> Sequence[Operation]:
        return operations.OPERATIONS

    @classmethod
    @override
    def describe(cls, wire: At) -> str:
        code = f"{wire.code:04X}" if isinstance(wire.code, int) else wire.code
        if wire.listed is ALL or not wire.listed:
            return code
        return f"{code} ({', '.join(str(own.name) for own in wire.listed)})"

    @override
    def rows(self) -> Sequence[Control[At]]:
        return self._traits.rows()

    @override
    def offered_operations(self) -> Sequence[Operation]:
        generation = self._traits.generation
        offered = [operations.reset(generation), operations.SET_DISPLAY_ID]
        if generation not in NO_MANUAL or self.offers("clock"):
            offered.append(operations.SET_CLOCK)
        if schedules := self._schedules():
            offered += operations.for_schedules(schedules)
        return offered

    @override
    def identify(self) -> Conversation[Identity]:
        if (name := (yield from self._ask_model())) is None:
            # No manual says that the model is given in standby.
            is_on = (yield from self._read_report(POWER))[POWER]
            return Identity(foreign=is_on is not False)
        model = str(MODEL.decode(name)["model"])
        if not model or is_another_makers(model):
            return Identity(model=model or None, foreign=True)
        self._traits.note_model(model)
        return Identity(model=model, serial=(yield from self._ask_serial(name)))

    @override
    def identify_fully(self, identity: Identity) -> Conversation[Identity]:
        generation = self._traits.generation
        firmware = yield from survey.firmware(self._client, generation)
        mac = yield from survey.mac(self._client, generation)
        return replace(identity, firmware=firmware, mac=mac)

    @override
    def survey(self) -> Conversation[None]:
        traits, client = self._traits, self._client
        # The source is read first, because that read fails while the display is
        # starting. A later read that goes unanswered is then likely to be unsupported.
        source = yield from client.get(inputs.SELECT)
        if not traits.model:
            name = yield from survey.if_supported(client.ask(MODEL.command, MODEL.echo))
            traits.note_model(str(MODEL.decode(name or "")["model"]))
        self._parse_parameter(self.candidates[SOURCE], source)
        if traits.input_generation not in OLDER | E:
            codes = yield from survey.if_supported(survey.input_list(client))
            if not codes and traits.generation is OTHER and not traits.lists_inputs:
                named = survey.named_inputs(client, source.maximum)
                codes = yield from survey.if_supported(named)
            traits.note_inputs(codes or ())
        if self._schedules() is None:
            for schedules in operations.formats(OTHER, traits.sources):
                if (yield from survey.if_supported(schedules.read(client, 0))):
                    traits.note_schedule_format(schedules.name)
                    break

    @override
    def read_lan_standby(self) -> Conversation[LanStandby | None]:
        return survey.lan_standby(self._client, self._traits.generation)

    @override
    def read(self, control: Control[At]) -> Conversation[Values]:
        key, code = control.key, control.wire.code
        if isinstance(code, int):
            selected = yield from self._select_sensor_of(key)
            values = self._parse_parameter(control, (yield from self._client.get(code)))
            # Learning selects no sensor, so it may have read another sensor's offset.
            return {key: None} if self._is_per_sensor(key) and not selected else values
        if key == POWER:
            return (yield from self._read_power())
        if control.query in REPORTS:
            values = yield from self._read_report(control.query)
            if self._traits.input_generation is SPX:
                # This generation's diagnosis is the same with and without a signal.
                values.pop(SIGNAL, None)
            return values
        if key == "asset_text":
            return {key: (yield from self._read_asset(ASSET_LENGTH))}
        return {key: (yield from sensors.read(self._client, key, self.offers(key)))}

    @override
    def write(self, changes: Values) -> Conversation[Values]:
        control = self.controls[next(iter(changes))]
        if control.key == POWER:
            yield from self._write_power(changes[POWER])
            self.is_saving_power = False
            return dict(changes)
        if isinstance(control.kind, AnyModeIsOn) and changes[control.key]:
            # Writing "on" would replace the mode in use with the first one.
            values = yield from self.read(control)
            if values[control.key]:
                return values
        if isinstance(control.wire.code, int):
            yield from self._select_sensor_of(control.key)
            self.state.doubt(filter(self.offers, ALSO_CHANGES.get(control.key, ())))
            yield from self._client.set(*self._setting(*only(changes)))
        elif control.query in RECORDS:
            yield from self._write_record(control.query, changes)
        else:
            yield from self._write_asset(str(changes[control.key]), ASSET_LENGTH)
        if control.key == SOURCE:
            return dict(changes)
        return (yield from self._read_back(control, changes))

    @override
    def trigger(self, control: Control[At], key: str | None) -> Conversation[None]:
        code = control.wire.code
        if isinstance(code, int):
            yield from self._client.set(code, control.kind.encode(None), Effect.ONCE)
        elif control.key == KEYS:
            pressed = f"{REMOTE.encode(key):04X}"
            # Older models give a result and repeat the request.
            echo = f"(?:C310|(..)C210){pressed}"
            yield from self._client.tell(f"C210{pressed}03", echo, Effect.ONCE)
        else:
            yield from self._save(code)

    @override
    def broadcast_request(self, key: str, value: Value) -> Request | None:
        if key == POWER:
            request = self._broadcast_power(value)
        elif isinstance(self.controls[key].wire.code, int) and not self._is_per_sensor(
            key
        ):
            request = self._broadcast_parameter(*self._setting(key, value))
        else:
            return None
        wait = max(request.hold_off, TIMING.gap) + BROADCAST_REPLY
        return replace(request, hold_off=wait)

    @override
    def raw_request(self, command: str) -> Request:
        return raw.request(self._client, *raw.parse(command))

    @override
    def raw_suits_standby(self, request: Request) -> bool:
        return not raw.starts_with(request, _NEEDS_POWER)

    @override
    def meaning(self, opcode: int, code: int) -> Values:
        traits = self._traits
        if opcode == sensors.TEMPERATURE:
            return {"temperature": signed(code) / 2}
        opcode, code = inputs.as_read(opcode, code, traits.input_generation)
        if opcode == inputs.SELECT:
            return {SOURCE: inputs.name_of(traits.generation, code)}
        for row in traits.adapt(
            r for r in traits.generation_rows if r.wire.code == opcode
        ):
            kind = row.kind
            if code and opcode in INPUT_OPCODES:
                kind = inputs.named(traits.generation, [code]).as_options()
            return {row.key: kind.decode(code)}
        return {}

    def set_clock(self, now: Callable[[], datetime]) -> Conversation[None]:
        """Set the clock to the local time at the moment of sending."""
        # The last byte switches daylight saving on or off. M1 and M7 reserve it.
        daylight_saving = 0
        if self._traits.generation not in M:
            command, echo, _ = REPORTS["clock"]
            daylight_saving = unhex((yield from self._client.ask(command, echo)), 7)[-1]
        sent = now()
        yield from self._write_clock(sent, daylight_saving)
        values = yield from retry_if_busy(partial(self._read_report, "clock"))
        self.state.update(values, Origin.READ)
        stored, wanted = values["clock"], sent.replace(tzinfo=None)
        if not isinstance(stored, datetime) or abs(stored - wanted) > _CLOCK_SLACK:
            raise Refused

    def get_schedules(self) -> Conversation[dict[str, Any]]:
        """Read all the schedules."""
        schedules = self._schedules()
        assert schedules is not None
        # Where no manual gives the number of slots, a NULL reply marks their end.
        open_ended = self._traits.generation in NO_MANUAL
        found = yield from read_all(self._client, schedules, open_ended=open_ended)
        return {"schedules": found}

    def set_schedule(self, slot: int, **fields: Any) -> Conversation[Unchanged | None]:
        """Replace one schedule, unless the display has it already."""
        schedules = self._schedules()
        assert schedules is not None
        data = schedules.encode(slot, **fields)
        changed = yield from store(self._client, schedules, data)
        return None if changed else Unchanged()

    def reset(self, scope: str) -> Conversation[None]:
        """Restore the defaults of one menu, or of all."""
        code = operations.RESETS.encode(scope)
        yield from self._client.set(operations.RESET, code, Effect.ONCE)

    def set_display_id(self, new_id: int) -> Conversation[None]:
        """Readdress the display. No manual says which ID the reply bears."""
        yield from self._client.set(
            operations.MONITOR_ID, new_id, Effect.ONCE, [new_id]
        )

    def _read_power(self) -> Conversation[Values]:
        command, echo, decode = REPORTS[POWER]
        rest = yield from self._client.ask(command, echo)
        self.is_saving_power = parameter(rest).value in SAVING_POWER
        return decode(rest)

    def _schedules(self) -> Format | None:
        traits = self._traits
        for schedules in operations.formats(traits.generation, traits.sources):
            if (
                traits.generation not in NO_MANUAL
                or schedules.name == traits.schedule_format
            ):
                return schedules
        return None

    def _is_per_sensor(self, key: str) -> bool:
        """Return whether a key is a fan control whose offset is a sensor's own."""
        if key not in FAN_CONTROLS:
            return False
        kind = self.state.kind(key)
        return isinstance(kind, Choice) and "auto_2" in kind.codes

    def _select_sensor_of(self, key: str) -> Conversation[bool]:
        """Select a fan control's sensor, since reading a temperature selects others."""
        if needed := self.offers(key) and self._is_per_sensor(key):
            yield from sensors.select_sensor(self._client, FAN_CONTROLS[key])
        return needed

    def _setting(self, key: str, value: Value) -> tuple[int, int]:
        """Return the opcode and the code that write a value."""
        opcode, code = self.controls[key].wire.code, self.state.kind(key).encode(value)
        assert isinstance(opcode, int)
        if opcode in INPUT_OPCODES:
            return inputs.setting(opcode, code, self._traits.input_generation)
        return opcode, code

    def _parse_parameter(self, control: Control[At], reported: Parameter) -> Values:
        key, kind = control.key, control.kind
        if isinstance(kind, Choice) or is_centered(kind):
            self._traits.note_highest(key, reported.maximum)
        elif isinstance(kind, Range) and key not in _IGNORES_MAXIMUM:
            self.state.set_maximum(key, kind.at(reported.maximum))
        if key == SOURCE:
            self._traits.note_source(reported.value)
        keys = (key, *filter(self.offers, SAME_PARAMETER.get(key, ())))
        return {k: self.state.kind(k).decode(reported.value) for k in keys}

    def _read_back(self, control: Control[At], changes: Values) -> Conversation[Values]:
        """Check a write by reading, since a write's reply only repeats the request."""
        try:
            values = yield from retry_if_busy(partial(self.read, control))
        except NoReply:
            # If the display answers the power read but ignores this read twice, the
            # write cannot be checked and counts as done.
            yield from self._read_report(POWER)
            try:
                values = yield from retry_if_busy(partial(self.read, control))
            except NoReply:
                yield from self._read_report(POWER)
                return dict(changes)
        if any(values[key] != _as_read_back(value) for key, value in changes.items()):
            self.state.update(values, Origin.READ)
            raise Refused
        return values

    def _write_record(self, query: str, changes: Values) -> Conversation[None]:
        values = changes
        if self.controls[next(iter(changes))].group:
            values = (yield from self._read_report(query)) | changes
            if None in values.values():
                raise BadReply
        record = RECORDS[query]
        yield from self._client.tell(record.body(values), record.echo)


def _as_read_back(value: Value) -> Value:
    """Return a value as it reads back: text has lost the spaces around it."""
    return value.strip() if isinstance(value, str) else value
