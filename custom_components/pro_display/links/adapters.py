"""The networks on which broadcasts may be sent and heard."""

from ipaddress import IPv4Interface

from homeassistant.components import network
from homeassistant.core import HomeAssistant


async def async_get_interfaces(hass: HomeAssistant) -> list[IPv4Interface]:
    """Return the addresses of the adapters that the network settings enable."""
    return [
        IPv4Interface((address["address"], address["network_prefix"]))
        for adapter in await network.async_get_adapters(hass)
        if adapter["enabled"]
        for address in adapter["ipv4"]
    ]
