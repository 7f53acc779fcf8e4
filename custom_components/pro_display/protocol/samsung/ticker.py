"""The ticker: a line of text over the picture.

One frame holds all of it: on or off, start and end times, the style, and the text.
"""

from collections.abc import Mapping
from datetime import time
from typing import Any, override
from unicodedata import category

from ..controls import SHOW_TICKER, Choice, Operation, Text
from ..driver import Conversation
from .clock import encode_time
from .errors import InvalidMessage
from .messages import Client

TICKER = b"\x63"

_START, _END = time(0, 0), time(23, 59)
_STYLE_AT, _TEXT_AT = 7, 17
_COLORS = Choice.of("black white red green blue yellow magenta cyan")
# In the frame's order. The manual misprints the names of the vertical position, the
# font size and the background's opacity, so those are python-samsung-mdc's.
_STYLE = {
    "horizontal": Choice.of("center left right"),
    "vertical": Choice.of("middle top bottom"),
    "motion": Choice.of("off on"),
    "scroll": Choice.of("left right up down"),
    "speed": Choice.of("normal slow fast"),
    "font_size": Choice.of("standard small large"),
    "text_color": _COLORS,
    "background_color": _COLORS,
    "text_opacity": Choice.of("solid transparent translucent flashing flash_all off"),
    "background_opacity": Choice.of("solid transparent translucent"),
}
# To users, the motion and its direction are one field.
_STILL = "none"
_FIELDS = {key: kind for key, kind in _STYLE.items() if key != "motion"} | {
    "scroll": Choice.of([_STILL, *_STYLE["scroll"].codes])
}


class _Message(Text):
    """One line of Unicode. Its limit is in bytes."""

    @override
    def check(self, value: Any) -> str:
        # Templates leave line breaks, which a ticker has no way to show.
        line = " ".join(filter(None, map(str.strip, str(value).splitlines())))
        unfit = any(category(character) in ("Cc", "Cs") for character in line)
        if unfit or not 0 < len(line.encode()) <= self.longest:
            raise InvalidMessage(longest=self.longest)
        return line


_MESSAGE = _Message(longest=111, alphabet="", shown_as="UTF-8")
OPERATIONS = (
    Operation(SHOW_TICKER, "63", {"message": _MESSAGE, **_FIELDS}, changes=False),
    Operation("clear_ticker", "63", changes=False),
)


def show(
    client: Client,
    message: str,
    start_time: time = _START,
    end_time: time = _END,
    **style: str,
) -> Conversation[None]:
    """Run a message. What is not given of its style stays as the display has it."""
    if style.get("scroll") == _STILL:
        del style["scroll"]
        style["motion"] = "off"
    elif "scroll" in style:
        style["motion"] = "on"
    present = yield from client.ask(TICKER, _TEXT_AT)
    head = b"\x01" + encode_time(start_time) + encode_time(end_time)
    text = _MESSAGE.check(message).encode()
    yield from client.tell(TICKER + head + _encode_style(present, style) + text)


def clear(client: Client) -> Conversation[None]:
    """Switch the ticker off, keeping its style for the next message."""
    present = yield from client.ask(TICKER, _TEXT_AT)
    head = b"\x00" + encode_time(_START) + encode_time(_END)
    # The manual does not say that a frame may have no text.
    text = present[_TEXT_AT:].rstrip(b"\x00")[: _MESSAGE.longest] or b" "
    yield from client.tell(TICKER + head + _encode_style(present, {}) + text)


def _encode_style(present: bytes, changes: Mapping[str, str]) -> bytes:
    """Return a style with some changes. A model reports FF for what it lacks."""
    codes = []
    for (key, kind), code in zip(_STYLE.items(), present[_STYLE_AT:], strict=False):
        option = changes.get(key) or kind.decode(code)
        codes.append(kind.encode(option) if option else 0)
    return bytes(codes)
