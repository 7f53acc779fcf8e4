"""Add a link and its displays, or a wall; or change either."""

import asyncio
from functools import partial
from typing import Any, override

import voluptuous as vol

from homeassistant.config_entries import (
    ConfigEntry,
    ConfigFlow,
    ConfigFlowContext,
    ConfigFlowResult,
    ConfigSubentryFlow,
    OptionsFlow,
)
from homeassistant.const import CONF_HOST, CONF_MODEL
from homeassistant.core import callback
from homeassistant.helpers.selector import (
    SelectOptionDict,
    SelectSelector,
    SelectSelectorConfig,
)

from . import discovery
from .const import CONF_DISPLAY_IDS, CONF_VENDOR, DOMAIN, SUBENTRY_DISPLAY
from .flows import probing
from .flows.adding import AddingFlow
from .flows.displays import DisplayFlow
from .flows.forms import Input, link_fields, read_ids, read_link
from .flows.options import LinkOptionsFlow
from .flows.parsing import FormError
from .flows.reconfigure import ReconfigureSteps
from .flows.vendors import VendorSteps
from .flows.walls import WallSteps
from .identity import models
from .links import LinkConfig
from .protocol.families import FAMILIES
from .protocol.family import Family
from .protocol.transport import Announcement
from .walls.layout import is_wall
from .wording import escape_markdown


class ProDisplayConfigFlow(
    VendorSteps,
    AddingFlow[ConfigFlowContext, ConfigFlowResult, str],
    ReconfigureSteps,
    WallSteps,
    ConfigFlow,
    domain=DOMAIN,
):
    """A vendor, a link to its displays, and a test that they answer."""

    VERSION = 1

    _family: Family
    _typed: dict[str, Any]
    _suggested: LinkConfig
    """The link as it would be for the model that its displays report."""
    _search: asyncio.Task[list[Announcement] | None] | None = None
    _announcement: Announcement | None = None

    @staticmethod
    @callback
    @override
    def async_get_options_flow(config_entry: ConfigEntry) -> OptionsFlow:
        return LinkOptionsFlow()

    @classmethod
    @callback
    @override
    def async_get_supported_subentry_types(
        cls, config_entry: ConfigEntry
    ) -> dict[str, type[ConfigSubentryFlow]]:
        return {} if is_wall(config_entry) else {SUBENTRY_DISPLAY: DisplayFlow}

    @classmethod
    @callback
    @override
    def async_supports_options_flow(cls, config_entry: ConfigEntry) -> bool:
        return not is_wall(config_entry)

    @override
    async def async_step_reconfigure(
        self, user_input: Input = None
    ) -> ConfigFlowResult:
        if is_wall(self._get_reconfigure_entry()):
            return await self.async_step_wall(user_input)
        return await super().async_step_reconfigure(user_input)

    @override
    async def async_step_user(self, user_input: Input = None) -> ConfigFlowResult:
        return self.async_show_menu(step_id="user", menu_options=[*FAMILIES, "wall"])

    @override
    def _menu(self, vendor: str) -> ConfigFlowResult:
        family = FAMILIES[vendor]
        ways = {"network": True, "serial": family.serial, "search": family.search}
        options = [f"{vendor}_{way}" for way, offered in ways.items() if offered]
        return self.async_show_menu(step_id=vendor, menu_options=options)

    @override
    async def _async_network(self, vendor: str, user_input: Input) -> ConfigFlowResult:
        return await self._async_link(FAMILIES[vendor], user_input, serial=False)

    @override
    async def _async_serial(self, vendor: str, user_input: Input) -> ConfigFlowResult:
        return await self._async_link(FAMILIES[vendor], user_input, serial=True)

    async def _async_link(
        self, family: Family, user_input: Input = None, *, serial: bool
    ) -> ConfigFlowResult:
        """Ask how the displays are reached, and see that each answers."""
        self._typed = user_input or self._announced_values()
        form = partial(self._link_form, family, serial)
        if user_input is None:
            return form()
        try:
            config = read_link({CONF_VENDOR: family.key}, user_input)
            ids = read_ids(config, user_input)
        except FormError as err:
            return form(err)
        config = await config.async_with_stable_path(self.hass)
        if await probing.async_entries_on(self.hass, config):
            return self.async_abort(reason="already_configured")

        async def find(config: LinkConfig) -> ConfigFlowResult:
            return await self._async_find(config, ids, self._or_pin(config, find, form))

        return await find(config)

    def _link_form(
        self, family: Family, serial: bool, error: FormError | None = None
    ) -> ConfigFlowResult:
        step_id = f"{family.key}_{'serial' if serial else 'network'}"
        fields = link_fields(family, serial=serial)
        return self._form(step_id, fields, self._typed, error)

    @override
    async def _async_search(self, vendor: str) -> ConfigFlowResult:
        """Listen for displays, with a progress dialog."""
        family = self._family = FAMILIES[vendor]
        if self._search is None:
            search = discovery.async_get_discovery(self.hass)[family.key].async_search()
            self._search = self.hass.async_create_task(search, eager_start=False)
        if self._search.done():
            return self.async_show_progress_done(next_step_id="search_result")
        return self.async_show_progress(
            step_id=f"{family.key}_search",
            progress_action="searching",
            progress_task=self._search,
        )

    async def async_step_search_result(
        self, user_input: Input = None
    ) -> ConfigFlowResult:
        """Ask which of the displays that were heard to add."""
        assert self._search is not None
        if (heard := self._search.result()) is None:
            return self.async_abort(reason="cannot_listen")
        if not heard:
            return self.async_abort(reason="none_found")
        if user_input is not None:
            self._announcement = next(
                a for a in heard if a.host == user_input[CONF_HOST]
            )
            return await self._async_link(self._family, serial=False)
        options = [
            SelectOptionDict(value=found.host, label=f"{found.name} ({found.host})")
            for found in heard
        ]
        selector = SelectSelector(SelectSelectorConfig(options=options))
        return self._form("search_result", {vol.Required(CONF_HOST): selector})

    @override
    async def async_step_integration_discovery(  # type: ignore[override]
        self, discovery_info: discovery.Offer
    ) -> ConfigFlowResult:
        family, found = discovery_info
        self._announcement = found
        await self.async_set_unique_id(discovery.unique_id_of(family, found))
        self._abort_if_unique_id_configured()
        self.context["title_placeholders"] = {"name": f"{found.name} ({found.host})"}
        return await self._async_link(family, serial=False)

    @override
    async def _async_check_models(self) -> ConfigFlowResult:
        config, displays = self._config, self._identities
        if family := models.better_family(config, displays):
            self._suggested = config.for_family(family)
        elif model := models.better_model(config, next(iter(displays.values()))):
            self._suggested = LinkConfig({**config.data, CONF_MODEL: model})
        else:
            return await super()._async_check_models()
        return await self.async_step_other_model()

    async def async_step_other_model(
        self, user_input: Input = None
    ) -> ConfigFlowResult:
        """Offer the family or the model that the displays report."""
        reported_models = {
            reported.model for reported in self._identities.values() if reported.model
        }
        return self.async_show_menu(
            step_id="other_model",
            menu_options=["add_as_named", "add_as_chosen"],
            description_placeholders={
                "model": escape_markdown(", ".join(sorted(reported_models))),
                "suggested": self._suggested.model_or_family,
                "chosen": self._config.model_or_family,
            },
        )

    async def async_step_add_as_named(
        self, user_input: Input = None
    ) -> ConfigFlowResult:
        """Probe the displays again, as the family or model that they reported."""
        config = self._suggested
        form = partial(self._link_form, config.family, config.is_serial)
        return await self._async_find(config, list(self._found), form)

    async def async_step_add_as_chosen(
        self, user_input: Input = None
    ) -> ConfigFlowResult:
        """Add the displays as the family and model that the user chose."""
        return await self._async_add()

    @override
    async def _async_add(self) -> ConfigFlowResult:
        return await self.async_step_same_serial()

    async def async_step_same_serial(
        self, user_input: Input = None
    ) -> ConfigFlowResult:
        """Ask about a serial number that is known already; some makers repeat one."""
        config, displays = self._config, self._identities
        # Another flow may have finished while this one waited for an answer.
        if await probing.async_entries_on(self.hass, config):
            return self.async_abort(reason="already_configured")
        if user_input is None and (
            names := probing.already_added(self.hass, config, displays.values())
        ):
            return self._form("same_serial", {}, display=names)
        await self.async_set_unique_id(self._entry_unique_id(), raise_on_progress=False)
        return self.async_create_entry(
            title=f"{self._name(next(iter(displays.values())))} ({config.label})",
            data=config.data,
            subentries=[
                self._subentry(n, numbered=len(displays) > 1) for n in displays
            ],
        )

    def _announced_values(self) -> dict[str, Any]:
        """Return what a discovered display said, as values for the form."""
        if (found := self._announcement) is None:
            return {}
        values = {CONF_HOST: found.host, CONF_MODEL: found.model}
        if found.display_id is not None:
            values[CONF_DISPLAY_IDS] = str(found.display_id)
        return {key: value for key, value in values.items() if value}

    def _entry_unique_id(self) -> str | None:
        """Return the discovered display's unique ID, unless another entry has it."""
        found, config = self._announcement, self._config
        if not found or not found.hardware_id or found.host != config.data[CONF_HOST]:
            return None
        unique_id = discovery.unique_id_of(config.family, found)
        taken = unique_id in self._async_current_ids(include_ignore=False)
        return None if taken else unique_id
