"""Give each device its display's MAC address, by which DHCP leases are matched."""

from homeassistant.config_entries import ConfigEntry
from homeassistant.const import CONF_MAC
from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers import device_registry as dr

from ..const import CONF_DISPLAY_ID
from .devices import device_of


@callback
def async_update_connections(hass: HomeAssistant, entry: ConfigEntry) -> None:
    """Bring an entry's devices up to date with their MAC addresses.

    Only one device of an entry can have an address, and a chain's displays may all be
    woken by that of its LAN port. It goes to the lowest ID, which usually has the port.
    """
    registry = dr.async_get(hass)
    changes: dict[str, set[tuple[str, str]]] = {}
    taken: set[tuple[str, str]] = set()
    for subentry in sorted(
        entry.subentries.values(), key=lambda each: each.data[CONF_DISPLAY_ID]
    ):
        mac = subentry.data.get(CONF_MAC)
        own = {(dr.CONNECTION_NETWORK_MAC, mac)} - taken if mac else set()
        taken |= own
        device = device_of(hass, entry, subentry.subentry_id)
        if device and device.connections != own:
            # All are taken off first, since two displays may have swapped theirs.
            registry.async_update_device(device.id, new_connections=set())
            changes[device.id] = own
    for device_id, own in changes.items():
        registry.async_update_device(device_id, new_connections=own)
