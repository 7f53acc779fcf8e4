"""A link's options."""

import math
import re
from typing import Any

import voluptuous as vol

from homeassistant.config_entries import ConfigFlowResult, OptionsFlow
from homeassistant.const import PERCENTAGE, UnitOfTime
from homeassistant.helpers.selector import BooleanSelector, TextSelector

from ..backups import is_automatic, is_copied
from ..const import (
    CONF_ALL_DISPLAYS,
    CONF_AUTOMATIC_BACKUPS,
    CONF_COMMAND_GAP,
    CONF_KEY_COMMAND,
    CONF_POLL_INTERVAL,
    CONF_SAVE_CHANGES,
    CONF_UNVERIFIED,
    CONF_VOLUME_STEP,
)
from ..links import LinkConfig
from ..protocol.controls import VOLUME, Poll
from ..protocol.driver import AnyDriver, Setup
from .forms import number

# The heartbeat is also the keep-alive for displays that close a connection after 30 s.
_POLL_INTERVALS = (2, 20)
_MAX_GAP = 2000
_VOLUME_STEPS = (1, 25)
_BYTE = re.compile(r"(?:0x)?([0-9a-f]{2})h?", re.IGNORECASE)


class LinkOptionsFlow(OptionsFlow):
    """How the displays on one link are polled, and what may be sent to them."""

    async def async_step_init(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Show the options that apply to this link."""
        driver, errors = LinkConfig(self.config_entry.data).driver, {}
        if user_input is not None:
            options = dict(user_input)
            if not (typed := options.pop(CONF_KEY_COMMAND, "").strip()):
                return self.async_create_entry(data=options)
            byte = _BYTE.fullmatch(typed)
            if byte and int(byte[1], 16) in driver.key_commands:
                options[CONF_KEY_COMMAND] = byte[1].upper()
                return self.async_create_entry(data=options)
            errors[CONF_KEY_COMMAND] = "invalid_byte"
        return self.async_show_form(
            step_id="init",
            data_schema=self.add_suggested_values_to_schema(
                self._schema(driver), user_input or self.config_entry.options
            ),
            errors=errors,
        )

    def _schema(self, driver: type[AnyDriver]) -> vol.Schema:
        # The timing has a small margin over the manual's figure, which the link keeps.
        gap = math.floor(driver.timing.gap * 100) * 10
        fields: list[tuple[str, Any, Any]] = [
            (
                CONF_POLL_INTERVAL,
                Poll.HEARTBEAT.value,
                number(*_POLL_INTERVALS, UnitOfTime.SECONDS),
            ),
            (CONF_COMMAND_GAP, gap, number(gap, _MAX_GAP, UnitOfTime.MILLISECONDS)),
        ]
        if driver.save_trigger:
            fields.append((CONF_SAVE_CHANGES, True, BooleanSelector()))
        if driver.broadcasts:
            fields.append((CONF_ALL_DISPLAYS, False, BooleanSelector()))
        rows = list(driver.catalog(LinkConfig(self.config_entry.data).setup))
        if any(row.key == VOLUME for row in rows):
            steps = number(*_VOLUME_STEPS, PERCENTAGE)
            fields.append((CONF_VOLUME_STEP, Setup.volume_step, steps))
        if any(row.poll and is_copied(row) for row in rows):
            automatic = is_automatic(self.config_entry)
            fields.append((CONF_AUTOMATIC_BACKUPS, automatic, BooleanSelector()))
        fields.append((CONF_UNVERIFIED, False, BooleanSelector()))
        options = self.config_entry.options
        schema: dict[Any, Any] = {
            vol.Required(key, default=options.get(key, default)): selector
            for key, default, selector in fields
        }
        if driver.key_commands:
            schema[vol.Optional(CONF_KEY_COMMAND)] = TextSelector()
        return vol.Schema(schema)
