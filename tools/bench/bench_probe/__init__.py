"""An integration that measures what cannot be seen from outside Home Assistant."""

import asyncio
import ctypes
import gc
from importlib import import_module
from statistics import quantiles
import time

import psutil  # type: ignore[import-untyped]

from homeassistant.core import (
    HomeAssistant,
    ServiceCall,
    ServiceResponse,
    SupportsResponse,
)
from homeassistant.helpers.typing import ConfigType

DOMAIN = "bench_probe"
_TICK = 0.01
_DATAGRAMS = "custom_components.pro_display.protocol.transport.datagrams"


async def async_setup(hass: HomeAssistant, config: ConfigType) -> bool:
    """Register the measurements."""
    for handler in (load, lag, set_up, wake_port):
        hass.services.async_register(
            DOMAIN, handler.__name__, handler, supports_response=SupportsResponse.ONLY
        )
    return True


async def load(call: ServiceCall) -> ServiceResponse:
    """Return the share of a core used while left alone, and the resident memory."""
    started = time.process_time()
    await asyncio.sleep(call.data["seconds"])
    core = (time.process_time() - started) / call.data["seconds"]
    gc.collect()
    resident = psutil.Process().memory_info().rss
    _release_free_memory()
    trimmed = psutil.Process().memory_info().rss
    return {"core": core, "bytes": resident, "trimmed": trimmed}


def _release_free_memory() -> None:
    """Have glibc hand back what has been freed.

    By chance it keeps or returns the buffers that a start reads the entity registry's
    file into. Each is 19 MB with 250 displays, which is 0.08 MB for each display.
    """
    if trim := getattr(ctypes.CDLL(None), "malloc_trim", None):
        trim(0)


async def lag(call: ServiceCall) -> ServiceResponse:
    """Return the 99th percentile of how late a short sleep ends."""
    late = []
    for _ in range(round(call.data["seconds"] / _TICK)):
        started = time.monotonic()
        await asyncio.sleep(_TICK)
        late.append(time.monotonic() - started - _TICK)
    return {"p99": quantiles(late, n=100)[-1]}


async def set_up(call: ServiceCall) -> ServiceResponse:
    """Unload an entry, and return how long it takes to set up again."""
    entries, entry_id = call.hass.config_entries, call.data["entry_id"]
    await entries.async_unload(entry_id)
    started = time.monotonic()
    loaded = await entries.async_setup(entry_id)
    return {"seconds": time.monotonic() - started, "loaded": loaded}


async def wake_port(call: ServiceCall) -> ServiceResponse:
    """Have Pro Display send Wake-on-LAN to another port."""
    # It is imported only now, so that other measurements load it as a user does.
    module = await call.hass.async_add_import_executor_job(import_module, _DATAGRAMS)
    vars(module)["WAKE_ON_LAN_PORT"] = call.data["port"]
    return {}
