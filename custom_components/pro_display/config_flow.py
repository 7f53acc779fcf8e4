"""Add a link and its displays, or a wall; or change either."""

from typing import override

from homeassistant.config_entries import (
    ConfigEntry,
    ConfigFlow,
    ConfigFlowResult,
    ConfigSubentryFlow,
    OptionsFlow,
)
from homeassistant.core import callback
from homeassistant.helpers import translation
from homeassistant.helpers.service_info.dhcp import DhcpServiceInfo

from . import discovery
from .const import DOMAIN, SUBENTRY_DISPLAY
from .discovery.leases import async_follow_lease
from .flows.announcements import AnnouncementSteps
from .flows.displays import DisplayFlow
from .flows.finding import FindSteps
from .flows.forms import Input
from .flows.options import LinkOptionsFlow
from .flows.other_make import OtherMakeSteps
from .flows.reconfigure import ReconfigureSteps
from .flows.walls import WallSteps
from .protocol.families import FAMILIES
from .walls.layout import is_wall


class ProDisplayConfigFlow(
    AnnouncementSteps,
    OtherMakeSteps,
    ReconfigureSteps,
    FindSteps,
    WallSteps,
    ConfigFlow,
    domain=DOMAIN,
):
    """The ways into the flow. The steps that follow are in `flows/`."""

    VERSION = 1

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
        # The later steps use phrases, which Home Assistant loads with the first entry.
        await translation.async_load_integrations(self.hass, {DOMAIN})
        texts = await translation.async_get_translations(
            self.hass, self.hass.config.language, "config", [DOMAIN]
        )
        path = f"component.{DOMAIN}.config.step.user.menu_options"
        makes = sorted(FAMILIES, key=lambda key: texts[f"{path}.{key}"].casefold())
        options = ["find", *makes, "wall"]
        return self.async_show_menu(step_id="user", menu_options=options)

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
