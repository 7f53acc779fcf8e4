"""Hold the model that a display names against the one that its link was set up for."""

from collections.abc import Mapping

from homeassistant.const import CONF_MODEL

from ..links import LinkConfig
from ..protocol.driver import Identity, bare_model
from ..protocol.families import FAMILIES
from ..protocol.family import Family


def is_same(model: str, other: str | None) -> bool:
    """Return whether two names differ only in case and punctuation."""
    return other is not None and bare_model(model) == bare_model(other)


def other_model(config: LinkConfig, who: Identity) -> str | None:
    """Return the model that a display names, if the user chose a different one."""
    chosen = config.data.get(CONF_MODEL)
    if not chosen or not who.model or is_same(chosen, who.model):
        return None
    listed = {bare_model(model): model for model in config.family.models}
    return listed.get(bare_model(who.model), who.model)


def better_model(config: LinkConfig, who: Identity) -> str | None:
    """Return the model that a display names, if the user could choose it instead."""
    model = other_model(config, who)
    return model if model in config.family.models else None


def other_family(config: LinkConfig, who: Identity) -> Family | None:
    """Return the family of a display that answers another family's frames."""
    own = config.family
    if not who.foreign or not who.model or own.frames is None:
        return None
    claimants = [
        family
        for family in FAMILIES.values()
        if family is not own and family.frames == own.frames
        if family.claims(who.model)
    ]
    return claimants[0] if len(claimants) == 1 else None


def better_family(
    config: LinkConfig, displays: Mapping[int, Identity]
) -> Family | None:
    """Return the family that can take over a link: one has to drive all its displays.

    One that has said nothing yet does not count. It is checked when it does.
    """
    named = [who for who in displays.values() if who.model or who.foreign]
    family = other_family(config, named[0]) if named else None
    if family is None or any(other_family(config, who) is not family for who in named):
        return None
    reachable = not config.is_serial or family.serial is not None
    ids = config.for_family(family).driver.ids
    return family if reachable and all(n in ids for n in displays) else None
