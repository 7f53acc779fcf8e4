"""The words that the user sees for functions and options, from the translations."""

from collections.abc import Collection, Mapping

from homeassistant.const import Platform
from homeassistant.core import async_get_hass
from homeassistant.helpers.translation import LOCALE_EN, async_get_cached_translations

from ..const import DOMAIN

_PREFIX = f"component.{DOMAIN}."


def function_name(key: str) -> str | None:
    """Return the name of a control or of an action."""
    # The media player's controls have no entities, so their names are under `common`.
    return _first_translation(
        f"common.{key}",
        f"services.{key}.name",
        *(f"entity.{platform}.{key}.name" for platform in Platform),
    )


def phrase(key: str, **placeholders: object) -> str:
    """Return one of the `common` texts, for which Home Assistant has no other place."""
    return (_first_translation(f"common.{key}") or key).format(**placeholders)


def field_name(action: str, field: str) -> str | None:
    """Return the name of an action's field, or of a setting that the field holds."""
    return _first_translation(
        f"services.{action}.fields.{field}.name"
    ) or function_name(field)


def option_names(key: str, options: Collection[str]) -> dict[str, set[str]]:
    """Return what the dashboard and the action editor call a key's options."""
    names: dict[str, set[str]] = {}
    for option in options:
        name = _first_translation(
            f"entity.select.{key}.state.{option}", f"selector.{key}.options.{option}"
        )
        names[option] = {name} if name else set()
    if not any(names.values()):
        # No select or selector has this key, so use the options' names in any other.
        for category, marker in (("entity", ".state."), ("selector", ".options.")):
            for path, text in _translations(category).items():
                if (option := path.rpartition(marker)[2]) in names:
                    names[option].add(text)
    return names


def _first_translation(*paths: str) -> str | None:
    texts = (
        _translations(path.partition(".")[0]).get(_PREFIX + path) for path in paths
    )
    return next(filter(None, texts), None)


def _translations(category: str) -> Mapping[str, str]:
    hass = async_get_hass()
    return async_get_cached_translations(
        hass, hass.config.language, category, DOMAIN
    ) or async_get_cached_translations(hass, LOCALE_EN, category, DOMAIN)
