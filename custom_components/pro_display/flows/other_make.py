"""Settle a new link's make: take the one that a search found, or look for another.

Another is looked for at an address where the chosen one does not answer.
"""

from functools import partial
from typing import override

import voluptuous as vol

from homeassistant.config_entries import ConfigFlowResult
from homeassistant.const import CONF_HOST, CONF_MODEL, CONF_PIN, CONF_PORT
from homeassistant.core import HomeAssistant
from homeassistant.helpers.selector import (
    SelectOptionDict,
    SelectSelector,
    SelectSelectorConfig,
    SelectSelectorMode,
)

from ..const import CONF_DISPLAY_IDS, CONF_VENDOR
from ..discovery.sweeping import Probe, Sighting, Sweep, Target, probes_for
from ..identity import models
from ..links import LinkConfig
from ..protocol import makes
from ..protocol.chain import Found
from ..protocol.families import FAMILIES
from ..wording import escape_markdown
from .finding import describe
from .forms import Input
from .new_link import NewLinkSteps
from .parsing import FormError, format_ids

_CLOSED = ("cannot_connect", "connection_closed")


class OtherMake(Exception):
    """Another make answers at the address."""

    def __init__(self, sighting: Sighting) -> None:
        super().__init__()
        self.sighting = sighting


class OtherMakeSteps(NewLinkSteps):
    """Asks a link's displays, and offers what is there if they are of another make."""

    _other_make: Sighting
    _unanswered: LinkConfig | None = None
    _unnamed: Sighting | None = None
    """A link whose make the user is asked for."""

    async def async_step_found(self, sighting: Sighting) -> ConfigFlowResult:
        """Add a link that a search has found, or wait with a question about it."""
        self.context["title_placeholders"] = {"name": describe(sighting)}
        return await self._async_take(sighting)

    async def _async_take(self, sighting: Sighting) -> ConfigFlowResult:
        """Go on with a link that has answered, as if its form had been filled in."""
        config, found = sighting.config, sighting.displays
        ids = list(found) or [config.family.default_id]
        self._config, self._requested_ids = config, ids
        self._typed = {**config.data, CONF_DISPLAY_IDS: format_ids(ids)}
        form = partial(self._link_form, config.family, False)
        if not found:
            attempt = partial(self._async_try_link, ids)
            return self._or_pin(config, attempt, form)(FormError("pin_required"))
        if len(sighting.possible_makes) > 1:
            self._unnamed = sighting
            return await self.async_step_which_make()
        reported = next(iter(found.values())).identity
        if config.family.models and not models.is_same(
            config.data[CONF_MODEL], reported.model
        ):
            del self._typed[CONF_MODEL]
            return form()
        return await self._async_found(found)

    async def async_step_which_make(self, user_input: Input = None) -> ConfigFlowResult:
        """Ask for the make, whose commands mean other things to its siblings."""
        assert self._unnamed is not None
        # After a progress screen, the form before it may be submitted here again.
        if key := (user_input or {}).get(CONF_VENDOR):
            self._insisted = config = self._config.for_family(FAMILIES[key])
            return await self._async_try_link(self._requested_ids, config)
        options = [
            SelectOptionDict(value=family.key, label=family.name)
            for family in self._unnamed.possible_makes
        ]
        box = SelectSelectorConfig(
            options=options, mode=SelectSelectorMode.LIST, sort=True
        )
        return self._form(
            "which_make",
            # The frontend would select the first option of a required field.
            {vol.Optional(CONF_VENDOR): SelectSelector(box)},
            error=None if user_input is None else FormError("no_make", CONF_VENDOR),
            address=escape_markdown(self._config.label),
        )

    @override
    async def async_step_unnamed_model(
        self, user_input: Input = None
    ) -> ConfigFlowResult:
        """Ask about the badge, unless the user has just named the make."""
        named = self._unnamed and self._unnamed.config.address == self._config.address
        return await super().async_step_unnamed_model({} if named else user_input)

    @override
    async def _async_try_link(
        self, ids: list[int], config: LinkConfig
    ) -> ConfigFlowResult:
        """Ask a new link's displays, and go on to its PIN or another make's."""
        self._config, self._requested_ids = config, ids
        form = partial(self._link_form, config.family, config.is_serial)
        on_error = self._or_pin(config, partial(self._async_try_link, ids), form)
        return await self._async_run_with_progress(
            self._async_ask_any_make, self._async_answered, on_error
        )

    @property
    def _doubts_make(self) -> bool:
        config = self._config
        is_known = CONF_PIN in config.data or config == self._insisted
        return not config.is_serial and not is_known

    @property
    def _has_default_id(self) -> bool:
        return self._requested_ids == [self._config.family.default_id]

    async def _async_ask_any_make(self) -> Found | Sighting:
        try:
            try:
                return await self._async_ask(None)
            except FormError as err:
                if self._doubts_make:
                    await self._async_on_failure(err)
                raise
        except OtherMake as other:
            return other.sighting

    @override
    async def _async_on_silence(self) -> None:
        if self._doubts_make:
            await _async_try_usual_ports(
                self.hass, self._config, typed_too=self._has_default_id
            )

    async def _async_on_failure(self, error: FormError) -> None:
        hass, config = self.hass, self._config
        if _is_closed(error):
            await _async_try_usual_ports(hass, config, typed_too=False)
        elif "no_response" in error.errors.values() and self._has_default_id:
            again, self._unanswered = config == self._unanswered, config
            await _async_try_typed_port(hass, config, any_make=again)

    async def _async_answered(self, answer: Found | Sighting) -> ConfigFlowResult:
        if not isinstance(answer, Sighting):
            return await self._async_found(answer)
        self._other_make = answer
        return await self.async_step_other_make()

    async def async_step_other_make(self, user_input: Input = None) -> ConfigFlowResult:
        """Offer the make that answered in place of the chosen one."""
        return self.async_show_menu(
            step_id="other_make",
            menu_options=["add_other_make", "keep_make"],
            description_placeholders={
                "chosen": self._config.family.name,
                "found": escape_markdown(describe(self._other_make)),
            },
        )

    async def async_step_add_other_make(
        self, user_input: Input = None
    ) -> ConfigFlowResult:
        """Add the displays that answered."""
        return await self._async_take(self._other_make)

    async def async_step_keep_make(self, user_input: Input = None) -> ConfigFlowResult:
        """Ask again as the chosen make alone."""
        self._insisted = self._config
        return await self._async_try_link(self._requested_ids, self._config)


def _is_closed(error: FormError) -> bool:
    """Return whether an error is that of a port which takes no client."""
    return any(code in _CLOSED for code in error.errors.values())


async def _async_try_usual_ports(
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


async def _async_try_typed_port(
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
