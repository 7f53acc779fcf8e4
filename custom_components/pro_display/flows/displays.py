"""Add displays to a link, and change one."""

import asyncio
from types import MappingProxyType
from typing import Any

import voluptuous as vol

from homeassistant.config_entries import (
    ConfigSubentry,
    ConfigSubentryFlow,
    SubentryFlowResult,
)
from homeassistant.const import CONF_MAC, CONF_NAME
from homeassistant.helpers.selector import (
    SelectOptionDict,
    SelectSelector,
    SelectSelectorConfig,
    SelectSelectorMode,
    TextSelector,
)

from ..const import (
    CONF_DISPLAY_ID,
    CONF_DISPLAY_IDS,
    CONF_HIDDEN_SOURCES,
    CONF_SOURCE_NAMES,
)
from ..link_config import LinkConfig
from ..protocol import chain
from ..sources import fold
from . import probing
from .forms import number, read_ids
from .parsing import FormError, clean, parse_mac
from .probing import Found

# Each silent ID takes a second or two, so a scan starts with a likely stretch of them.
_SCANNED_BY_DEFAULT = 32


class DisplayFlow(ConfigSubentryFlow):
    """The flow for a link's displays."""

    _found: Found
    _scan: asyncio.Task[Found]
    _display_input: dict[str, Any]

    @property
    def _config(self) -> LinkConfig:
        return LinkConfig(self._get_entry().data)

    @property
    def _ids_in_use(self) -> set[int]:
        return {s.data[CONF_DISPLAY_ID] for s in self._get_entry().subentries.values()}

    async def async_step_user(
        self, user_input: dict[str, Any] | None = None
    ) -> SubentryFlowResult:
        """Ask how to find the displays to add."""
        if self._config.driver.chained:
            return self.async_show_menu(step_id="user", menu_options=["add", "scan"])
        if self._ids_in_use:
            return self.async_abort(reason="single_display")
        return await self.async_step_add()

    async def async_step_add(
        self, user_input: dict[str, Any] | None = None
    ) -> SubentryFlowResult:
        """Add displays by ID."""
        config, error = self._config, None
        if user_input is not None:
            try:
                ids = self._new_ids(user_input)
                async with probing.borrow_link(
                    self.hass, config, self._get_entry()
                ) as link:
                    self._found = await probing.identify_all(link, config, ids)
            except FormError as err:
                error = err
            else:
                return await self.async_step_foreign_model()
        free = (n for n in config.driver.ids if n >= config.family.default_id)
        default = next((n for n in free if n not in self._ids_in_use), "")
        return self._ids_form("add", str(default), user_input, error)

    async def async_step_scan(
        self, user_input: dict[str, Any] | None = None
    ) -> SubentryFlowResult:
        """Ask which IDs to try."""
        error = None
        if user_input is not None:
            try:
                ids = self._new_ids(user_input)
            except FormError as err:
                error = err
            else:
                self._scan = self.hass.async_create_task(
                    self._async_scan(ids), eager_start=False
                )
                return await self.async_step_scanning()
        return self._scan_form(user_input, error)

    async def async_step_scanning(
        self, user_input: dict[str, Any] | None = None
    ) -> SubentryFlowResult:
        """Show the scan's progress."""
        if self._scan.done():
            return self.async_show_progress_done(next_step_id="scan_result")
        return self.async_show_progress(
            step_id="scanning", progress_action="scanning", progress_task=self._scan
        )

    async def async_step_scan_result(
        self, user_input: dict[str, Any] | None = None
    ) -> SubentryFlowResult:
        """Ask which of the displays that answered to add."""
        try:
            found = self._scan.result()
        except FormError as err:
            return self._scan_form(None, err)
        if not found:
            return self.async_abort(reason="none_found")
        if user_input and user_input[CONF_DISPLAY_IDS]:
            self._found = {int(n): found[int(n)] for n in user_input[CONF_DISPLAY_IDS]}
            return await self.async_step_foreign_model()
        options = [
            SelectOptionDict(
                value=str(n), label=f"{n}: {probing.model_name(self._config, who)}"
            )
            for n, who in found.items()
        ]
        field = vol.Required(CONF_DISPLAY_IDS, default=list(map(str, found)))
        box = SelectSelectorConfig(
            options=options, multiple=True, mode=SelectSelectorMode.LIST
        )
        error = FormError("none_chosen", CONF_DISPLAY_IDS) if user_input else None
        return self._form("scan_result", {field: SelectSelector(box)}, None, error)

    async def async_step_foreign_model(
        self, user_input: dict[str, Any] | None = None
    ) -> SubentryFlowResult:
        """Ask before adding a model that the driver was not written for."""
        config, entry = self._config, self._get_entry()
        if user_input is None and (models := probing.foreign_models(self._found)):
            return self.async_show_form(
                step_id="foreign_model",
                description_placeholders={
                    "model": models,
                    "family": config.family.name,
                },
            )
        # A flow can create only one subentry by finishing, so they are added here.
        found = {n: who for n, who in self._found.items() if n not in self._ids_in_use}
        for new in probing.subentries(config, found, numbered=config.driver.chained):
            self.hass.config_entries.async_add_subentry(
                entry,
                ConfigSubentry(
                    data=MappingProxyType(new["data"]),
                    subentry_type=new["subentry_type"],
                    title=new["title"],
                    unique_id=new["unique_id"],
                ),
            )
        return self.async_abort(
            reason="displays_added", description_placeholders={"count": str(len(found))}
        )

    async def async_step_reconfigure(
        self, user_input: dict[str, Any] | None = None
    ) -> SubentryFlowResult:
        """Ask for a display's name, ID and MAC address."""
        subentry, config, error = (
            self._get_reconfigure_subentry(),
            self._config,
            None,
        )
        if user_input is not None:
            try:
                self._read_display(subentry, user_input)
            except FormError as err:
                error = err
            else:
                self._display_input = user_input
                return await self.async_step_sources()
        fields: dict[Any, Any] = {
            vol.Required(CONF_NAME, default=subentry.title): TextSelector()
        }
        if len(ids := config.driver.ids) > 1:
            field = vol.Required(
                CONF_DISPLAY_ID, default=subentry.data[CONF_DISPLAY_ID]
            )
            fields[field] = number(ids[0], ids[-1])
        if not config.is_serial:
            fields[vol.Optional(CONF_MAC)] = TextSelector()
        return self._form("reconfigure", fields, user_input or subentry.data, error)

    async def async_step_sources(
        self, user_input: dict[str, Any] | None = None
    ) -> SubentryFlowResult:
        """Ask for the labels of a display's sources, and which to hide."""
        subentry, config, error = (
            self._get_reconfigure_subentry(),
            self._config,
            None,
        )
        names = config.driver.sources(config.setup)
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
        fields: dict[Any, Any] = {vol.Optional(name): TextSelector() for name in names}
        fields[vol.Optional(CONF_HIDDEN_SOURCES)] = hidden
        current = {**subentry.data, **subentry.data.get(CONF_SOURCE_NAMES, {})}
        return self._form("sources", fields, user_input or current, error)

    def _read_display(
        self, subentry: ConfigSubentry, user_input: dict[str, Any]
    ) -> dict[str, Any]:
        """Return a display's data with the ID and MAC address of a filled-in form."""
        old_id = subentry.data[CONF_DISPLAY_ID]
        new_id = int(user_input.get(CONF_DISPLAY_ID, old_id))
        if new_id != old_id and new_id in self._ids_in_use:
            raise FormError("id_in_use", CONF_DISPLAY_ID)
        data = {**subentry.data, CONF_DISPLAY_ID: new_id}
        data.pop(CONF_MAC, None)
        if mac := clean(user_input.get(CONF_MAC, "")):
            data[CONF_MAC] = parse_mac(mac)
        return data

    def _new_ids(self, user_input: dict[str, Any]) -> list[int]:
        ids = read_ids(self._config, user_input)
        if new := [n for n in ids if n not in self._ids_in_use]:
            return new
        raise FormError("id_in_use", CONF_DISPLAY_IDS)

    async def _async_scan(self, ids: list[int]) -> Found:
        config = self._config
        async with probing.borrow_link(self.hass, config, self._get_entry()) as link:
            return await chain.scan(
                link,
                config.driver,
                config.setup,
                ids,
                self.async_update_progress,
            )

    def _scan_form(
        self, user_input: dict[str, Any] | None, error: FormError | None
    ) -> SubentryFlowResult:
        likely = self._config.driver.ids[:_SCANNED_BY_DEFAULT]
        return self._ids_form("scan", f"{likely[0]}-{likely[-1]}", user_input, error)

    def _ids_form(
        self,
        step_id: str,
        default: str,
        user_input: dict[str, Any] | None,
        error: FormError | None,
    ) -> SubentryFlowResult:
        fields = {}
        if len(self._config.driver.ids) > 1:
            fields[vol.Required(CONF_DISPLAY_IDS, default=default)] = TextSelector()
        return self._form(step_id, fields, user_input, error)

    def _form(
        self, step_id: str, fields: dict[Any, Any], values: Any, error: FormError | None
    ) -> SubentryFlowResult:
        return self.async_show_form(
            step_id=step_id,
            data_schema=self.add_suggested_values_to_schema(vol.Schema(fields), values),
            errors=error.errors if error else None,
            description_placeholders=error.placeholders if error else None,
            last_step=step_id not in ("scan", "reconfigure"),
        )


def _read_labels(names: list[str], user_input: dict[str, Any]) -> dict[str, str]:
    """Return the labels, none of which may be mistaken for another source."""
    owners = {fold(name): name for name in names}
    labels = {}
    for name in names:
        if label := clean(user_input.get(name, "")):
            if owners.setdefault(fold(label), name) != name:
                raise FormError("label_in_use", name)
            labels[name] = label
    return labels
