"""Find the displays that an action is aimed at, and run it on each.

Home Assistant resolves the target. Its entity actions would then pass over unavailable
entities in silence, and raise only the first failure, so they are not used.
"""

import asyncio
from collections.abc import Awaitable, Callable, Collection, Iterable
from dataclasses import dataclass, field
from typing import Any

from homeassistant.auth.permissions.const import POLICY_CONTROL
from homeassistant.const import ATTR_ENTITY_ID, ENTITY_MATCH_ALL
from homeassistant.core import ServiceCall, ServiceResponse
from homeassistant.exceptions import HomeAssistantError, Unauthorized, UnknownUser

from ..const import LOGGER
from ..coordinator import DisplayCoordinator
from ..entities.registry import async_set_context
from ..protocol.driver import AnyDriver
from ..protocol.family import Family
from ..wording import combine_errors, describe_function, invalid, message, translated
from . import players

type Supports = Callable[[Family, AnyDriver], bool]


@dataclass
class Targets:
    """The displays of one call, by the entity IDs of their media players."""

    service_call: ServiceCall
    displays: dict[str, DisplayCoordinator] = field(default_factory=dict)
    absent: dict[str, HomeAssistantError] = field(default_factory=dict)
    """The targeted entities that can be sent nothing, and why."""

    def __len__(self) -> int:
        return len(self.displays) + len(self.absent)

    def add(self, entity_id: str) -> None:
        """Add a display, or the reason why it is absent."""
        hass = self.service_call.hass
        if (player := players.find(hass, entity_id)) is None:
            self.absent[entity_id] = invalid("not_a_display", entity_id=entity_id)
        elif players.is_disabled(player):
            self.absent[entity_id] = invalid(
                "disabled", display=players.title_of(hass, player)
            )
        elif coordinator := players.coordinator_of(hass, player):
            self.displays[entity_id] = coordinator
        else:
            self.absent[entity_id] = invalid(
                "not_loaded", display=players.title_of(hass, player)
            )

    def only(self) -> DisplayCoordinator:
        """Return the display of an action that takes exactly one."""
        if len(self) > 1:
            raise invalid("one_display_only")
        if self.absent:
            raise combine_errors(list(self.absent.values()))
        return next(iter(self.displays.values()))

    def prepare[T](
        self, check: Callable[[DisplayCoordinator], T]
    ) -> dict[DisplayCoordinator, T]:
        """Check the call against every display, before anything is sent to any."""
        prepared, errors = {}, []
        for coordinator in self.displays.values():
            try:
                with translated(coordinator.title, self.service_call.service):
                    prepared[coordinator] = check(coordinator)
            except HomeAssistantError as err:
                errors.append(err)
        if errors:
            raise combine_errors(errors)
        return prepared

    async def async_attempt[T](
        self,
        action: Callable[[DisplayCoordinator], Awaitable[T]],
        changes: Collection[str] = (),
    ) -> dict[str, T | HomeAssistantError]:
        """Run an action on all the displays at once, and return how each ended."""

        async def attempt(coordinator: DisplayCoordinator) -> T | HomeAssistantError:
            try:
                with translated(coordinator.title, self.service_call.service):
                    return await action(coordinator)
            except HomeAssistantError as err:
                return err

        hass, context = self.service_call.hass, self.service_call.context
        async_set_context(hass, context, self.displays.values(), changes)
        results = await asyncio.gather(*map(attempt, self.displays.values()))
        return dict(zip(self.displays, results, strict=True)) | self.absent

    async def async_run(
        self,
        action: Callable[[DisplayCoordinator], Awaitable[Any]],
        changes: Collection[str] = (),
    ) -> ServiceResponse:
        """Run an action on all the displays, then say what went wrong on any.

        Raising would lose what the others answered, so a response holds the errors.
        """
        results: dict[str, Any] = await self.async_attempt(action, changes)
        errors = {e: r for e, r in results.items() if isinstance(r, HomeAssistantError)}
        if len(errors) == len(results):
            raise combine_errors(list(errors.values()))
        self.report(list(errors.values()))
        if not self.service_call.return_response:
            return None
        return {
            entity_id: {"error": message(result)} if entity_id in errors else result
            for entity_id, result in results.items()
        }

    def report(self, errors: list[HomeAssistantError]) -> None:
        """Raise failures, or log them if the caller gets them in a response."""
        if not errors:
            return
        if not self.service_call.return_response:
            raise combine_errors(errors)
        LOGGER.warning(
            "%s: %s",
            describe_function(self.service_call.service),
            combine_errors(errors),
        )


async def async_targets(
    service_call: ServiceCall,
    supports: Supports = lambda *_: True,
    always_included: Collection[str] = (),
) -> Targets:
    """Return the displays in a call's target.

    A display that is reached through an area, group or label is skipped if it does not
    support the action, unless it is in `always_included`. If that leaves no display,
    none is skipped, so that the error can say why.
    """
    hass, given = service_call.hass, service_call.data.get(ATTR_ENTITY_ID, ())
    reached = players.resolve(hass, service_call.data)
    if given == ENTITY_MATCH_ALL:
        reached = set(filter(await async_permission_check(service_call), reached))
    listed = reached.intersection(given if isinstance(given, list) else ())
    indirect = {
        entity_id: player
        for entity_id in reached - listed
        if (player := players.find(hass, entity_id)) and not players.is_disabled(player)
    }
    supported = listed | {
        e
        for e, p in indirect.items()
        if e in always_included or supports(*players.family_and_driver_of(hass, p))
    }
    if not (entity_ids := supported or set(indirect)):
        raise invalid("no_displays")
    return await async_listed_targets(service_call, sorted(entity_ids))


async def async_listed_targets(
    service_call: ServiceCall, entity_ids: Iterable[str]
) -> Targets:
    """Return the displays with these media players, in order. Checks permissions."""
    targets = Targets(service_call)
    may_control = await async_permission_check(service_call)
    for entity_id in entity_ids:
        if not may_control(entity_id):
            raise Unauthorized(
                service_call.context, entity_id=entity_id, permission=POLICY_CONTROL
            )
        targets.add(entity_id)
    return targets


async def async_permission_check(service_call: ServiceCall) -> Callable[[str], bool]:
    """Return the test of whether a call's user may control an entity."""
    if not (user_id := service_call.context.user_id):
        return lambda _: True
    if (user := await service_call.hass.auth.async_get_user(user_id)) is None:
        raise UnknownUser(context=service_call.context)
    return lambda entity_id: user.permissions.check_entity(entity_id, POLICY_CONTROL)
