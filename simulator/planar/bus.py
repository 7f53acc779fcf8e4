"""A chain of Planar VM panels."""

from typing import override

from ..sicp.bus import SicpBus
from . import commands as c
from .panel import PlanarPanel


def _length_excused(panel: PlanarPanel, code: int, length: int) -> bool:
    """Whether the client had reason to try a length that the panel lacks."""
    if length == len(c.TABLE[code].arguments):
        return not (code == c.VIDEO_SET and panel.video_length_known)
    return code == c.VOLUME_SET and panel.volume_set_refused


class PlanarBus(SicpBus[PlanarPanel]):
    """Planar panels on one link."""

    @override
    def _check_against(self, panel: PlanarPanel, code: int, data: bytes) -> str | None:
        length = len(data)
        if panel.takes_length(code, length) or _length_excused(panel, code, length):
            return super()._check_against(panel, code, data)
        return "group written at the wrong length"
