"""The functions that are not states, as each generation has them."""

from ..controls import Choice, Operation, Range
from . import inputs
from .catalog import IDS, PICTURE_MODES
from .models import M1, M7, NO_MANUAL, OLDER, OTHER, E, Generation, M
from .rows import Varied
from .schedules import Events, Format, Pairs

MONITOR_ID = 0x023E
RESET = 0x02CB
# The menus left out hold the ID, the choice of port or the LAN settings.
RESETS = Varied(
    {
        "picture": 0x02,
        "screen": 0x03,
        "audio": 0x04,
        "schedules": 0x05,
        "pip": 0x06,
        "menu": 0x07,
        "advanced": 0x0A,
        "input": 0x13,
        "factory": 0x01,
    },
    {OLDER: "screen pip menu advanced", M: "input"},
)

_PAIRS = 7
# For a model that no manual covers, this is the most that NEC's library allows.
_EVENTS = {M1: 10, M7: 14, E: 30, OTHER: 30}
_PRESETS = ("Preset 1", "Preset 2", "Preset 3")

SET_CLOCK = Operation("set_clock", "C212", changes=False)
SET_DISPLAY_ID = Operation("set_display_id", "023E", {"new_id": Range(IDS[0], IDS[-1])})


def formats(generation: Generation, sources: Choice) -> list[Format]:
    """Return the formats that a generation's schedules may have."""
    found: list[Format] = []
    modes = PICTURE_MODES.on(generation)
    if generation in _EVENTS:
        found.append(
            Events(
                _EVENTS[generation],
                sources,
                modes=None if generation in M else modes,
                has_day_types=generation is not M7,
            )
        )
    if generation in OLDER | NO_MANUAL:
        found.append(Pairs(_PAIRS, sources.without(*_PRESETS), modes))
    return found


def for_schedules(schedules: Format) -> tuple[Operation, Operation]:
    """Return the operations that read and write a format."""
    read, write = schedules.commands
    return (
        Operation("get_schedules", read, changes=False),
        Operation("set_schedule", write, schedules.fields),
    )


def reset(generation: Generation) -> Operation:
    """Return the reset. A model without a manual gets the scopes that all agree on."""
    scopes = RESETS.on(generation)
    if generation in NO_MANUAL:
        scopes = RESETS.without(*" ".join(RESETS.only.values()).split())
    return Operation("reset", f"{RESET:04X}", {"scope": scopes})


OPERATIONS = (
    SET_CLOCK,
    *(own for each in formats(OTHER, inputs.EVERY) for own in for_schedules(each)),
    Operation("reset", f"{RESET:04X}", {"scope": RESETS}),
    SET_DISPLAY_ID,
)
"""Every operation that any model may have."""
