"""Search addresses for displays of any make, and add them in one go."""

import asyncio
from functools import partial
from typing import override

import voluptuous as vol

from homeassistant.config_entries import ConfigFlow, ConfigFlowContext, ConfigFlowResult
from homeassistant.const import CONF_HOSTS
from homeassistant.data_entry_flow import FlowResultType
from homeassistant.helpers.selector import (
    SelectOptionDict,
    SelectSelector,
    SelectSelectorConfig,
    SelectSelectorMode,
    TextSelector,
    TextSelectorConfig,
)

from ..const import CONF_DISPLAYS, CONF_VENDOR, DOMAIN
from ..discovery.sweeping import Outcome, Sighting, Sweep, probes_for
from ..links import LinkConfig, async_get_interfaces
from ..wording import escape_markdown, phrase
from .adding import default_name, has_assumed_sliders
from .base import BaseFlow
from .forms import Input
from .hosts import parse_hosts, suggest_hosts
from .parsing import FormError, format_ids

# A flow makes one entry, so each link that was ticked gets a flow with this source.
SOURCE_FOUND = "found"


class FindSteps(BaseFlow[ConfigFlowContext, ConfigFlowResult, str], ConfigFlow):
    """From a list of addresses to an entry for each link that answered."""

    _hosts: str
    _outcome: Outcome

    async def async_step_find(self, user_input: Input = None) -> ConfigFlowResult:
        """Ask where to search, and search there."""
        if user_input is None:
            self._hosts = suggest_hosts(await async_get_interfaces(self.hass))
            return self._hosts_form()
        self._hosts = user_input[CONF_HOSTS]
        try:
            targets = parse_hosts(self._hosts)
        except FormError as err:
            return self._hosts_form(err)
        probes = [probe for target in targets for probe in probes_for(target)]
        search = partial(Sweep(self.hass, self.async_update_progress).async_run, probes)
        return await self._async_run_with_progress(
            search, self._async_searched, self._hosts_form, 0, "finding"
        )

    def _hosts_form(self, error: FormError | None = None) -> ConfigFlowResult:
        box = TextSelector(TextSelectorConfig(multiline=True))
        fields = {vol.Required(CONF_HOSTS): box}
        return self._form("find", fields, {CONF_HOSTS: self._hosts}, error)

    async def _async_searched(self, outcome: Outcome) -> ConfigFlowResult:
        self._outcome = outcome
        if not outcome.sightings:
            return self._hosts_form(FormError("nothing_found", notes=self._notes()))
        return await self.async_step_find_result()

    def _notes(self) -> str:
        """Say which of the addresses were not searched."""
        notes = []
        if count := self._outcome.skipped:
            notes.append(phrase("find_skipped", count=count))
        if names := ", ".join(self._outcome.unknown_names):
            notes.append(phrase("find_unknown_names", names=escape_markdown(names)))
        return " ".join(notes)

    async def async_step_find_result(
        self, user_input: Input = None
    ) -> ConfigFlowResult:
        """List what answered, and add what is ticked."""
        found = {str(n): each for n, each in enumerate(self._outcome.sightings)}
        # After a progress screen, the form before it may be submitted here again.
        ticked = (user_input or {}).get(CONF_DISPLAYS)
        if ticked:
            chosen = [each for key, each in found.items() if key in ticked]
            return await self._async_run_with_progress(
                partial(self._async_add_all, chosen),
                self._async_report,
                self._hosts_form,
                0,
                "adding",
            )
        options = [
            SelectOptionDict(value=key, label=describe(each))
            for key, each in found.items()
        ]
        box = SelectSelectorConfig(
            options=options, multiple=True, mode=SelectSelectorMode.LIST
        )
        return self._form(
            "find_result",
            {vol.Required(CONF_DISPLAYS, default=list(found)): SelectSelector(box)},
            error=None if ticked is None else FormError("none_chosen", CONF_DISPLAYS),
            notes=self._notes(),
        )

    async def _async_add_all(
        self, chosen: list[Sighting]
    ) -> list[tuple[Sighting, ConfigFlowResult]]:
        """Add one link after another, so that each sees the names before it."""
        flows, results = self.hass.config_entries.flow, []
        for sighting in chosen:
            # An earlier search may have left a question about it waiting.
            flows.async_dismiss_discovery_flows(Sighting, sighting.is_same_link)
            flow = flows.async_init(
                DOMAIN, context={"source": SOURCE_FOUND}, data=sighting
            )
            # Closing the dialog must not leave an entry half set up.
            result = await asyncio.shield(self.hass.async_create_task(flow))
            results.append((sighting, result))
            self.async_update_progress(len(results) / len(chosen))
        return results

    @override
    async def async_on_create_entry(self, result: ConfigFlowResult) -> ConfigFlowResult:
        """Withdraw any question that a search left waiting about the new link."""
        if CONF_VENDOR in result["data"]:
            address = LinkConfig(result["data"]).address
            self.hass.config_entries.flow.async_dismiss_discovery_flows(
                Sighting,
                lambda one: one is not self.init_data and one.config.address == address,
            )
        return result

    async def _async_report(
        self, results: list[tuple[Sighting, ConfigFlowResult]]
    ) -> ConfigFlowResult:
        added, notes = [], []
        for sighting, result in results:
            name = escape_markdown(describe(sighting))
            if result["type"] is FlowResultType.CREATE_ENTRY:
                added.append(sighting)
            elif result["type"] is FlowResultType.ABORT:
                notes.append(phrase("find_not_added", display=name))
            else:
                notes.append(phrase("find_waiting", display=name))
        if assumed := {
            each.config.family.name
            for each in added
            if has_assumed_sliders(each.config)
        }:
            notes.append(phrase("find_assumed", makes=", ".join(sorted(assumed))))
        return self.async_abort(
            reason="found_added",
            description_placeholders={
                "count": str(sum(len(each.displays) for each in added)),
                "notes": "\n\n".join(notes),
            },
        )


def describe(sighting: Sighting) -> str:
    """Return a link's make, model and address, as plain text."""
    config, displays = sighting.config, sighting.displays
    if not displays:
        return phrase("found_with_pin", name=config.family.name, address=config.label)
    identities = [answer.identity for answer in displays.values()]
    names = [default_name(config, each) for each in identities if each.model]
    if not names:
        names = [" / ".join(family.name for family in sighting.possible_makes)]
    return phrase(
        "found_link",
        name=", ".join(dict.fromkeys(names)),
        address=config.label,
        ids=format_ids(displays),
    )
