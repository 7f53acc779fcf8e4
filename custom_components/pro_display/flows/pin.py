"""Ask for a PIN when a display does, in a new link's flow or to reauthenticate."""

from collections.abc import Awaitable, Callable, Mapping
from functools import partial
import re
from typing import Any

import voluptuous as vol

from homeassistant.config_entries import ConfigFlow, ConfigFlowContext, ConfigFlowResult
from homeassistant.const import CONF_PIN
from homeassistant.helpers.selector import (
    TextSelector,
    TextSelectorConfig,
    TextSelectorType,
)

from ..links import LinkAddress, LinkConfig
from ..protocol.transport import MOST_UNANSWERED_PINS
from ..wording import escape_markdown
from . import probing
from .base import BaseFlow
from .forms import Input
from .parsing import FormError

_PIN = re.compile(r"[0-9]{4,6}")
_ABOUT_PIN = ("pin_required", "wrong_pin", "pin_blocked", "pin_unanswered")

type OnError = Callable[[FormError], ConfigFlowResult]
type Attempt = Callable[[LinkConfig], Awaitable[ConfigFlowResult]]


class PinSteps(BaseFlow[ConfigFlowContext, ConfigFlowResult, str], ConfigFlow):
    """Displays block after a few wrong PINs, so none is sent a second time."""

    _unlocked: LinkConfig
    """The link whose PIN is being asked for."""
    _attempt: Attempt
    _failures: tuple[tuple[LinkAddress, str, str], ...] = ()
    """Each PIN that has failed, between its address and its error."""

    def _is_wrong(self, config: LinkConfig) -> bool:
        """Return whether a link's PIN has been refused, or ignored too often."""
        tried = config.address, config.data.get(CONF_PIN)
        errors = [failure[2] for failure in self._failures if failure[:2] == tried]
        unanswered = errors.count("pin_unanswered")
        return "wrong_pin" in errors or unanswered >= MOST_UNANSWERED_PINS

    def _or_pin(self, config: LinkConfig, attempt: Attempt, form: OnError) -> OnError:
        """Return what shows an error: the PIN's form if it is about that."""

        def on_error(error: FormError) -> ConfigFlowResult:
            (code,) = error.errors.values()
            if code not in _ABOUT_PIN:
                return form(error)
            if pin := config.data.get(CONF_PIN):
                self._failures += ((config.address, pin, code),)
            self._unlocked, self._attempt = config, attempt
            return self._pin_form(None if code == "pin_required" else error)

        return on_error

    async def async_step_pin(self, user_input: Input = None) -> ConfigFlowResult:
        """Ask for the PIN, and try again with it."""
        if user_input is None:
            return self._pin_form()
        if not _PIN.fullmatch(pin := user_input[CONF_PIN].strip()):
            return self._pin_form(FormError("invalid_pin", CONF_PIN))
        config = LinkConfig({**self._unlocked.data, CONF_PIN: pin})
        if self._is_wrong(config):
            return self._pin_form(FormError("wrong_pin"))
        return await self._attempt(config)

    async def async_step_reauth(self, data: Mapping[str, Any]) -> ConfigFlowResult:
        """Ask for the PIN of a link whose display has refused the last, or has none."""
        self._unlocked, self._attempt = LinkConfig(data), self._async_reauthenticate
        return await self.async_step_pin()

    async def _async_reauthenticate(self, config: LinkConfig) -> ConfigFlowResult:
        async def store(_: None) -> ConfigFlowResult:
            entry = self._get_reauth_entry()
            data = {**entry.data, CONF_PIN: config.data[CONF_PIN]}
            # This reloads the entry.
            self.hass.config_entries.async_update_entry(entry, data=data)
            return self.async_abort(reason="reauth_successful")

        on_error = self._or_pin(config, self._async_reauthenticate, self._pin_form)
        log_in = partial(probing.async_log_in, config)
        return await self._async_run_with_progress(log_in, store, on_error)

    def _pin_form(self, error: FormError | None = None) -> ConfigFlowResult:
        box = TextSelector(TextSelectorConfig(type=TextSelectorType.PASSWORD))
        address = escape_markdown(self._unlocked.label)
        return self._form(
            "pin", {vol.Required(CONF_PIN): box}, error=error, address=address
        )
