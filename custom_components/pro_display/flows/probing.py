"""Find and identify displays on behalf of a flow."""

from collections.abc import AsyncIterator, Iterable, Iterator
from contextlib import asynccontextmanager, contextmanager

from homeassistant.config_entries import ConfigEntry, ConfigEntryState
from homeassistant.core import HomeAssistant

from .. import identity
from ..links import LinkAddress, LinkConfig, LinkInUse, async_get_links, link_entries
from ..protocol.chain import Finder
from ..protocol.driver import Identity
from ..protocol.errors import (
    CannotConnect,
    ConnectionLost,
    LinkClosed,
    PinBlocked,
    PinRequired,
    PinUnanswered,
    QueueFull,
    WrongPin,
)
from ..wording import connection_failure, escape_markdown
from .parsing import FormError, format_ids


@asynccontextmanager
async def borrow_link(
    hass: HomeAssistant, config: LinkConfig, entry: ConfigEntry | None = None
) -> AsyncIterator[Finder]:
    """Use an entry's link if it is loaded, or else open one for a moment."""
    with _as_form_errors(config):
        if entry and entry.state is ConfigEntryState.LOADED:
            yield Finder(entry.runtime_data.link, config.driver, config.setup)
        else:
            async with async_get_links(hass).open_new(config) as link:
                yield Finder(link, config.driver, config.setup)


async def async_log_in(config: LinkConfig) -> None:
    """Try a link's PIN. No frame is sent, so its entry can stay loaded."""
    with _as_form_errors(config):
        await (await config.endpoint.open(_Ignoring())).close()


class _Ignoring:
    """A receiver for a connection on which nothing is asked."""

    def data_received(self, data: bytes) -> None:
        """Drop bytes."""

    def connection_lost(self) -> None:
        """Do nothing."""


@contextmanager
def _as_form_errors(config: LinkConfig) -> Iterator[None]:
    try:
        yield
    except WrongPin as err:
        raise FormError("wrong_pin") from err
    except PinBlocked as err:
        raise FormError("pin_blocked") from err
    except PinUnanswered as err:
        raise FormError("pin_unanswered") from err
    except PinRequired as err:
        raise FormError("pin_required") from err
    except CannotConnect as err:
        reason = connection_failure(err)
        if config.is_serial:
            raise FormError("cannot_open", reason=reason) from err
        raise FormError("cannot_connect", reason=reason) from err
    except ConnectionLost as err:
        raise FormError("connection_closed") from err
    except (LinkInUse, LinkClosed, QueueFull) as err:
        raise FormError("link_in_use") from err


def not_found_error(finder: Finder, ids: Iterable[int]) -> FormError:
    """Return the error for IDs at which no display was found."""
    if finder.misaddressed:
        return FormError("wrong_address", id=format_ids(ids))
    return FormError("no_response", id=format_ids(ids))


async def async_entries_on(
    hass: HomeAssistant, config: LinkConfig
) -> list[ConfigEntry]:
    """Return the entries that already use a link."""
    while True:
        links = _links(hass)
        same = await config.address.async_among(hass, links.values())
        # Another flow may have finished while the names were looked up.
        if links == _links(hass):
            return [entry for entry, address in links.items() if address in same]


def _links(hass: HomeAssistant) -> dict[ConfigEntry, LinkAddress]:
    return {entry: LinkConfig(entry.data).address for entry in link_entries(hass)}


def already_added(
    hass: HomeAssistant, config: LinkConfig, found: Iterable[Identity]
) -> str:
    """Return the displays on other links with these serial numbers, for a dialog."""
    titles = {
        subentry.subentry_id: subentry.title
        for reported in found
        for _, subentry in identity.find_by_serial(hass, config, reported)
    }
    return escape_markdown(", ".join(titles.values()))
