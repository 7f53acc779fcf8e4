"""Find displays on the network.

Some families announce themselves, or answer a broadcast query. While an entry of such
a family is loaded, `announcements` listens: it offers new displays as discovery flows,
and follows a known one to a new address. Anyone can send a datagram, so flows and
remembered hosts are limited, and an entry whose display still answers is never moved.

Displays of every family can also be found at addresses that a user gives (`sweeping`),
and followed to the address that DHCP gives them (`leases`).
"""

from .announcements import Offer, async_get_discovery, unique_id_of

__all__ = ["Offer", "async_get_discovery", "unique_id_of"]
