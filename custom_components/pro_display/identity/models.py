"""Compare the model that a display reports with the one its link is set up for."""

from collections.abc import Mapping

from homeassistant.const import CONF_MODEL

from ..links import LinkConfig
from ..protocol.driver import Identity, bare_model
from ..protocol.families import FAMILIES
from ..protocol.family import Family


def is_same(model: str, other: str | None) -> bool:
    """Return whether two names differ only in case and punctuation."""
    return other is not None and bare_model(model) == bare_model(other)


def other_model(config: LinkConfig, identity: Identity) -> str | None:
    """Return the model that a display reports, if the user chose a different one."""
    chosen = config.data.get(CONF_MODEL)
    if not chosen or not identity.model or is_same(chosen, identity.model):
        return None
    listed = {bare_model(model): model for model in config.family.models}
    return listed.get(bare_model(identity.model), identity.model)


def better_model(config: LinkConfig, identity: Identity) -> str | None:
    """Return the model that a display reports, if the user could choose it instead."""
    model = other_model(config, identity)
    return model if model in config.family.models else None


def other_family(config: LinkConfig, identity: Identity) -> Family | None:
    """Return the family of a display that answers another family's frames."""
    own = config.family
    if not identity.foreign or not identity.model or own.frames is None:
        return None
    candidates = [
        family
        for family in FAMILIES.values()
        if family is not own and family.frames == own.frames
        if family.claims(identity.model)
    ]
    return candidates[0] if len(candidates) == 1 else None


def better_family(
    config: LinkConfig, displays: Mapping[int, Identity]
) -> Family | None:
    """Return another family that can drive all of a link's displays, if any.

    A display that has not identified itself yet is left out, and checked when it does.
    """
    identified = [
        identity for identity in displays.values() if identity.model or identity.foreign
    ]
    family = other_family(config, identified[0]) if identified else None
    if family is None or any(
        other_family(config, identity) is not family for identity in identified
    ):
        return None
    reachable = not config.is_serial or family.serial is not None
    ids = config.for_family(family).driver.ids
    return family if reachable and all(n in ids for n in displays) else None
