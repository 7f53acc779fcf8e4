"""A chain of iiyama displays."""

from collections.abc import Iterable
from typing import override

from ..sicp.bus import SicpBus
from .panel import IiyamaPanel


class IiyamaBus(SicpBus[IiyamaPanel]):
    """iiyama displays on one link, which runs at the first one's speed."""

    def __init__(self, panels: Iterable[IiyamaPanel], *, lan: bool = False) -> None:
        super().__init__(panels, lan=lan)
        for panel in self.panels[:1]:
            self.baudrate = panel.baudrate

    @override
    def _check_against(self, panel: IiyamaPanel, code: int, data: bytes) -> str | None:
        second_off = panel.is_second_off(code, data) and code not in panel.allowed
        if second_off and self._known_off(panel):
            return "off sent to a panel in standby"
        return super()._check_against(panel, code, data)
