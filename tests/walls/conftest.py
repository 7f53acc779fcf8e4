"""Walls are used as rooms are."""

from ..rooms.conftest import assist, blueprints, scenes

__all__ = ["assist", "blueprints", "scenes"]
