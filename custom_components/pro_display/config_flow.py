"""Add a link and its displays, or change how it is reached."""

import asyncio
from collections.abc import Mapping
from typing import Any, override

import voluptuous as vol

from homeassistant.config_entries import (
    ConfigEntry,
    ConfigEntryState,
    ConfigFlow,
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
from .const import (
    CONF_DISPLAY_ID,
    CONF_DISPLAY_IDS,
    CONF_VENDOR,
    DOMAIN,
    SUBENTRY_DISPLAY,
)
from .flows import probing
from .flows.displays import DisplayFlow
from .flows.forms import Input, link_schema, read_ids, read_link
from .flows.options import LinkOptionsFlow
from .flows.parsing import FormError
from .flows.vendors import VendorSteps
from .link_config import LinkConfig
from .protocol import chain
from .protocol.families import FAMILIES
from .protocol.family import Announcement, Family


class ProDisplayConfigFlow(VendorSteps, ConfigFlow, domain=DOMAIN):
    """A vendor, a way to reach its displays, and a test that they answer."""

    VERSION = 1

    _family: Family
    _config: LinkConfig
    _found: probing.Found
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
        return {SUBENTRY_DISPLAY: DisplayFlow}

    @override
    async def async_step_user(self, user_input: Input = None) -> ConfigFlowResult:
        return self.async_show_menu(step_id="user", menu_options=list(FAMILIES))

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
        error = None
        if user_input is not None:
            try:
                config = self._config = read_link({CONF_VENDOR: family.key}, user_input)
                ids = read_ids(config, user_input)
                if await probing.async_entries_on(self.hass, config):
                    return self.async_abort(reason="already_configured")
                async with probing.borrow_link(self.hass, config) as link:
                    self._found = await probing.identify_all(link, config, ids)
            except FormError as err:
                error = err
            else:
                return await self.async_step_foreign_model()
        return self._form(
            f"{family.key}_{'serial' if serial else 'network'}",
            link_schema(family, serial=serial),
            user_input or self._announced(),
            error,
        )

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
        return self._form(
            "search_result", vol.Schema({vol.Required(CONF_HOST): selector})
        )

    @override
    async def async_step_integration_discovery(  # type: ignore[override]
        self, discovery_info: discovery.Offer
    ) -> ConfigFlowResult:
        family, found = discovery_info
        self._announcement = found
        await self.async_set_unique_id(discovery.unique_id(family, found))
        self._abort_if_unique_id_configured()
        self.context["title_placeholders"] = {"name": f"{found.name} ({found.host})"}
        return await self._async_link(family, serial=False)

    async def async_step_foreign_model(
        self, user_input: Input = None
    ) -> ConfigFlowResult:
        """Ask before adding a model that the driver was not written for."""
        if user_input is None and (models := probing.foreign_models(self._found)):
            return self.async_show_form(
                step_id="foreign_model",
                description_placeholders={
                    "model": models,
                    "family": self._config.family.name,
                },
            )
        return await self.async_step_same_serial()

    async def async_step_same_serial(
        self, user_input: Input = None
    ) -> ConfigFlowResult:
        """Ask about a serial number that is known already; some makers repeat one."""
        config, found = self._config, self._found
        # Another flow may have finished while this one waited for an answer.
        if await probing.async_entries_on(self.hass, config):
            return self.async_abort(reason="already_configured")
        if user_input is None and (
            names := probing.already_added(self.hass, config, found)
        ):
            return self.async_show_form(
                step_id="same_serial", description_placeholders={"display": names}
            )
        await self.async_set_unique_id(self._hardware_id(), raise_on_progress=False)
        name = probing.model_name(config, next(iter(found.values())))
        return self.async_create_entry(
            title=f"{name} ({config.label})",
            data=config.data,
            subentries=probing.subentries(config, found, numbered=len(found) > 1),
        )

    async def async_step_reconfigure(
        self, user_input: Input = None
    ) -> ConfigFlowResult:
        """Change a link's address. Its displays keep their entities and history."""
        entry, error = self._get_reconfigure_entry(), None
        old = LinkConfig(entry.data)
        if user_input is not None:
            try:
                return await self._async_move(entry, read_link(entry.data, user_input))
            except FormError as err:
                error = err
        schema = link_schema(old.family, serial=old.is_serial, new=False)
        return self._form("reconfigure", schema, user_input or entry.data, error)

    async def _async_move(
        self, entry: ConfigEntry, config: LinkConfig
    ) -> ConfigFlowResult:
        entries, old = self.hass.config_entries, LinkConfig(entry.data)
        users = await probing.async_entries_on(self.hass, config)
        if any(user is not entry for user in users):
            return self.async_abort(reason="already_configured")
        reloads_itself = entry.state is ConfigEntryState.LOADED and not users
        try:
            if users:
                # The same cable, perhaps under another name, takes only one client.
                await entries.async_unload(entry.entry_id)
            await self._async_check_any_answers(entry, config)
            for subentry in list(entry.subentries.values()):
                title = config.retitle(subentry.title, old)
                entries.async_update_subentry(entry, subentry, title=title)
            entries.async_update_entry(
                entry,
                data=config.data,
                title=config.retitle(entry.title, old),
                # Discovery learns afresh which hardware is at a new address.
                unique_id=entry.unique_id if users else None,
            )
        finally:
            if not reloads_itself:
                entries.async_schedule_reload(entry.entry_id)
        return self.async_abort(reason="reconfigure_successful")

    async def _async_check_any_answers(
        self, entry: ConfigEntry, config: LinkConfig
    ) -> None:
        ids = sorted(s.data[CONF_DISPLAY_ID] for s in entry.subentries.values())
        async with probing.borrow_link(self.hass, config) as link:
            for display_id in ids:
                if await chain.find(link, config.driver, config.setup, display_id):
                    return
        if ids:
            raise FormError("no_response", id=", ".join(map(str, ids)))

    def _announced(self) -> dict[str, Any]:
        """Return what a discovered display said, as values for the form."""
        if (found := self._announcement) is None:
            return {}
        values = {CONF_HOST: found.host, CONF_MODEL: found.model}
        if found.display_id is not None:
            values[CONF_DISPLAY_IDS] = str(found.display_id)
        return {key: value for key, value in values.items() if value}

    def _hardware_id(self) -> str | None:
        """Return what discovery can follow the display by, if that is its alone."""
        found, config = self._announcement, self._config
        if not found or not found.hardware_id or found.host != config.data[CONF_HOST]:
            return None
        known_as = discovery.unique_id(config.family, found)
        taken = known_as in self._async_current_ids(include_ignore=False)
        return None if taken else known_as

    def _form(
        self,
        step_id: str,
        schema: vol.Schema,
        values: Mapping[str, Any] | None = None,
        error: FormError | None = None,
    ) -> ConfigFlowResult:
        return self.async_show_form(
            step_id=step_id,
            data_schema=self.add_suggested_values_to_schema(schema, values),
            errors=error.errors if error else None,
            description_placeholders=error.placeholders if error else None,
        )
