"""The repair issues: another display answers, or a link is set up for the wrong one."""

from functools import partial
from typing import Any

from homeassistant.config_entries import ConfigEntry
from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers import issue_registry as ir

from ..const import DOMAIN
from ..wording import plain

# What answers is not what was added. These are about a subentry, or an entry.
OTHER_DISPLAY = "other_display"
UNNAMED_DISPLAY = "unnamed_display"
# What was added is not what its entry is set up for.
OTHER_FAMILY = "other_family"
OTHER_MODEL = "other_model"
MIXED_FAMILIES = "mixed_families"
MISFITS = (OTHER_FAMILY, OTHER_MODEL, MIXED_FAMILIES)


@callback
def async_is_open(hass: HomeAssistant, about: str) -> bool:
    """Return whether another display is being asked about, in a subentry or entry."""
    issue_id = _issue_id(OTHER_DISPLAY, about)
    return ir.async_get(hass).async_get_issue(DOMAIN, issue_id) is not None


@callback
def async_clear(hass: HomeAssistant, about: str, kind: str = OTHER_DISPLAY) -> None:
    """Withdraw a question about a subentry or an entry, given its ID."""
    ir.async_delete_issue(hass, DOMAIN, _issue_id(kind, about))


@callback
def async_ask(
    hass: HomeAssistant,
    entry: ConfigEntry,
    kind: str,
    data: dict[str, Any],
    *,
    name: str,
    expected: str,
    found: str,
) -> None:
    """Raise an issue about an entry, or the subentry in the data, until it unloads."""
    about = data.get("subentry_id", entry.entry_id)
    issue_id = _issue_id(kind, about)
    if ir.async_get(hass).async_get_issue(DOMAIN, issue_id) is None:
        entry.async_on_unload(partial(async_clear, hass, about, kind))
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
            "display": plain(name),
            "expected": plain(expected),
            "found": plain(found),
        },
    )


def _issue_id(kind: str, about: str) -> str:
    # A display has one question at a time, whichever way it is put.
    return f"{OTHER_DISPLAY if kind == UNNAMED_DISPLAY else kind}_{about}"
