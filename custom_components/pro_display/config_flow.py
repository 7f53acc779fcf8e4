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
from homeassistant.const import CONF_HOST, CONF_MODEL, CONF_PIN
from homeassistant.core import callback
from homeassistant.helpers import translation
from homeassistant.helpers.selector import (
    SelectOptionDict,
    SelectSelector,
    SelectSelectorConfig,
)
from homeassistant.helpers.service_info.dhcp import DhcpServiceInfo

from . import discovery
from .const import CONF_DISPLAY_IDS, CONF_VENDOR, DOMAIN, SUBENTRY_DISPLAY
from .discovery.leases import async_follow_lease
from .discovery.sweeping import Sighting
from .flows import other_make, probing
from .flows.adding import AddingFlow, has_assumed_sliders
from .flows.displays import DisplayFlow
from .flows.finding import FindSteps, describe
from .flows.forms import Input, link_fields, read_ids, read_link
from .flows.options import LinkOptionsFlow
from .flows.parsing import FormError, format_ids
from .flows.reconfigure import ReconfigureSteps
from .flows.vendors import VendorSteps
from .flows.walls import WallSteps
from .identity import models
from .links import LinkConfig
from .protocol.chain import Found
from .protocol.families import FAMILIES
from .protocol.family import Family
from .protocol.transport import Announcement
from .walls.layout import is_wall
from .wording import escape_markdown


class ProDisplayConfigFlow(
    VendorSteps,
    AddingFlow[ConfigFlowContext, ConfigFlowResult, str],
    ReconfigureSteps,
    FindSteps,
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
    _other_make: Sighting
    _unanswered: LinkConfig | None = None
    _insisted: LinkConfig | None = None
    """The link for which the user has turned another make down."""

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
        texts = await translation.async_get_translations(
            self.hass, self.hass.config.language, "config", [DOMAIN]
        )
        path = f"component.{DOMAIN}.config.step.user.menu_options"
        makes = sorted(FAMILIES, key=lambda key: texts[f"{path}.{key}"].casefold())
        options = ["find", *makes, "wall"]
        return self.async_show_menu(step_id="user", menu_options=options)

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
        reported = next(iter(found.values())).identity
        if config.family.models and not models.is_same(
            config.data[CONF_MODEL], reported.model
        ):
            del self._typed[CONF_MODEL]
            return form()
        return await self._async_found(found)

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
        return await self._async_try_link(ids, config)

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
        except other_make.OtherMake as other:
            return other.sighting

    @override
    async def _async_on_silence(self) -> None:
        if self._doubts_make:
            await other_make.async_try_usual_ports(
                self.hass, self._config, typed_too=self._has_default_id
            )

    async def _async_on_failure(self, error: FormError) -> None:
        hass, config = self.hass, self._config
        if other_make.is_closed(error):
            await other_make.async_try_usual_ports(hass, config, typed_too=False)
        elif "no_response" in error.errors.values() and self._has_default_id:
            again, self._unanswered = config == self._unanswered, config
            await other_make.async_try_typed_port(hass, config, any_make=again)

    async def _async_answered(self, answer: Found | Sighting) -> ConfigFlowResult:
        if not isinstance(answer, Sighting):
            return await self._async_found(answer)
        self._other_make = answer
        return await self.async_step_other_make()

    async def async_step_other_make(self, user_input: Input = None) -> ConfigFlowResult:
        """Offer the make that answered in place of the chosen one."""
        await self._async_load_phrases()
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
    async def async_step_dhcp(
        self, discovery_info: DhcpServiceInfo
    ) -> ConfigFlowResult:
        async_follow_lease(self.hass, discovery_info.macaddress, discovery_info.ip)
        return self.async_abort(reason="already_configured")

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
        self._insisted = config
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
            description="assumed" if has_assumed_sliders(config) else None,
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
