"""Lay a site out in views and sections."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import batched, groupby
import math
from typing import Any, NamedTuple

from ..const import DOMAIN
from ..inventory import COLUMNS
from ..walls.layout import Layout
from ..wording import escape_markdown
from ..wording.texts import Texts
from . import attention, controls
from .site import Config, Site

# A site with more displays has a page for each area, and an area with more has several.
_DISPLAYS_IN_A_VIEW = 24
_DISPLAYS_IN_A_COLUMN = 6
_DISPLAYS_UNDER_A_HEADING = 4
_WIDTH = 4
# State and faults would go stale here. The first tab has them live.
_TABLE = [c for c in COLUMNS if c not in ("state", "faults", "entity_id")]


class _Group(NamedTuple):
    """A wall, or an area's displays."""

    path: str
    title: str
    icon: str
    size: int
    members: Sequence[list[Config]]
    """The cards of each display. A wall is one member."""


def dashboard(site: Site, texts: Texts) -> Config:
    """Return the whole dashboard. The inventory is asked for when its tab is opened."""
    title = texts.phrase("displays")
    if not site.records and not site.walls:
        return {"views": [_view("displays", title, [_welcome(site, texts)])]}
    sections, subviews = [_wide(attention.card(site, texts))], []
    groups = list(_groups(site, texts))
    if len(site.records) <= _DISPLAYS_IN_A_VIEW:
        sections += map(_with_heading, groups)
    else:
        sections.append(_wide(*(_link(group, texts) for group in groups)))
        subviews = list(map(_subview, groups))
    tab = {
        "path": "inventory",
        "title": texts.phrase("inventory"),
        "strategy": {"type": "custom:pro-display-inventory"},
    }
    return {"views": [_view("displays", title, sections), tab, *subviews]}


def inventory(site: Site, rows: Sequence[Mapping[str, Any]], texts: Texts) -> Config:
    """Return the inventory's view."""
    lines = [
        [escape_markdown(texts.phrase(f"column_{column}")) for column in _TABLE],
        [":--"] * len(_TABLE),
        *([_cell(row[column]) for column in _TABLE] for row in rows),
    ]
    table = {
        "type": "markdown",
        "content": "\n".join(f"| {' | '.join(line)} |" for line in lines),
        "grid_options": {"columns": "full"},
    }
    cards: list[Config] = [table]
    if site.user.is_admin:
        action = {"action": "fire-dom-event", "pro_display_download": True}
        cards.insert(0, _shortcut(texts.phrase("download_csv"), "mdi:download", action))
    return {"type": "sections", "max_columns": _WIDTH, "sections": [_wide(*cards)]}


def _cell(value: object) -> str:
    # On a phone the table then scrolls sideways, and does not wrap at every space.
    text = "" if value is None else escape_markdown(str(value))
    return text.replace(" ", "\N{NO-BREAK SPACE}")


def _groups(site: Site, texts: Texts) -> Iterator[_Group]:
    """Yield each area and then each wall. A wall's panels are shown only in it."""
    walls, in_walls = [], set[str]()
    for wall in site.walls:
        if cards := controls.of_wall(site, wall, texts):
            panels, name = Layout.from_data(wall.data).panels, site.name_of(wall)
            in_walls.update(panels)
            path = f"wall-{wall.entry_id}"
            walls.append(_Group(path, name, "mdi:grid-large", len(panels), [cards]))
    alone = [r for r in site.records if r.subentry.subentry_id not in in_walls]
    for area, records in groupby(alone, lambda record: record.area):
        members = [
            cards for r in records if (cards := controls.of_display(site, r, texts))
        ]
        name = area.name if area else texts.phrase("no_area")
        icon = (area.icon if area else None) or "mdi:texture-box"
        pages = list(batched(members, _DISPLAYS_IN_A_VIEW, strict=False))
        for number, page in enumerate(pages, 1):
            title = name if len(pages) == 1 else f"{name} ({number}/{len(pages)})"
            path = f"area-{area.id if area else ''}-{number}"
            yield _Group(path, title, icon, len(page), page)
    yield from walls


def _welcome(site: Site, texts: Texts) -> Config:
    text = texts.phrase("no_displays_yet" if site.user.is_admin else "no_displays_seen")
    cards: list[Config] = [{"type": "markdown", "content": escape_markdown(text)}]
    if site.user.is_admin:
        action = _navigate(f"/config/integrations/dashboard/add?domain={DOMAIN}")
        cards.append(_shortcut(texts.phrase("add_a_display"), "mdi:plus", action))
    return _section(*cards)


def _subview(group: _Group) -> Config:
    sections = [
        _section(*(card for cards in column for card in cards))
        for column in batched(group.members, _DISPLAYS_IN_A_COLUMN, strict=False)
    ]
    return _view(group.path, group.title, sections) | {"subview": True}


def _link(group: _Group, texts: Texts) -> Config:
    card = _shortcut(group.title, group.icon, _navigate(group.path))
    return card | {"description": texts.phrase("display_count", count=group.size)}


def _with_heading(group: _Group) -> Config:
    """Return a group's section, which spreads over more columns as it grows."""
    heading = {"type": "heading", "heading": group.title, "icon": group.icon}
    span = min(math.ceil(len(group.members) / _DISPLAYS_UNDER_A_HEADING), _WIDTH)
    if span == 1:
        return _section(heading, *(card for cards in group.members for card in cards))
    # Cards fill a wide section row by row, so each display's are held together.
    stacks = (
        {"type": "vertical-stack", "cards": cards, "grid_options": {"columns": 12}}
        for cards in group.members
    )
    return _section(heading, *stacks) | {"column_span": span}


def _shortcut(label: str, icon: str, action: Config) -> Config:
    return {"type": "shortcut", "label": label, "icon": icon, "tap_action": action}


def _navigate(path: str) -> Config:
    return {"action": "navigate", "navigation_path": path}


def _section(*cards: Config) -> Config:
    return {"type": "grid", "cards": list(cards)}


def _wide(*cards: Config) -> Config:
    return _section(*cards) | {"column_span": _WIDTH}


def _view(path: str, title: str, sections: list[Config]) -> Config:
    return {
        "type": "sections",
        "path": path,
        "title": title,
        "max_columns": _WIDTH,
        "sections": sections,
    }
