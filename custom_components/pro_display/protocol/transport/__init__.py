"""Bytes to and from displays. Nothing here knows what they mean.

An endpoint describes what to open: a TCP port, a serial port or a broadcast address.
Opening it gives a connection, which hands what arrives to a receiver. A `Bridge` wraps
an endpoint, and undoes what a serial bridge in telnet mode does to bytes. `datagrams`
and `search` are the UDP side: Wake-on-LAN, group commands and discovery.
"""

from .bridge import Bridge
from .datagrams import BroadcastEndpoint, wake_on_lan
from .endpoints import Connection, Endpoint, Receiver, SerialEndpoint, TcpEndpoint
from .search import Announcement, Search, listen
from .secured import MOST_UNANSWERED_PINS, Login, SecuredEndpoint
from .sweep import is_listening

__all__ = [
    "MOST_UNANSWERED_PINS",
    "Announcement",
    "Bridge",
    "BroadcastEndpoint",
    "Connection",
    "Endpoint",
    "Login",
    "Receiver",
    "Search",
    "SecuredEndpoint",
    "SerialEndpoint",
    "TcpEndpoint",
    "is_listening",
    "listen",
    "wake_on_lan",
]
