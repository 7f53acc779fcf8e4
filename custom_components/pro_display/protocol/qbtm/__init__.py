"""Broadcast monitors that speak the QBTM protocol. Its manual names no maker.

Each setting is a one-byte parameter (`catalog`), read and written over TCP in short
binary frames without a checksum (`frames`). `search` reads the replies to a UDP query.

A write gets no reply, so `driver` confirms it by reading the parameter back. The
manual's command byte for a key press is illegible, so the driver uses that of related
displays, and the user can correct it.
"""

from ..family import Family
from ..transport import Search
from .driver import QbtmDriver
from .search import QUERY, parse_reply

FAMILY = Family(
    key="qbtm",
    name="Broadcast monitor",
    manufacturer=None,
    driver=QbtmDriver,
    ports=(5009,),
    search=Search(port=3009, parse=parse_reply, query=QUERY, duration=4.0),
)
