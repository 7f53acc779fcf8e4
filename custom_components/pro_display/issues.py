"""The repair issue that asks about another display answering at an address."""

from typing import Any

from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers import issue_registry as ir

from .const import DOMAIN
from .escaping import plain

_ISSUE = "other_display"


@callback
def async_is_open(hass: HomeAssistant, about: str) -> bool:
    """Return whether a subentry or an entry, given its ID, is being asked about."""
    return ir.async_get(hass).async_get_issue(DOMAIN, _issue_id(about)) is not None


@callback
def async_clear(hass: HomeAssistant, about: str) -> None:
    """Withdraw the question about a subentry or an entry, given its ID."""
    ir.async_delete_issue(hass, DOMAIN, _issue_id(about))


@callback
def async_ask(
    hass: HomeAssistant,
    about: str,
    data: dict[str, Any],
    *,
    name: str,
    expected: str,
    found: str,
) -> None:
    """Ask whether what was found is the right display."""
    ir.async_create_issue(
        hass,
        DOMAIN,
        _issue_id(about),
        data=data,
        is_fixable=True,
        severity=ir.IssueSeverity.WARNING,
        translation_key=_ISSUE,
        translation_placeholders={
            # Titles are shown as they are, and the description as Markdown.
            "name": name,
            "display": plain(name),
            "expected": plain(expected),
            "found": plain(found),
        },
    )


def _issue_id(about: str) -> str:
    return f"{_ISSUE}_{about}"
