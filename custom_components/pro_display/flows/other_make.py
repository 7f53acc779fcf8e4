"""Look for another make at an address where the chosen one does not answer."""

from homeassistant.const import CONF_HOST, CONF_PORT
from homeassistant.core import HomeAssistant

from ..discovery.sweeping import Probe, Sighting, Sweep, Target, probes_for
from ..links import LinkConfig
from ..protocol import makes
from .parsing import FormError

_CLOSED = ("cannot_connect", "connection_closed")


class OtherMake(Exception):
    """Another make answers at the address."""

    def __init__(self, sighting: Sighting) -> None:
        super().__init__()
        self.sighting = sighting


def is_closed(error: FormError) -> bool:
    """Return whether an error is that of a port which takes no client."""
    return any(code in _CLOSED for code in error.errors.values())


async def async_try_usual_ports(
    hass: HomeAssistant, config: LinkConfig, *, typed_too: bool
) -> None:
    """Ask as each other make, at its own port. Raises OtherMake."""
    own, probes = config.family, []
    for probe in probes_for(Target(config.data[CONF_HOST])):
        others = [family for family in probe.families if family.key != own.key]
        typed = config.data[CONF_PORT] in probe.ports
        if others and (typed_too or not typed):
            probes.append(probe._replace(families=others, silent=[own] * typed))
    await _async_try(hass, config, probes)


async def async_try_typed_port(
    hass: HomeAssistant, config: LinkConfig, *, any_make: bool
) -> None:
    """Ask as other makes at a port that is no make's own. Raises OtherMake.

    A silent display of the chosen make may be listening there, to which only the
    frames of its siblings are known to be harmless.
    """
    if not makes.owners(port := config.data[CONF_PORT]):
        own = config.family
        others = makes.candidates(port) if any_make else makes.siblings(own)
        probe = Probe(config.data[CONF_HOST], (port,), others, [own])
        await _async_try(hass, config, [probe])


async def _async_try(
    hass: HomeAssistant, config: LinkConfig, probes: list[Probe]
) -> None:
    for sighting in (await Sweep(hass).async_run(probes)).sightings:
        if sighting.config.family.key != config.family.key:
            raise OtherMake(sighting)
