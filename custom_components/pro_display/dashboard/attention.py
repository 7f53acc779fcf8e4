"""What needs attention, and the card that says so."""

from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from homeassistant.config_entries import ConfigEntry
from homeassistant.const import Platform
from homeassistant.helpers import device_registry as dr

from ..const import DOMAIN
from ..entities.registry import MISMATCH
from ..inventory import Record, State, may_read
from ..walls.layout import Layout
from ..wording import escape_markdown
from ..wording.texts import Texts
from .site import Config, Site

_FAULT = "fault"
_PANEL_DELETED = "panel_deleted"
# The alert type for each reason, the gravest first. A note has none.
_LEVELS = {
    State.UNREACHABLE: "error",
    State.NOT_LOADED: "error",
    _FAULT: "error",
    State.AWAITING_ACCEPTANCE: "warning",
    State.NO_SIGNAL: "warning",
    _PANEL_DELETED: "warning",
    MISMATCH: "warning",
    State.SILENT_STANDBY: None,
    State.UNKNOWN: None,
}
# A whole site may be in a silent standby every night.
_NAMES_IN_A_NOTE = 8


class Finding(NamedTuple):
    """One thing to say of one display or wall."""

    reason: str
    details: tuple[str, ...]
    """A fault's control and key, or what differs between a wall's panels."""
    name: str
    area: str | None
    page: str
    """Where an administrator can do something about it."""


def is_in_trouble(record: Record) -> bool:
    """Return whether a display needs attention."""
    return any(_LEVELS[finding.reason] for finding in _of_display(record))


def findings(site: Site) -> list[Finding]:
    """Return all that there is to say."""
    return [
        *(finding for record in site.records for finding in _of_display(record)),
        *(finding for wall in site.walls for finding in _of_wall(site, wall)),
    ]


def _of_display(record: Record) -> Iterator[Finding]:
    state, area = record.state, record.area.name if record.area else None
    page = _page(None if state is State.NOT_LOADED else record.device)
    if state is State.AWAITING_ACCEPTANCE:
        page = "/config/repairs"
    if state in _LEVELS:
        yield Finding(state, (), record.name, area, page)
    for fault in record.faults:
        yield Finding(_FAULT, fault, record.name, area, page)


def _of_wall(site: Site, wall: ConfigEntry) -> Iterator[Finding]:
    subject = site.name_of(wall), None, _page(site.device_of(wall))
    if None in Layout.from_data(wall.data).players(site.hass):
        yield Finding(_PANEL_DELETED, (), *subject)
    sensor = site.find(wall.entry_id, Platform.BINARY_SENSOR, MISMATCH)
    state = site.hass.states.get(sensor) if sensor else None
    if state and state.attributes.get("differs") and may_read(site.user, sensor):
        yield Finding(MISMATCH, tuple(state.attributes["differs"]), *subject)


def _page(device: dr.DeviceEntry | None) -> str:
    if device is None:
        return f"/config/integrations/integration/{DOMAIN}"
    return f"/config/devices/device/{device.id}"


def card(site: Site, texts: Texts) -> Config:
    """Return one alert for each reason, naming all that it applies to."""
    groups: defaultdict[tuple[str | None, str], list[str]] = defaultdict(list)
    for finding in sorted(findings(site), key=lambda f: list(_LEVELS).index(f.reason)):
        reason = escape_markdown(_describe(finding, texts))
        groups[_LEVELS[finding.reason], reason].append(_name(site, finding))
    parts = []
    if not any(level for level, _ in groups):
        parts.append(_alert("success", escape_markdown(texts.phrase("all_is_well"))))
    for (level, reason), names in groups.items():
        if level:
            parts.append(_alert(level, f"**{reason}**<br>{', '.join(names)}"))
        elif len(names) > _NAMES_IN_A_NOTE:
            count = texts.phrase("display_count", count=len(names))
            parts.append(f"{reason}: {escape_markdown(count)}")
        else:
            parts.append(f"{reason}: {', '.join(names)}")
    return {
        "type": "markdown",
        "text_only": True,
        "content": "\n\n".join(parts),
        "grid_options": {"columns": "full"},
    }


def _describe(finding: Finding, texts: Texts) -> str:
    if finding.reason == _FAULT:
        return texts.phrase("attention_fault", fault=texts.fault(*finding.details))
    if finding.reason == MISMATCH:
        names = (texts.listed(MISMATCH, "differs", key) for key in finding.details)
        return texts.phrase("attention_mismatch", settings=", ".join(names))
    if finding.reason == _PANEL_DELETED:
        return texts.phrase("deleted_panel")
    return texts.phrase(f"state_{finding.reason}")


def _name(site: Site, finding: Finding) -> str:
    # Escaping also parts the pairs of signs that would open a template.
    name = escape_markdown(finding.name)
    if site.user.is_admin:
        name = f"[{name}]({finding.page})"
    return f"{name} ({escape_markdown(finding.area)})" if finding.area else name


def _alert(level: str, markdown: str) -> str:
    return f'<ha-alert alert-type="{level}">{markdown}</ha-alert>'
