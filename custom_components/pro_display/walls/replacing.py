"""What a wall asks of a new panel, which the old panel's backup may be too old for."""

from datetime import datetime

from homeassistant.core import HomeAssistant

from ..const import DOMAIN
from ..protocol.controls import BRIGHTNESS, SOURCE, TILING, TILING_FRAME, Values
from . import tiling
from .panel import Panel
from .wall import Wall, common_value, is_wall_entry


def settings_for(hass: HomeAssistant, subentry_id: str, since: datetime) -> Values:
    """Return what a display must have to fit its walls, over a backup from a time."""
    entries = filter(is_wall_entry, hass.config_entries.async_loaded_entries(DOMAIN))
    wanted = [
        _in_wall(entry.runtime_data, panel, since)
        for entry in entries
        for panel in entry.runtime_data.panels
        if panel.subentry_id == subentry_id
    ]
    settings: Values = {}
    # Of walls that share the panel, the one that shows one picture has the last word.
    for each in sorted(wanted, key=lambda values: bool(values.get(TILING))):
        settings |= each
    return settings


def _in_wall(wall: Wall, panel: Panel, since: datetime) -> Values:
    others = [other for other in wall.reachable() if other is not panel]
    settings: Values = {
        BRIGHTNESS: wall.dimmer.value_set_since(panel, since),
        TILING: tiling.state_of(others),
    }
    if settings[TILING]:
        settings |= tiling.settings_for(panel)
        settings[TILING_FRAME] = common_value(others, TILING_FRAME)
    # The others' source alone says nothing: the first panel of a daisy chain takes the
    # picture on one input, and passes it to the rest on another.
    source, selected_at = wall.choice
    if (
        selected_at > since.timestamp()
        and source == common_value(others, SOURCE)
        and source in panel.coordinator.sources.labels
    ):
        settings[SOURCE] = source
    return {key: value for key, value in settings.items() if value is not None}
