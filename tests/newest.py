"""A pytest plugin that fits the test harness to the newest Home Assistant.

No release of the harness pins that one. `-p tests.newest` loads this before it.
"""

# Importing Home Assistant aliases httpx, which must precede any plugin's use of that.
from homeassistant.components import logger
from homeassistant.components.logger import helpers

logger._clear_logger_overwrites = helpers._clear_logger_overwrites  # noqa: SLF001
