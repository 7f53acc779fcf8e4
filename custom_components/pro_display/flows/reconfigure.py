"""Change how a link is reached."""

from collections.abc import Mapping
from contextlib import AsyncExitStack
from functools import partial
from typing import Any

from homeassistant.config_entries import (
    ConfigEntry,
    ConfigFlowResult,
)
from homeassistant.const import CONF_MODEL, CONF_PIN

from .. import identity
from ..const import CONF_BAUDRATE, CONF_DISPLAY_ID
from ..identity import models
from ..identity.relinking import async_relink, async_unloaded
from ..links import LinkConfig
from ..protocol.driver import Identity, real_serial
from ..wording import escape_markdown
from . import probing
from .forms import Input, link_fields, read_link
from .parsing import FormError
from .pin import PinSteps


class ReconfigureSteps(PinSteps):
    """A link's new address or model. Its displays keep their entities and history."""

    _entered: Mapping[str, Any]
    _new_config: LinkConfig
    _partner: ConfigEntry | None
    """The entry that has the new address, and gets the old one in exchange."""
    _reported_model: str | None
    """The model that the display reported, once the user has been asked about it."""

    async def async_step_reconfigure(
        self, user_input: Input = None
    ) -> ConfigFlowResult:
        """Ask how the link is reached now."""
        entry = self._get_reconfigure_entry()
        self._entered = user_input or entry.data
        if user_input is None:
            return self._reconfigure_form()
        try:
            config = read_link(entry.data, user_input)
        except FormError as err:
            return self._reconfigure_form(err)
        self._new_config = await config.async_with_stable_path(self.hass)
        self._partner = self._reported_model = None
        holders = await probing.async_entries_on(self.hass, self._new_config)
        others = [holder for holder in holders if holder is not entry]
        if not others:
            return await self._async_test()
        if len(others) > 1 or not self._could_swap(others[0]):
            return self.async_abort(reason="already_configured")
        self._partner = others[0]
        return await self.async_step_swap()

    async def async_step_swap(self, user_input: Input = None) -> ConfigFlowResult:
        """Ask before taking another entry's address."""
        assert self._partner is not None
        if user_input is not None:
            return await self._async_test()
        return self._form(
            "swap",
            {},
            other=escape_markdown(self._partner.title),
            address=escape_markdown(
                LinkConfig(self._get_reconfigure_entry().data).label
            ),
        )

    async def async_step_reconfigure_model(
        self, user_input: Input = None
    ) -> ConfigFlowResult:
        """Say that the display reports another model than the one chosen."""
        return self.async_show_menu(
            step_id="reconfigure_model",
            menu_options=["reconfigure_as_named", "reconfigure_as_chosen"],
            description_placeholders={
                "model": str(self._reported_model),
                "chosen": self._new_config.model_or_family,
            },
        )

    async def async_step_reconfigure_as_named(
        self, user_input: Input = None
    ) -> ConfigFlowResult:
        """Use the model that the display reports."""
        self._new_config = LinkConfig(
            {**self._new_config.data, CONF_MODEL: self._reported_model}
        )
        return await self._async_test()

    async def async_step_reconfigure_as_chosen(
        self, user_input: Input = None
    ) -> ConfigFlowResult:
        """Keep the model that the user chose."""
        return await self._async_test()

    def _reconfigure_form(self, error: FormError | None = None) -> ConfigFlowResult:
        old = LinkConfig(self._get_reconfigure_entry().data)
        values = dict(self._entered)
        if CONF_BAUDRATE in values:
            values[CONF_BAUDRATE] = str(values[CONF_BAUDRATE])
        fields = link_fields(old.family, serial=old.is_serial, new=False)
        return self._form("reconfigure", fields, values, error)

    def _could_swap(self, other: ConfigEntry) -> bool:
        """Return whether another entry may be at the wrong address, as this one is."""
        same_kind = LinkConfig(other.data).is_serial == self._new_config.is_serial
        return same_kind and not identity.answers_with_own_serial(other)

    async def _async_test(self) -> ConfigFlowResult:
        if self._is_wrong(self._new_config):
            self._new_config = self._new_config.without_pin()
        work = partial(self._async_move, self._get_reconfigure_entry())
        on_error = self._or_pin(
            self._new_config, self._async_test_with, self._reconfigure_form
        )
        return await self._async_run_with_progress(work, self._async_tested, on_error)

    async def _async_test_with(self, config: LinkConfig) -> ConfigFlowResult:
        self._new_config = config
        return await self._async_test()

    async def _async_tested(self, moved: bool) -> ConfigFlowResult:
        if moved:
            return self.async_abort(reason="reconfigure_successful")
        return await self.async_step_reconfigure_model()

    async def _async_move(self, entry: ConfigEntry) -> bool:
        """Move the entry if a display answers. False means its model is in question."""
        hass, config, old = self.hass, self._new_config, LinkConfig(entry.data)
        holders = await probing.async_entries_on(hass, config)
        # Entries may have come or gone while the dialog was open.
        partner = self._partner if self._partner in holders else None
        if any(holder not in (entry, partner) for holder in holders):
            raise FormError("link_in_use")
        async with AsyncExitStack() as stack:
            # A link, under whatever name, takes only one client.
            await stack.enter_async_context(async_unloaded(hass, *holders))
            try:
                reported = await self._async_identify(entry, partner)
            except FormError as err:
                own_pin = config.data.get(CONF_PIN) == old.data.get(CONF_PIN)
                if entry in holders and own_pin and "wrong_pin" in err.errors.values():
                    # The entry would otherwise send it again as it is loaded.
                    async_relink(hass, entry, old.without_pin())
                raise
            if self._reported_model is None and (
                model := models.better_model(config, reported)
            ):
                self._reported_model = model
                return False
            if entry not in holders:
                await stack.enter_async_context(async_unloaded(hass, entry))
            # Discovery learns afresh which hardware is at a new address.
            unique_id = entry.unique_id if entry in holders else None
            async_relink(hass, entry, config, unique_id=unique_id)
            if self._reported_model:
                identity.async_confirm_model(hass, entry, reported)
            if partner:
                partner_config = (
                    await LinkConfig(partner.data)
                    .at_address_of(old)
                    .async_with_stable_path(hass)
                )
                async_relink(hass, partner, partner_config, unique_id=None)
        return True

    async def _async_identify(
        self, entry: ConfigEntry, partner: ConfigEntry | None
    ) -> Identity:
        """Identify one display at the new address. The others may be unplugged."""
        ids = sorted(s.data[CONF_DISPLAY_ID] for s in entry.subentries.values())
        async with probing.borrow_link(self.hass, self._new_config) as finder:
            found = await finder.first(ids)
        if ids and not found:
            raise probing.not_found_error(finder, ids)
        reported = next((answer.identity for answer in found.values()), Identity())
        if partner and real_serial(reported.serial) in (
            identity.serials(partner) - identity.serials(entry)
        ):
            raise FormError("not_swapped", other=escape_markdown(partner.title))
        return reported
