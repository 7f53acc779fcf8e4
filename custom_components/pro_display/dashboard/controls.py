"""The cards that control displays and walls."""

from homeassistant.config_entries import ConfigEntry
from homeassistant.const import Platform

from ..entities.registry import PLAYER
from ..inventory import Record
from ..protocol.controls import BRIGHTNESS, TILING
from ..walls.layout import Layout
from ..wording.texts import Texts
from .attention import is_in_trouble
from .site import Config, Site

# A phone has no room for the names of more panels than this in a row.
_NAMED_COLUMNS = 4
# A control beside a longer name would cut it short.
_SHORT_NAME = 16
# A display that is unreachable may show as off, and must not look healthy.
_IN_TROUBLE = {"icon": "mdi:alert", "color": "red"}


def of_display(site: Site, record: Record, texts: Texts) -> list[Config]:
    """Return a display's power, source and brightness."""
    cards = _controls(site, record.subentry.subentry_id, record.name, texts)
    if cards and is_in_trouble(record):
        cards[0] |= _IN_TROUBLE
    return cards


def of_wall(site: Site, wall: ConfigEntry, texts: Texts) -> list[Config]:
    """Return a wall's panels as they hang, and then its own controls."""
    cards = _controls(site, wall.entry_id, site.name_of(wall), texts)
    if not cards:
        return []
    if tiling := site.shown(wall.entry_id, Platform.SWITCH, TILING):
        name = texts.entity_name(Platform.SWITCH, TILING)
        cards.append(_tile(tiling, name, {"type": "toggle"}))
    layout = Layout.from_data(wall.data)
    named = layout.columns <= _NAMED_COLUMNS
    grid = {
        "type": "grid",
        "columns": layout.columns,
        "square": not named,
        "cards": [_panel(site, panel, named) for panel in layout.panels],
    }
    return [grid, *cards]


def _controls(site: Site, owner: str, name: str, texts: Texts) -> list[Config]:
    if not (player := site.shown(owner, Platform.MEDIA_PLAYER, PLAYER)):
        return []
    power = {"type": "media-player-playback", "controls": ["power"]}
    cards = [_tile(player, name, power, {"type": "media-player-source"})]
    if brightness := site.shown(owner, Platform.NUMBER, BRIGHTNESS):
        label = texts.entity_name(Platform.NUMBER, BRIGHTNESS)
        slider = {"type": "numeric-input", "style": "slider"}
        cards.append(_tile(brightness, label, slider))
    return cards


def _tile(entity_id: str, name: str, *features: Config) -> Config:
    return {
        "type": "tile",
        "entity": entity_id,
        "name": name,
        "features": list(features),
        "features_position": "inline" if len(name) <= _SHORT_NAME else "bottom",
        "grid_options": {"columns": 12},
    }


def _panel(site: Site, subentry_id: str, named: bool) -> Config:
    record = site.by_id.get(subentry_id)
    player = site.shown(subentry_id, Platform.MEDIA_PLAYER, PLAYER)
    if not record or not player:
        # The other panels must keep their places.
        nothing = {"action": "none"}
        return {
            "type": "button",
            "icon": "mdi:minus",
            "icon_height": "24px",
            "tap_action": nothing,
        }
    card: Config = {"entity": player, "name": record.name}
    if named:
        card |= {"type": "tile", "vertical": True, "state_content": ["state", "source"]}
    else:
        details = {"action": "more-info"}
        card |= {"type": "button", "show_name": False, "tap_action": details}
    return card | _IN_TROUBLE if is_in_trouble(record) else card
