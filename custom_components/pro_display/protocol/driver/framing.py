"""Cut a byte stream into frames, without I/O."""

from collections.abc import Callable
from dataclasses import dataclass

NOT_A_FRAME = 0


@dataclass(frozen=True, kw_only=True)
class Framing:
    """How a protocol's replies are told from noise."""

    start: int | None
    """The first byte of every reply, or None where a reply may begin with any."""
    longest: int
    measure: Callable[[bytes], int | None]
    """Given bytes that a reply could begin with, returns the length of the valid frame
    at their head, NOT_A_FRAME, or None while too few have arrived to tell."""
    private: Callable[[bytes], slice | None] = lambda _: None
    """Returns the part of a frame, sent or received, that identifies its display."""

    def find(self, data: bytes, at: int) -> int:
        """Return the first place from `at` on where a reply could begin, or -1."""
        if self.start is None:
            return at if at < len(data) else -1
        return data.find(self.start, at)


class Decoder:
    """Finds frames in any chunking, keeping less than one frame between calls."""

    def __init__(
        self, framing: Framing, on_noise: Callable[[bytes], None] = lambda _: None
    ) -> None:
        self._framing = framing
        self._on_noise = on_noise
        self.pending = b""

    def feed(self, data: bytes) -> list[bytes]:
        """Return the frames that these bytes complete."""
        self.pending += data
        return self._cut(patient=True)

    def salvage(self) -> list[bytes]:
        """Return frames stuck behind noise that looked like the start of a long one."""
        return self._cut(patient=False)

    def clear(self) -> None:
        """Forget a partial frame, so that it cannot be completed by another's bytes."""
        self._discard(self.pending)
        self.pending = b""

    def _cut(self, *, patient: bool) -> list[bytes]:
        framing, data = self._framing, self.pending
        frames = []
        taken = at = 0
        while (at := framing.find(data, at)) >= 0:
            head = data[at : at + framing.longest]
            length = framing.measure(head)
            if length:
                self._discard(data[taken:at])
                frames.append(head[:length])
                taken = at = at + length
            elif length is None and patient and len(head) < framing.longest:
                break
            else:
                at += 1
        if patient:
            keep = len(data) if at < 0 else at
            self._discard(data[taken:keep])
            taken = keep
        self.pending = data[taken:]
        return frames

    def _discard(self, noise: bytes) -> None:
        if noise:
            self._on_noise(noise)


def printable(data: bytes) -> str:
    """Return a display's text without its padding, or anything but plain ASCII."""
    return "".join(chr(byte) for byte in data if 0x20 <= byte < 0x7F).strip()
