"""The commands of the clock, of summer time, and of schedules in both formats."""

from datetime import date, datetime, time

from .command import Command, within
from .items import SET_ONLY_HDMI
from .panel import NecPanel
from .request import to_hex
from .schedules import (
    ENABLED,
    LAST_SOURCE,
    LEGACY_LAST_SOURCE,
    LEGACY_SOURCES,
    Event,
    Schedule,
)

_TIMES = (24, 60, 24, 60)
_ANY = 0xFF
_EVERY_DAY = 0x7F
_SERVER_SIZE = 32


def _date_time(data: bytes) -> datetime:
    year, month, day, _weekday, hour, minute = data[:6]
    return datetime.combine(date(2000 + year, month, day), time(hour, minute))


def _clock_in_range(panel: NecPanel, data: bytes) -> bool:
    try:
        at = _date_time(data)
    except ValueError:
        return False
    last = panel.generation.clock_has_daylight_saving  # Otherwise it is reserved.
    return at.year < 2100 and data[3] == at.isoweekday() % 7 and data[6] <= last


def _read_clock(panel: NecPanel, _: bytes) -> str:
    at = panel.read_clock()
    summer = panel.daylight_saving and panel.generation.clock_has_daylight_saving
    day = to_hex(at.year % 100, at.month, at.day, at.isoweekday() % 7)
    return day + to_hex(at.hour, at.minute, summer)


def _write_clock(panel: NecPanel, data: bytes) -> None:
    panel.set_clock(_date_time(data))
    if panel.generation.clock_has_daylight_saving:
        panel.daylight_saving = bool(data[6])


def _write_daylight_saving(panel: NecPanel, data: bytes) -> None:
    panel.daylight_saving = bool(data[0])


def _write_rule(panel: NecPanel, data: bytes) -> None:
    panel.daylight_saving_rule = to_hex(*data)


def _write_zone(panel: NecPanel, data: bytes) -> None:
    panel.settings["time_zone"] = data[0]


def _read_server(panel: NecPanel, _: bytes) -> str:
    name = panel.time_server.encode().ljust(_SERVER_SIZE, b"\0")
    return to_hex(panel.uses_time_server, *name)


def _write_server(panel: NecPanel, data: bytes) -> None:
    panel.uses_time_server = bool(data[0])
    panel.time_server = data[1:].rstrip(b"\0").decode("latin-1")


def _is_source(panel: NecPanel, code: int) -> bool:
    """Return whether a schedule can name an input: by the code that reads back."""
    generation = panel.generation
    if generation.set_only_hdmi and code == SET_ONLY_HDMI:
        return False
    item = generation.items.get(0x1106, generation.items[0x0060])
    return code == LAST_SOURCE or code in item.values


def _is_program(panel: NecPanel, data: bytes) -> bool:
    return data[0] < len(panel.schedules)


def _schedule_in_range(panel: NecPanel, data: bytes) -> bool:
    return (
        _is_program(panel, data)
        and within(data[1:], *_TIMES, _ANY, _EVERY_DAY, 7, _ANY, *bytes(7))
        and _is_source(panel, data[5])
        and data[8] in (0, *panel.generation.items[0x021A].values)
    )


def _write_schedule(panel: NecPanel, data: bytes) -> None:
    panel.schedules[data[0]] = Schedule(*data[1:9])


def _legacy_in_range(panel: NecPanel, data: bytes) -> bool:
    return (
        _is_program(panel, data)
        and within(data[1:], *_TIMES, _ANY, _EVERY_DAY, 7)
        and data[5] in (*LEGACY_SOURCES, LEGACY_LAST_SOURCE)
    )


def _read_legacy(panel: NecPanel, data: bytes) -> str:
    schedule = panel.schedules[data[0]]
    codes = {source: code for code, source in LEGACY_SOURCES.items()}
    code = codes.get(schedule.source, LEGACY_LAST_SOURCE)
    return to_hex(*schedule._replace(source=code)[:7])


def _write_legacy(panel: NecPanel, data: bytes) -> None:
    source = LEGACY_SOURCES.get(data[5], LAST_SOURCE)
    panel.schedules[data[0]] = Schedule(*data[1:])._replace(source=source)


def _event_in_range(panel: NecPanel, data: bytes) -> bool:
    return (
        data[0] < len(panel.events)
        and data[1] in (1, 2)
        and within(data[2:], 24, 60, _ANY, _EVERY_DAY, 0x7F, _ANY, 100, 13, 32, 30)
        and data[6] & ~ENABLED in (0, *panel.generation.event_types)
        and not any(data[12:])
        and _is_source(panel, data[4])
    )


def _read_event(panel: NecPanel, data: bytes) -> str | None:
    # How many there are can only be found by asking, so a slot too many is no breach.
    return to_hex(*panel.events[data[0]]) if data[0] < len(panel.events) else None


def _write_event(panel: NecPanel, data: bytes) -> None:
    event = Event(*data[1:12])
    if not panel.generation.event_has_picture_mode:
        event = event._replace(picture_mode=0)
    panel.events[data[0]] = event


def _read_enabled(panel: NecPanel, _: bytes) -> str:
    bits = sum(
        1 << at for at, event in enumerate(panel.events) if event.flags & ENABLED
    )
    return to_hex(*bits.to_bytes(2, "little"))


COMMANDS = {
    "C211": Command("clock_time", "C311{data}", read=_read_clock),
    "C212": Command(
        "clock_time",
        "C312{result}{arguments}",
        write=_write_clock,
        size=7,
        in_range=_clock_in_range,
    ),
    "CA0100": Command(
        "daylight_saving_rule",
        "CB0100{result}{data}",
        read=lambda panel, _: panel.daylight_saving_rule,
    ),
    "CA0101": Command(
        "daylight_saving_rule", "CB0101{result}", write=_write_rule, size=11
    ),
    "CA0102": Command(
        "daylight_saving",
        "CB0102{result}{data}",
        read=lambda panel, _: to_hex(panel.daylight_saving),
    ),
    "CA0103": Command(
        "daylight_saving",
        "CB0103{result}",
        write=_write_daylight_saving,
        size=1,
        in_range=lambda _, data: within(data, 1),
    ),
    "C230": Command(
        "time_zone", "C330{data}", read=lambda panel, _: to_hex(panel.read("time_zone"))
    ),
    "C231": Command(
        "time_zone",
        "C331{result}{arguments}",
        write=_write_zone,
        size=1,
        in_range=lambda _, data: within(data, 0x30),
    ),
    "C21A": Command("time_server", "C31A{data}", read=_read_server),
    "C21B": Command(
        "time_server",
        "C31B{result}",
        write=_write_server,
        size=range(1, _SERVER_SIZE + 2),
        in_range=lambda _, data: within(data, 1),
    ),
    "C221": Command(
        "schedule",
        "C321{arguments}{data}" + "00" * 7,
        read=lambda panel, data: to_hex(*panel.schedules[data[0]]),
        size=1,
        in_range=_is_program,
    ),
    "C222": Command(
        "schedule",
        "C322{result}{arguments}",
        write=_write_schedule,
        size=16,
        in_range=_schedule_in_range,
    ),
    "C213": Command(
        "schedule",
        "C313{arguments}{data}",
        read=_read_legacy,
        size=1,
        in_range=_is_program,
    ),
    "C214": Command(
        "schedule",
        "C314{result}{arguments}",
        write=_write_legacy,
        size=8,
        in_range=_legacy_in_range,
    ),
    "C215": Command(
        "schedule",
        "C315{result}{arguments}",
        write=lambda panel, data: panel.enable_schedule(data[0], bool(data[1])),
        size=2,
        in_range=lambda panel, data: _is_program(panel, data) and data[1] <= 1,
    ),
    "C23D": Command("event", "C33D{arguments}{data}000000", read=_read_event, size=1),
    "C23E": Command(
        "event",
        "C33E{result}{arguments}",
        write=_write_event,
        size=15,
        in_range=_event_in_range,
    ),
    "CA0E00": Command("events_enabled", "CB0E00{data}", read=_read_enabled),
}
