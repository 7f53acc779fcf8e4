"""Direction control on RS-485: RTS and DTR are low to send, and high to receive."""

import math

from ..panel import now
from .pacing import reached
from .request import Breach

_SETUP = 0.020
_BYTE_TIME = 10 / 9600


class Direction:
    """The CAT5 box. One model obeys RTS and one DTR, so both must be right."""

    def __init__(self, breach: Breach) -> None:
        self._breach = breach
        self._receiving = True
        self._low_since: float | None = None
        self._frame_out = -math.inf

    def set_lines(self, rts: bool, dtr: bool, slack: float) -> None:
        """Follow a change of the lines."""
        self._receiving = rts and dtr
        if rts or dtr:
            if self._low_since is not None and not reached(self._frame_out, slack):
                self._breach("RTS or DTR raised before the frame was out")
            self._low_since = None
        elif self._low_since is None:
            self._low_since = now()

    def passes_frame(self, frame: bytes, slack: float) -> bool:
        """Return whether a frame that is written now reaches the displays."""
        if self._low_since is None:
            self._breach("frame lost: RTS and DTR were not both low")
            return False
        if not reached(self._low_since + _SETUP, slack):
            self._breach("RTS and DTR were low for under 20 ms before the frame")
        self._frame_out = now() + len(frame) * _BYTE_TIME
        return True

    def passes_reply(self) -> bool:
        """Return whether a reply that starts now reaches the client."""
        if not self._receiving:
            self._breach("reply lost: RTS and DTR were not both high")
        return self._receiving
