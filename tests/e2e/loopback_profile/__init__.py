"""An integration that sends the Marketplace's requests to the address in its YAML."""

from dataclasses import replace

from homeassistant.components.marketplace import profiles


async def async_setup(hass, config):
    url = config["loopback_profile"]["url"]
    profiles.PROFILES[profiles.DEFAULT_PROFILE] = replace(
        profiles.GITHUB,
        **{host: f"{url}/{host}" for host in ("api", "github", "raw", "catalog")},
    )
    return True
