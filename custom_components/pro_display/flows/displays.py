"""Add displays to a link, and change one."""

from collections.abc import Mapping
from dataclasses import replace
from functools import partial
from ipaddress import IPv4Address
from types import MappingProxyType
from typing import Any, override

import voluptuous as vol

from homeassistant.config_entries import (
    ConfigSubentry,
    ConfigSubentryFlow,
    SubentryFlowContext,
    SubentryFlowResult,
)
from homeassistant.const import CONF_MAC, CONF_NAME
from homeassistant.helpers.selector import (
    SelectSelector,
    SelectSelectorConfig,
    TextSelector,
)

from ..const import (
    CONF_DISPLAY_ID,
    CONF_DISPLAY_IDS,
    CONF_HIDDEN_SOURCES,
    CONF_PROFILE,
    CONF_SOURCE_NAMES,
    CONF_WAKE_ADDRESS,
)
from ..links import LinkConfig
from ..protocol.chain import Found
from ..wording import normalize_name
from . import probing
from .adding import AddingFlow
from .forms import Fields, Input, number, read_ids
from .parsing import FormError, clean, parse_host, parse_mac

# Each silent ID takes a second or two, so by default only the lowest are scanned.
_SCANNED_BY_DEFAULT = 32


class DisplayFlow(
    AddingFlow[SubentryFlowContext, SubentryFlowResult, tuple[str, str]],
    ConfigSubentryFlow,
):
    """The flow for a link's displays."""

    _display_input: dict[str, Any]

    @property
    def _link(self) -> LinkConfig:
        return LinkConfig(self._get_entry().data)

    @property
    def _ids_in_use(self) -> set[int]:
        return {s.data[CONF_DISPLAY_ID] for s in self._get_entry().subentries.values()}

    async def async_step_user(self, user_input: Input = None) -> SubentryFlowResult:
        """Ask how to find the displays to add."""
        if self._link.driver.chained:
            return self.async_show_menu(step_id="user", menu_options=["add", "scan"])
        if self._ids_in_use:
            return self.async_abort(reason="single_display")
        return await self.async_step_add()

    async def async_step_add(self, user_input: Input = None) -> SubentryFlowResult:
        """Add displays by ID."""
        config = self._link
        free = (n for n in config.driver.ids if n >= config.family.default_id)
        default = next((n for n in free if n not in self._ids_in_use), "")
        form = partial(self._ids_form, "add", str(default), user_input)
        if user_input is None:
            return form()
        try:
            ids = self._new_ids(user_input)
        except FormError as err:
            return form(err)
        return await self._async_find(config, ids, form, self._get_entry())

    async def async_step_scan(self, user_input: Input = None) -> SubentryFlowResult:
        """Ask which IDs to try."""
        self._config = self._link
        likely = self._config.driver.ids[:_SCANNED_BY_DEFAULT]
        form = partial(self._ids_form, "scan", f"{likely[0]}-{likely[-1]}", user_input)
        if user_input is None:
            return form()
        try:
            self._requested_ids = self._new_ids(user_input)
        except FormError as err:
            return form(err)
        return await self._async_run_with_progress(
            self._async_scan, self._async_offer, form, 0
        )

    async def _async_scan(self) -> Found:
        entry = self._get_entry()
        async with probing.borrow_link(self.hass, self._config, entry) as finder:
            return await finder.scan(self._requested_ids, self.async_update_progress)

    async def _async_offer(self, found: Found) -> SubentryFlowResult:
        if not found:
            return self.async_abort(reason="none_found")
        self._found = found
        return await self.async_step_scan_result()

    @override
    async def _async_add(self) -> SubentryFlowResult:
        # A flow can create only one subentry by finishing, so they are added here.
        ids = [n for n in self._found if n not in self._ids_in_use]
        for display_id in ids:
            new = self._subentry(display_id, numbered=self._config.driver.chained)
            self.hass.config_entries.async_add_subentry(
                self._get_entry(),
                ConfigSubentry(
                    data=MappingProxyType(new["data"]),
                    subentry_type=new["subentry_type"],
                    title=new["title"],
                    unique_id=new["unique_id"],
                ),
            )
        return self.async_abort(
            reason="displays_added", description_placeholders={"count": str(len(ids))}
        )

    async def async_step_reconfigure(
        self, user_input: Input = None
    ) -> SubentryFlowResult:
        """Ask for a display's name and ID, and where Wake-on-LAN goes."""
        subentry, config = self._get_reconfigure_subentry(), self._link
        error = None
        if user_input is not None:
            try:
                self._read_display(subentry, user_input)
            except FormError as err:
                error = err
            else:
                self._display_input = user_input
                return await self.async_step_sources()
        fields: Fields = {
            vol.Required(CONF_NAME, default=subentry.title): TextSelector()
        }
        if len(ids := config.driver.ids) > 1:
            field = vol.Required(
                CONF_DISPLAY_ID, default=subentry.data[CONF_DISPLAY_ID]
            )
            fields[field] = number(ids[0], ids[-1])
        if not config.is_serial:
            fields[vol.Optional(CONF_MAC)] = TextSelector()
            fields[vol.Optional(CONF_WAKE_ADDRESS)] = TextSelector()
        values = user_input or subentry.data
        return self._form("reconfigure", fields, values, error, last_step=False)

    async def async_step_sources(self, user_input: Input = None) -> SubentryFlowResult:
        """Ask for the labels of a display's sources, and which to hide."""
        subentry, config = self._get_reconfigure_subentry(), self._link
        error = None
        names = _source_names(config, subentry.data)
        if user_input is not None:
            try:
                # The link's displays may have changed since the first form.
                data = self._read_display(subentry, self._display_input)
            except FormError:
                return await self.async_step_reconfigure(self._display_input)
            try:
                data[CONF_SOURCE_NAMES] = _read_labels(names, user_input)
            except FormError as err:
                error = err
            else:
                data[CONF_HIDDEN_SOURCES] = user_input.get(CONF_HIDDEN_SOURCES, [])
                title = clean(self._display_input[CONF_NAME]) or subentry.title
                return self.async_update_and_abort(
                    self._get_entry(), subentry, title=title, data=data
                )
        hidden = SelectSelector(SelectSelectorConfig(options=names, multiple=True))
        # A source's field is named as the source is, and so needs no translation.
        fields: Fields = {vol.Optional(name): TextSelector() for name in names}
        fields[vol.Optional(CONF_HIDDEN_SOURCES)] = hidden
        current = {**subentry.data, **subentry.data.get(CONF_SOURCE_NAMES, {})}
        return self._form(
            "sources", fields, user_input or current, error, last_step=True
        )

    def _read_display(
        self, subentry: ConfigSubentry, user_input: dict[str, Any]
    ) -> dict[str, Any]:
        """Return a display's data with the ID and addresses of a filled-in form."""
        old_id = subentry.data[CONF_DISPLAY_ID]
        new_id = int(user_input.get(CONF_DISPLAY_ID, old_id))
        if new_id != old_id and new_id in self._ids_in_use:
            raise FormError("id_in_use", CONF_DISPLAY_ID)
        data = {**subentry.data, CONF_DISPLAY_ID: new_id}
        data.pop(CONF_MAC, None)
        if mac := clean(user_input.get(CONF_MAC, "")):
            data[CONF_MAC] = parse_mac(mac)
        data.pop(CONF_WAKE_ADDRESS, None)
        if address := clean(user_input.get(CONF_WAKE_ADDRESS, "")):
            data[CONF_WAKE_ADDRESS] = _read_wake_address(address)
            if not mac:
                raise FormError("mac_required", CONF_MAC)
        return data

    def _new_ids(self, user_input: dict[str, Any]) -> list[int]:
        ids = read_ids(self._link, user_input)
        if new := [n for n in ids if n not in self._ids_in_use]:
            return new
        raise FormError("id_in_use", CONF_DISPLAY_IDS)

    def _ids_form(
        self,
        step_id: str,
        default: str,
        user_input: Input,
        error: FormError | None = None,
    ) -> SubentryFlowResult:
        fields = {}
        if len(self._link.driver.ids) > 1:
            fields[vol.Required(CONF_DISPLAY_IDS, default=default)] = TextSelector()
        return self._form(step_id, fields, user_input, error)


def _read_wake_address(text: str) -> str:
    """Return an IPv4 address of a host, or the broadcast address of a network."""
    error = FormError("invalid_wake_address", CONF_WAKE_ADDRESS)
    try:
        host, port = parse_host(text)
        address = IPv4Address(host)
    except FormError, ValueError:
        raise error from None
    if port or address.is_multicast or address.is_unspecified:
        raise error
    return host


def _source_names(config: LinkConfig, data: Mapping[str, Any]) -> list[str]:
    """Return a display's sources, and any others that the user has labeled or hidden.

    The others may not have been learned yet, or may be another model's.
    """
    setup = replace(config.setup, profile=data.get(CONF_PROFILE, {}))
    stored = (*data.get(CONF_SOURCE_NAMES, ()), *data.get(CONF_HIDDEN_SOURCES, ()))
    return list(dict.fromkeys((*config.driver.sources(setup), *stored)))


def _read_labels(names: list[str], user_input: dict[str, Any]) -> dict[str, str]:
    """Return the labels, none of which may be mistaken for another source."""
    owners = {normalize_name(name): name for name in names}
    labels = {}
    for name in names:
        if label := clean(user_input.get(name, "")):
            if owners.setdefault(normalize_name(label), name) != name:
                raise FormError("label_in_use", name)
            labels[name] = label
    return labels
