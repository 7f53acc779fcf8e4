"""From a make's form to the entry for a new link."""

from abc import abstractmethod
from functools import partial
from typing import Any, override

from homeassistant.config_entries import (
    ConfigFlowContext,
    ConfigFlowResult,
)
from homeassistant.const import CONF_MODEL

from ..const import CONF_VENDOR
from ..identity import models
from ..links import LinkConfig
from ..protocol.families import FAMILIES
from ..protocol.family import Family
from ..wording import escape_markdown
from . import probing
from .adding import AddingFlow, has_assumed_sliders
from .forms import Input, link_fields, read_ids, read_link
from .parsing import FormError
from .pin import PinSteps
from .vendors import VendorSteps


class NewLinkSteps(
    VendorSteps, AddingFlow[ConfigFlowContext, ConfigFlowResult, str], PinSteps
):
    """A vendor, a link to its displays, and a test that they answer."""

    _typed: dict[str, Any]
    _suggested: LinkConfig
    """The link as it would be for the model that its displays report."""
    _insisted: LinkConfig | None = None
    """The link whose make is settled, so that no other is looked for."""

    @abstractmethod
    async def _async_try_link(
        self, ids: list[int], config: LinkConfig
    ) -> ConfigFlowResult:
        """Ask a new link's displays who they are."""

    @abstractmethod
    def _announced_values(self) -> dict[str, Any]:
        """Return what a discovered display said, as values for the form."""

    @abstractmethod
    def _entry_unique_id(self) -> str | None:
        """Return the unique ID that a discovered display gives its entry."""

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

    def _link_form(
        self, family: Family, serial: bool, error: FormError | None = None
    ) -> ConfigFlowResult:
        step_id = f"{family.key}_{'serial' if serial else 'network'}"
        fields = link_fields(family, serial=serial)
        return self._form(step_id, fields, self._typed, error)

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
