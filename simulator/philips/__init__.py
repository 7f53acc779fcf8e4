"""Philips professional displays, from SICP 1.6 to 2.10, on RS-232 or LAN."""

from .bus import PhilipsBus
from .panel import PhilipsPanel

__all__ = ["PhilipsBus", "PhilipsPanel"]
