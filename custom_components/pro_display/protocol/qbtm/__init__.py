"""Broadcast monitors that speak the QBTM protocol. Its manual names no maker."""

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
