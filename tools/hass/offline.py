"""Runs Home Assistant, with Home Assistant's own arguments, cut off from the web.

No setting stops its pages from having it fetch brand icons and map tiles, or its web
client from joining multicast DNS. Both go through one resolver, which is replaced.
"""

import os
import signal
import socket
import sys
from threading import Thread
from types import ModuleType
from typing import Never, override
from unittest.mock import patch

from aiohttp.abc import AbstractResolver

from homeassistant.__main__ import main
from homeassistant.bootstrap import async_from_config_dict
from homeassistant.core import HomeAssistant
from homeassistant.helpers.typing import ConfigType


class NoResolver(AbstractResolver):
    """Knows no name."""

    @override
    async def resolve(
        self, host: str, port: int = 0, family: socket.AddressFamily = socket.AF_INET
    ) -> Never:
        raise socket.gaierror(socket.EAI_NONAME, "This Home Assistant is offline")

    @override
    async def close(self) -> None:
        pass

    real_close = close


async def set_up_or_exit(config: ConfigType, hass: HomeAssistant) -> object:
    """Refuse recovery mode, which loads the cloud and may listen on every address."""
    if hass.config.recovery_mode:
        sys.exit("Stopping instead of entering recovery mode")
    return await async_from_config_dict(config, hass)


def do_without_microphones() -> None:
    """Stand in for two C++ libraries that are always imported, but only hear speech."""
    for name, imported in (
        ("pymicro_vad", "MicroVad"),
        ("pyspeex_noise", "AudioProcessor"),
    ):
        sys.modules[name] = ModuleType(name)
        setattr(sys.modules[name], imported, None)


def stop_with_parent() -> None:
    """Shut down when standard input closes, however the launcher ended."""
    os.read(sys.stdin.fileno(), 1)
    os.kill(os.getpid(), signal.SIGTERM)


if __name__ == "__main__":
    Thread(target=stop_with_parent, daemon=True).start()
    do_without_microphones()
    with (
        patch("homeassistant.bootstrap.async_from_config_dict", set_up_or_exit),
        patch(
            "homeassistant.helpers.aiohttp_client._async_make_resolver",
            lambda _: NoResolver(),
        ),
        # It learns its own address by pointing a socket at a public one.
        patch(
            "homeassistant.components.network.util.async_get_source_ip",
            lambda _: "127.0.0.1",
        ),
    ):
        sys.exit(main())
