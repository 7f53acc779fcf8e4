"""Look for another make at an address where the chosen one does not answer."""

from collections.abc import Awaitable, Callable

from homeassistant.const import CONF_HOST, CONF_PORT
from homeassistant.core import HomeAssistant

from ..discovery.sweeping import Probe, Sighting, Sweep, Target, probes_for
from ..links import LinkConfig
from ..protocol import makes
from .parsing import FormError

_CLOSED = ("cannot_connect", "connection_closed")

type Look = Callable[[HomeAssistant, LinkConfig], Awaitable[None]]


class OtherMake(Exception):
    """Another make answers at the address."""

    def __init__(self, sighting: Sighting) -> None:
        super().__init__()
        self.sighting = sighting


def is_closed(error: FormError) -> bool:
    """Return whether an error is that of a port which takes no client."""
    return any(code in _CLOSED for code in error.errors.values())


async def async_try_usual_ports(hass: HomeAssistant, config: LinkConfig) -> None:
    """Ask as each other make, at its own port. Raises OtherMake."""
    own = config.family
    await _async_try(
        hass,
        [
            probe._replace(families=others, silent=[own] if typed else [])
            for probe in probes_for(Target(config.data[CONF_HOST]))
            for typed in [config.data[CONF_PORT] in probe.ports]
            if (others := [f for f in probe.families if f.key != own.key])
        ],
    )


async def async_try_typed_port(hass: HomeAssistant, config: LinkConfig) -> None:
    """Ask as each other make at a port that is no make's own. Raises OtherMake."""
    if not makes.owners(port := config.data[CONF_PORT]):
        (probe,) = probes_for(Target(config.data[CONF_HOST], port))
        await _async_try(hass, [probe._replace(silent=[config.family])])


async def _async_try(hass: HomeAssistant, probes: list[Probe]) -> None:
    if sightings := (await Sweep(hass).async_run(probes)).sightings:
        raise OtherMake(sightings[0])
