"""From a config entry to an open link.

An entry's data names a family, and a host or a serial port (`config`). One entry or
flow at a time may have that link open (`ownership`). The link's gaps and hold-offs are
kept when it closes, so that they hold from a flow into set-up, and across a reload.
`adapters` lists the networks on which broadcasts may go, and `lan_standby` warns of a
LAN port that will close in standby.
"""

from .adapters import async_get_interfaces
from .config import TCP_SCHEMES, LinkAddress, LinkConfig, link_entries
from .ownership import LinkInUse, async_get_links

__all__ = [
    "TCP_SCHEMES",
    "LinkAddress",
    "LinkConfig",
    "LinkInUse",
    "async_get_interfaces",
    "async_get_links",
    "link_entries",
]
