"""Which inputs share a value, for the settings that a monitor keeps per input."""

from collections.abc import Mapping

from ..controls import Value
from .catalog import VIDEO_INPUTS

VIDEO = "video"
AT_15K = "15k"
ABOVE_15K = "above_15k"

# From the layout of a user memory. An input that is not listed has its own.
_SHARED: Mapping[str, Mapping[str, str]] = {
    "color_temperature": dict.fromkeys(VIDEO_INPUTS.values(), VIDEO),
    # Sharpness follows the signal's line rate, which only these inputs determine.
    "sharpness": {
        "Composite": AT_15K,
        "Y/C": AT_15K,
        "DVI": ABOVE_15K,
        "HD15": ABOVE_15K,
    },
}


def scope_on(key: str, source: Value) -> str | None:
    """Name the inputs that share a setting with a source, if that is known."""
    if not isinstance(source, str):
        return None
    return _SHARED.get(key, {}).get(source, source)
