"""Show a web page, for `media_player.play_media`."""

from contextlib import suppress

from yarl import URL

from homeassistant.core import HomeAssistant
from homeassistant.helpers.network import NoURLAvailableError, get_url

from ..protocol.controls import PLAY_MEDIA, SOURCE
from ..protocol.display import Call, Display, Outcome
from ..wording import invalid


def full_url(hass: HomeAssistant, given: str) -> str:
    """Return a URL in ASCII, with Home Assistant's address before a bare path.

    It is not signed: a display keeps its URL for good, and a signature expires. What
    cannot be encoded is returned as it is, for the display's own check to refuse.
    """
    url = given.strip()
    if url.startswith("/") and not url.startswith("//"):
        try:
            url = get_url(hass) + url
        except NoURLAvailableError:
            raise invalid("no_own_address") from None
    # Encoding also normalises, which could spoil another server's signature.
    if not url.isascii() or " " in url:
        with suppress(ValueError):
            url = str(URL(url))
    return url


async def async_show(display: Display, url: str, call: Call) -> None:
    """Store a URL in a display, then select the source that shows it."""
    with display.keeping_order(call):
        source = await display.perform(
            PLAY_MEDIA, call=call, subject=PLAY_MEDIA, url=url
        )
        if source is not Outcome.SUPERSEDED:
            await display.write({SOURCE: source}, call=call)
