"""Warn, before the first night, of a display that could not be turned on again.

The issue outlasts a reload, as the display may by then be asleep and unable to say.
"""

from collections.abc import Collection

from homeassistant.config_entries import ConfigEntry, ConfigSubentry
from homeassistant.const import CONF_MAC
from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers import issue_registry as ir

from ..const import DOMAIN
from ..protocol.driver import LanStandby
from ..wording import escape_markdown

# The display takes no Wake-on-LAN; or it does, and its MAC address is not known.
NO_WAKE = "lan_standby"
NO_MAC = "lan_standby_no_mac"


@callback
def async_update_issue(
    hass: HomeAssistant,
    entry: ConfigEntry,
    subentry: ConfigSubentry,
    title: str,
    setting: LanStandby | None,
) -> None:
    """Raise or delete a display's issue, by the setting that it has just reported."""
    issue_id = f"{NO_WAKE}_{subentry.subentry_id}"
    if setting is None or (setting.wakes_on_lan and subentry.data.get(CONF_MAC)):
        ir.async_delete_issue(hass, DOMAIN, issue_id)
        return
    ir.async_create_issue(
        hass,
        DOMAIN,
        issue_id,
        data={"entry_id": entry.entry_id, "subentry_id": subentry.subentry_id},
        is_fixable=False,
        severity=ir.IssueSeverity.WARNING,
        translation_key=NO_MAC if setting.wakes_on_lan else NO_WAKE,
        translation_placeholders={
            "name": title,
            "display": escape_markdown(title),
            "setting": setting.menu_item,
        },
    )


@callback
def async_prune_issues(
    hass: HomeAssistant, entry: ConfigEntry, keep: Collection[str] = ()
) -> None:
    """Delete an entry's issues, but for those of some subentries."""
    for (domain, issue_id), issue in list(ir.async_get(hass).issues.items()):
        data = issue.data or {}
        own = domain == DOMAIN and data.get("entry_id") == entry.entry_id
        if own and issue_id.startswith(NO_WAKE) and data["subentry_id"] not in keep:
            ir.async_delete_issue(hass, DOMAIN, issue_id)
