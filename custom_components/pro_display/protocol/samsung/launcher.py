"""The URL Launcher: a source that shows the web page whose URL the display holds.

A URL can hold a token, so no error repeats one.
"""

from contextlib import suppress
from string import ascii_letters, digits, punctuation
from typing import Any, override
from urllib.parse import urlsplit

from ..controls import PLAY_MEDIA, Operation, Text
from ..driver import Conversation, unless_refused
from ..errors import InvalidText, Refused
from .errors import InvalidUrl, PlayerRunning
from .messages import Client

PLAY_VIA = b"\xc7\x81"
URL = b"\xc7\x82"

_SOURCE = b"\x14"
_LAUNCHER, _LAUNCHER_NAME = b"\x63", "URL Launcher"
_VIA_LAUNCHER = b"\x01"
# MagicInfo S and the whiteboard. While either runs, Play via cannot be changed.
_OTHER_PLAYERS = (b"\x60", b"\x64")


class _WebAddress(Text):
    """A URL that a browser can fetch."""

    @override
    def check(self, value: Any) -> str:
        with suppress(InvalidText, ValueError):
            parts = urlsplit(url := super().check(value))
            if parts.scheme in ("http", "https") and parts.hostname:
                return url
        raise InvalidUrl(longest=self.longest)


_ADDRESS = _WebAddress(
    longest=200, alphabet=ascii_letters + digits + punctuation, shown_as="ASCII"
)
OPERATIONS = (Operation(PLAY_MEDIA, "C7 81, C7 82, 14", {"url": _ADDRESS}),)


def load(client: Client, url: str) -> Conversation[str]:
    """Give the launcher a URL, and return the name of its source."""
    source = yield from unless_refused(client.ask(_SOURCE))
    via = yield from unless_refused(client.ask(PLAY_VIA))
    # A display that is set to play via MagicInfo refuses the launcher as its source.
    if via not in (None, _VIA_LAUNCHER):
        try:
            yield from client.tell(PLAY_VIA + _VIA_LAUNCHER)
        except Refused:
            if source in _OTHER_PLAYERS:
                raise PlayerRunning from None
            raise
    yield from client.tell(URL + url.encode("ascii"))
    if source == _LAUNCHER:
        # The manual has no reload, and an ordinary write skips the source in use.
        yield from unless_refused(client.tell(_SOURCE + _LAUNCHER))
    return _LAUNCHER_NAME
