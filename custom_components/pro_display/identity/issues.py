"""The repair issues: another display answers, or a link is set up for the wrong one."""

from functools import partial
from typing import Any

from homeassistant.config_entries import ConfigEntry
from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers import issue_registry as ir

from ..const import DOMAIN
from ..wording import escape_markdown

# The display that answers is not the one added. The subject is a subentry or an entry.
OTHER_DISPLAY = "other_display"
UNNAMED_DISPLAY = "unnamed_display"
# The entry is set up for another family or model than its displays report.
OTHER_FAMILY = "other_family"
OTHER_MODEL = "other_model"
MIXED_FAMILIES = "mixed_families"
MISMATCHES = (OTHER_FAMILY, OTHER_MODEL, MIXED_FAMILIES)


@callback
def async_is_open(hass: HomeAssistant, subject_id: str) -> bool:
    """Return whether a subentry or an entry has an issue about another display."""
    issue_id = _issue_id(OTHER_DISPLAY, subject_id)
    return ir.async_get(hass).async_get_issue(DOMAIN, issue_id) is not None


@callback
def async_clear(
    hass: HomeAssistant, subject_id: str, kind: str = OTHER_DISPLAY
) -> None:
    """Delete an issue about a subentry or an entry."""
    ir.async_delete_issue(hass, DOMAIN, _issue_id(kind, subject_id))


@callback
def async_create(
    hass: HomeAssistant,
    entry: ConfigEntry,
    kind: str,
    data: dict[str, Any],
    *,
    name: str,
    expected: str,
    found: str,
) -> None:
    """Raise an issue about an entry, or the subentry in `data`, until the unload."""
    subject_id = data.get("subentry_id", entry.entry_id)
    issue_id = _issue_id(kind, subject_id)
    if ir.async_get(hass).async_get_issue(DOMAIN, issue_id) is None:
        entry.async_on_unload(partial(async_clear, hass, subject_id, kind))
    ir.async_create_issue(
        hass,
        DOMAIN,
        issue_id,
        data={"kind": kind, "entry_id": entry.entry_id, **data},
        is_fixable=kind != MIXED_FAMILIES,
        severity=ir.IssueSeverity.WARNING,
        translation_key=kind,
        translation_placeholders={
            # Titles are shown as they are, and the description as Markdown.
            "name": name,
            "display": escape_markdown(name),
            "expected": escape_markdown(expected),
            "found": escape_markdown(found),
        },
    )


def _issue_id(kind: str, subject_id: str) -> str:
    # These two kinds share an ID, so that a display has only one of them at a time.
    return f"{OTHER_DISPLAY if kind == UNNAMED_DISPLAY else kind}_{subject_id}"
