"""The steps from the IDs that were typed to the displays that are added."""

from abc import ABC, abstractmethod
from collections.abc import Callable
from functools import partial
from typing import Any

import voluptuous as vol

from homeassistant.config_entries import ConfigEntry, ConfigSubentryData
from homeassistant.const import CONF_MODEL
from homeassistant.data_entry_flow import FlowContext, FlowResult
from homeassistant.helpers.selector import (
    SelectOptionDict,
    SelectSelector,
    SelectSelectorConfig,
    SelectSelectorMode,
)

from .. import identity
from ..const import CONF_DISPLAY_ID, CONF_DISPLAY_IDS, CONF_PROFILE, SUBENTRY_DISPLAY
from ..identity import models
from ..links import LinkConfig
from ..protocol.chain import Found
from ..protocol.controls import Range
from ..protocol.driver import Identity
from ..wording import escape_markdown
from . import probing
from .base import BaseFlow
from .forms import Input
from .parsing import FormError, format_ids


class AddingFlow[C: FlowContext, R: FlowResult[Any, Any], H](BaseFlow[C, R, H], ABC):
    """Finds displays, and has the user confirm any unexpected IDs or models."""

    _config: LinkConfig
    _requested_ids: list[int]
    _found: Found

    @abstractmethod
    async def _async_add(self) -> R:
        """Add the displays that were found."""

    async def _async_find(
        self,
        config: LinkConfig,
        ids: list[int],
        on_error: Callable[[FormError], R],
        entry: ConfigEntry | None = None,
    ) -> R:
        """Probe some IDs, on an entry's link or a new one."""
        self._config, self._requested_ids = config, ids
        ask = partial(self._async_ask, entry)
        return await self._async_run_with_progress(ask, self._async_found, on_error)

    async def _async_ask(self, entry: ConfigEntry | None) -> Found:
        """Return the displays at the requested IDs. Raises FormError."""
        config, ids = self._config, self._requested_ids
        # A link's first display may still have the ID that it left the factory with.
        is_default_id = ids == [config.family.default_id] and not (
            entry and entry.subentries
        )
        async with probing.borrow_link(self.hass, config, entry) as finder:
            if is_default_id:
                found = await finder.ask(ids[0])
            else:
                found = await finder.scan(ids, self.async_update_progress)
        if found:
            return found
        error = probing.not_found_error(finder, ids)
        if not finder.misaddressed:
            await self._async_on_silence()
        if is_default_id:
            async with probing.borrow_link(self.hass, config, entry) as finder:
                found = await finder.search_beyond(ids[0], self.async_update_progress)
        if not found:
            raise error
        return found

    async def _async_on_silence(self) -> None:
        """Act on the silence of the requested IDs, before any others are tried."""

    async def _async_found(self, found: Found) -> R:
        self._found = found
        if list(found) != self._requested_ids:
            return await self.async_step_scan_result()
        return await self._async_check_models()

    async def async_step_scan_result(self, user_input: Input = None) -> R:
        """Show which IDs answered, and ask which displays to add."""
        found = self._found
        if user_input and user_input[CONF_DISPLAY_IDS]:
            chosen = set(map(int, user_input[CONF_DISPLAY_IDS]))
            self._found = {n: answer for n, answer in found.items() if n in chosen}
            return await self._async_check_models()
        options = [
            SelectOptionDict(value=str(n), label=f"{n}: {self._name(answer.identity)}")
            for n, answer in found.items()
        ]
        field = vol.Required(CONF_DISPLAY_IDS, default=list(map(str, found)))
        box = SelectSelectorConfig(
            options=options, multiple=True, mode=SelectSelectorMode.LIST
        )
        return self._form(
            "scan_result",
            {field: SelectSelector(box)},
            error=FormError("none_chosen", CONF_DISPLAY_IDS) if user_input else None,
            answered=format_ids(found),
            silent=format_ids(set(self._requested_ids) - set(found)) or "\N{EM DASH}",
        )

    async def _async_check_models(self) -> R:
        return await self.async_step_foreign_model()

    async def async_step_foreign_model(self, user_input: Input = None) -> R:
        """Ask before adding a model that the link is not set up for."""
        config = self._config
        foreign = {
            reported.model
            for reported in self._identities.values()
            if reported.model
            and (reported.foreign or models.other_model(config, reported))
        }
        if user_input is None and foreign:
            return self._form(
                "foreign_model",
                {},
                model=escape_markdown(", ".join(sorted(foreign))),
                family=config.model_or_family,
            )
        return await self.async_step_unnamed_model()

    async def async_step_unnamed_model(self, user_input: Input = None) -> R:
        """Ask before adding a display that did not report its model."""
        ids = [
            n
            for n, reported in self._identities.items()
            if reported.foreign and not reported.model
        ]
        if user_input is None and ids:
            return self._form(
                "unnamed_model", {}, id=format_ids(ids), family=self._config.family.name
            )
        return await self._async_add()

    @property
    def _identities(self) -> dict[int, Identity]:
        return {n: answer.identity for n, answer in self._found.items()}

    def _name(self, reported: Identity) -> str:
        """Return what to call a display."""
        return default_name(self._config, reported)

    def _subentry(self, display_id: int, *, numbered: bool) -> ConfigSubentryData:
        """Return the subentry for a display that was found, and accepted as it is."""
        answer = self._found[display_id]
        data: dict[str, Any] = {CONF_DISPLAY_ID: display_id}
        if any(answer.profile.values()):
            data[CONF_PROFILE] = answer.profile
        data = identity.with_identity(self._config, data, answer.identity)
        name = self._name(answer.identity) + (f" {display_id}" if numbered else "")
        return ConfigSubentryData(
            data=data | identity.overruled_model_data(self._config, answer.identity),
            subentry_type=SUBENTRY_DISPLAY,
            title=identity.unused_name(self.hass, name),
            # With the display ID as unique ID, two displays could not swap their IDs.
            unique_id=None,
        )


def default_name(config: LinkConfig, reported: Identity) -> str:
    """Return a display's make and model."""
    family = config.family
    model = config.data.get(CONF_MODEL) or reported.model
    if not model or not family.manufacturer:
        return family.name
    if reported.foreign or model.casefold().startswith(family.manufacturer.casefold()):
        return model
    return f"{family.manufacturer} {model}"


def has_assumed_sliders(config: LinkConfig) -> bool:
    """Return whether a link's displays have sliders, and can report none of them."""
    sliders = [
        control
        for control in config.driver.catalog(config.setup)
        if control.everyday and isinstance(control.kind, Range)
    ]
    return bool(sliders) and all(control.poll is None for control in sliders)
