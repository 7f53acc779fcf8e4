"""The words that the user sees for functions and options, from the translations."""

from collections.abc import Collection, Mapping

from homeassistant.const import Platform
from homeassistant.core import async_get_hass
from homeassistant.exceptions import HomeAssistantError
from homeassistant.helpers.translation import LOCALE_EN, async_get_cached_translations
from homeassistant.util import slugify

from ..const import DOMAIN
from ..protocol.errors import CannotConnect

_PREFIX = f"component.{DOMAIN}."


def function_name(key: str, language: str | None = None) -> str | None:
    """Return the name of a control or an action, in Home Assistant's language."""
    # The media player's controls have no entities, so their names are under `common`.
    return _first_translation(
        f"common.{key}",
        f"services.{key}.name",
        *(f"entity.{platform}.{key}.name" for platform in Platform),
        language=language,
    )


def phrase(key: str, **placeholders: object) -> str:
    """Return one of the `common` texts, for which Home Assistant has no other place."""
    return (_first_translation(f"common.{key}") or key).format(**placeholders)


def connection_failure(err: CannotConnect) -> str:
    """Return why a connection did not open. A rare reason stays in English."""
    reason = err.details["reason"]
    return _first_translation(f"common.reason_{slugify(reason)}") or reason


def field_name(action: str, field: str) -> str | None:
    """Return the name of an action's field, or of a setting that the field holds."""
    return _first_translation(
        f"services.{action}.fields.{field}.name"
    ) or function_name(field)


def option_names(key: str, options: Collection[str]) -> dict[str, set[str]]:
    """Return what the dashboard and the action editor call a key's options.

    These are for reading what was typed, which must mean the same in every language.
    So they are always the English names.
    """
    names: dict[str, set[str]] = {}
    for option in options:
        name = _first_translation(
            f"entity.select.{key}.state.{option}",
            f"selector.{key}.options.{option}",
            language=LOCALE_EN,
        )
        names[option] = {name} if name else set()
    if not any(names.values()):
        # No select or selector has this key, so use the options' names in any other.
        for category, marker in (("entity", ".state."), ("selector", ".options.")):
            for path, text in _translations(category, LOCALE_EN).items():
                if (option := path.rpartition(marker)[2]) in names:
                    names[option].add(text)
    return names


def message(error: HomeAssistantError) -> str:
    """Return an error's text in Home Assistant's language. `str` gives English."""
    text = _first_translation(f"exceptions.{error.translation_key}.message")
    if text is None or error.translation_domain != DOMAIN:
        return str(error)
    return text.rstrip(".").format(**error.translation_placeholders or {})


def _first_translation(*paths: str, language: str | None = None) -> str | None:
    texts = (
        _translations(path.partition(".")[0], language).get(_PREFIX + path)
        for path in paths
    )
    return next(filter(None, texts), None)


def _translations(category: str, language: str | None) -> Mapping[str, str]:
    hass = async_get_hass()
    return async_get_cached_translations(
        hass, language or hass.config.language, category, DOMAIN
    ) or async_get_cached_translations(hass, LOCALE_EN, category, DOMAIN)
