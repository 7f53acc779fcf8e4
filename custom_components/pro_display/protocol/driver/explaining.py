"""The words that drivers share when they say what a recorded frame means."""

from collections.abc import Mapping


def format_values(values: Mapping[str, object]) -> str:
    """Return values as `brightness = 80, mute = off`."""
    return ", ".join(f"{key} = {_word(value)}" for key, value in values.items())


def _word(value: object) -> str:
    match value:
        case None:
            return "unknown"
        case bool():
            return "on" if value else "off"
        case tuple() | list():
            return " + ".join(map(str, value)) or "none"
    return str(value)
