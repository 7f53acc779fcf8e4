"""Broadcast monitors that speak the QBTM protocol."""

from .bus import QbtmBus
from .panel import QbtmPanel

__all__ = ["QbtmBus", "QbtmPanel"]
