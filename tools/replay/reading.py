"""Say what each frame of a recording means."""

from collections.abc import Callable, Iterator
import re

from custom_components.pro_display.protocol.driver import AnyDriver, Decoder
from custom_components.pro_display.protocol.errors import DisplayError
from custom_components.pro_display.protocol.link import Traffic

from .recordings import Frame, Recording

NOT_UNDERSTOOD = "not understood"
NO_FRAME = "no sound frame"
HIDDEN = "hidden, as it identifies the display"

_REQUESTS = (Traffic.SENT, Traffic.UNANSWERED)
_ID = re.compile(r"ID (\d+):")


def meanings(recording: Recording) -> Iterator[tuple[Frame, str]]:
    """Yield each frame with its meaning."""
    reader = _Reader(recording)
    for frame in recording.frames:
        yield frame, reader.meaning(frame)


class _Reader:
    """Remembers the requests, since a reply may not say what it answers."""

    def __init__(self, recording: Recording) -> None:
        self._first = recording.drivers[0]
        self._drivers = {driver.address: driver for driver in recording.drivers}
        # By ID, and under None the latest of all.
        self._asked: dict[int | None, bytes] = {}

    def meaning(self, frame: Frame) -> str:
        if "*" in frame.text:
            if frame.direction in _REQUESTS:
                self._asked.clear()
            return NO_FRAME if frame.direction == Traffic.NOISE else HIDDEN
        data = bytes.fromhex(frame.text)
        if frame.direction in _REQUESTS:
            return self._request(data)
        noise: list[bytes] = []
        decoder = Decoder(self._first.framing, noise.append)
        replies = [self._reply(r) for r in decoder.feed(data) + decoder.salvage()]
        return "; ".join(replies + [NO_FRAME] * bool(noise or decoder.pending))

    def _request(self, data: bytes) -> str:
        address, meaning = self._explain(lambda d, _: d.explain_request(data))
        self._asked[None] = self._asked[address] = data
        return meaning

    def _reply(self, data: bytes) -> str:
        return self._explain(lambda d, at: d.explain_reply(data, self._asked.get(at)))[
            1
        ]

    def _explain(
        self, explain: Callable[[AnyDriver, int | None], str | None]
    ) -> tuple[int | None, str]:
        """Ask any driver whose frame it is, and then the one with that profile."""
        address = None
        try:
            meaning = explain(self._first, address)
            if named := _ID.match(meaning or ""):
                address = int(named[1])
                meaning = explain(self._drivers.get(address, self._first), address)
        except LookupError, ValueError, DisplayError:
            meaning = None
        return address, meaning or NOT_UNDERSTOOD
