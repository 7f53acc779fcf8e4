"""What a Philips can be told to do that is not a setting."""

from ..controls import Choice, Kind, Operation, Range, Unit
from ..sicp.schedules import SLOTS
from .edition import Edition

_PERCENT = Range(0, 100, Unit.PERCENT)

SET_CLOCK = Operation("set_clock", "96, 86")
SET_VOLUME_LIMITS = Operation(
    "set_volume_limits",
    "B8",
    dict.fromkeys(("minimum", "maximum", "switch_on"), _PERCENT),
)
SET_DISPLAY_ID = Operation("set_display_id", "69", {"new_id": Range(1, 255)})
RESTART = Operation("restart", "57 00")
RESET = Operation("reset", "56", {"scope": Choice.of("factory")})


def on_schedules(edition: Edition, *, brightness: bool) -> list[Operation]:
    """Return the operations on schedules, which may each have a brightness."""
    fields: dict[str, Kind] = {"slot": Range(1, SLOTS), "source": edition.sources}
    if edition.version >= 192:
        fields["playlist"] = Range(0, 8 if edition.version >= 205 else 7)
    if brightness:
        fields["brightness"] = _PERCENT
    return [
        Operation("get_schedules", "5B, 7C" if brightness else "5B", changes=False),
        Operation("set_schedule", "5A, 7D" if brightness else "5A", fields),
    ]
