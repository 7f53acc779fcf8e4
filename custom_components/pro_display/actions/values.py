"""Parse a value as the docs print it, as the dashboard shows it, or as YAML left it.

A value with no meaning, or more than one, is returned unchanged. The display's own
check then refuses it, and lists what is allowed.
"""

from collections.abc import Collection, Iterable, Mapping
import math
import re
from typing import Any, Protocol, runtime_checkable

from homeassistant.helpers.translation import LOCALE_EN
from homeassistant.util.yaml import parse_yaml

from ..coordinator import DisplayCoordinator
from ..protocol.controls import (
    SOURCE,
    VOLUME,
    Choice,
    Keys,
    Kind,
    Range,
    Text,
    Toggle,
    Unit,
)
from ..protocol.errors import BadRequest
from ..wording import Sources, function_name, option_names

_BOOLEANS = {"on": True, "yes": True, "true": True}
_BOOLEANS |= {"off": False, "no": False, "false": False}
# A number, as YAML may take one, and perhaps a unit.
_QUANTITY = re.compile(r"([-+]?[0-9](?:[0-9_.:,]{0,18}[0-9])?)\s*(\D{0,3})")
_THOUSANDS = re.compile(r"[-+]?[1-9][0-9]{0,2}([,.][0-9]{3})+")


class NotWhole(BadRequest):
    """A number has a fraction, which would be rounded away unnoticed."""

    cause = "not_whole"


@runtime_checkable
class _Record(Protocol):
    """The kind of a field that holds several settings."""

    kinds: Mapping[str, Kind]


def parse_setting(coordinator: DisplayCoordinator, key: str, given: object) -> object:
    """Return the value that is meant for one of a display's settings."""
    display = coordinator.display
    kind = display.state.kind(key) if key in display.controls else Kind()
    return _parse(key, kind, given, coordinator.sources)


def parse_fields(
    kinds: Mapping[str, Kind], given: Mapping[str, object], sources: Sources
) -> dict[str, Any]:
    """Return the values that are meant for an operation's fields."""
    parsed = {}
    for key, value in given.items():
        try:
            parsed[key] = _parse(key, kinds.get(key, Kind()), value, sources)
        except BadRequest as err:
            err.details.setdefault("field", key)
            raise
    return parsed


def parse_key(given: object, keys: Collection[str]) -> str:
    """Return the key of the setting that is meant by a key, or its English name."""
    if isinstance(given, str) and given in keys:
        # Looking every name up, for each setting of a backup, would hold the loop up.
        return given
    names = {key: [function_name(key, LOCALE_EN) or key] for key in keys}
    return str(choose(str(given), names))


def choose(given: object, names: Mapping[str, Iterable[str]]) -> object:
    """Return the one option that is meant, given the other names of each."""
    if isinstance(given, str) and given in names:
        return given
    for readings in (_as_written, _as_loaded):
        wanted = readings(given)
        if matches := [
            option
            for option, others in names.items()
            if any(wanted & readings(name) for name in (option, *others))
        ]:
            return matches[0] if len(matches) == 1 else given
    return given


def _parse(key: str, kind: Kind, given: Any, sources: Sources) -> object:
    match kind:
        case Choice() if key == SOURCE:
            name = sources.resolve(given) if isinstance(given, str) else given
            return choose(name, {s: [sources.labels.get(s, s)] for s in kind.codes})
        case Choice(codes) | Keys(Choice(codes)):
            return choose(given, option_names(key, codes))
        case Toggle():
            return {0: False, 1: True}.get(_boolean(given), given)
        case Range():
            return _number(key, kind, given)
        case Text() if type(given) is int:
            return str(given)
        case _Record() if isinstance(given, dict):
            keyed = {
                parse_key(name, kind.kinds): value for name, value in given.items()
            }
            return parse_fields(kind.kinds, keyed, sources)
    return given


def _as_written(given: object) -> set[object]:
    """Drop case and punctuation, but keep `2.2` apart from `22`."""
    if not isinstance(given, str):
        return set()
    text = given.strip().casefold().replace("\N{MULTIPLICATION SIGN}", "x")
    parts = re.findall(r"^-(?=\d)|\d+|[^\W\d_]+", text)
    return {"".join(f"<{p}>" if p.isdigit() else p for p in parts) or text}


def _as_loaded(given: object) -> set[object]:
    """Return what YAML makes of something that is not in quotes, less its unit."""
    if isinstance(given, str):
        text = given.strip().casefold()
        given = _BOOLEANS.get(text)
        if quantity := _QUANTITY.fullmatch(text):
            digits = quantity[1].replace("_", "")
            # The action editor's YAML knows no octal, and reads `0_8` as 8.
            decimal = {int(digits)} if digits.isdigit() else set()
            return {parse_yaml(quantity[1]), *decimal}
    if isinstance(given, bool):
        # In a set, True would be taken for 1.
        return {str(given)}
    return {given} if isinstance(given, int | float) else set()


def _boolean(given: object) -> Any:
    if isinstance(given, str):
        text = given.strip().casefold()
        return {"0": 0, "1": 1, **_BOOLEANS}.get(text)
    return given if isinstance(given, int | float) else None


def _number(key: str, kind: Range, given: object) -> object:
    number = given
    if isinstance(given, str):
        number = _quantity(key, kind, given)
    if isinstance(number, float) and math.isfinite(number):
        if not number.is_integer():
            raise NotWhole(value=given, minimum=kind.minimum, maximum=kind.maximum)
        return int(number)
    return number


def _quantity(key: str, kind: Range, given: str) -> object:
    """Return the number in a text such as `6,500 K`, if its unit is the right one."""
    text = "".join(given.split()).replace("\N{MINUS SIGN}", "-")
    if not (quantity := _QUANTITY.fullmatch(text)):
        return given
    digits, unit = quantity[1], quantity[2].casefold()
    try:
        numbers = {float(digits.replace(",", "."))}
    except ValueError:
        return given
    if _THOUSANDS.fullmatch(digits):
        numbers.add(float(re.sub("[,.]", "", digits)))
        numbers = {
            n for n in numbers if n.is_integer() and kind.minimum <= n <= kind.maximum
        }
    if len(numbers) != 1:
        return given
    (number,) = numbers
    if unit == Unit.PERCENT and key == VOLUME:
        # The media player shows any display's volume in percent.
        return round(number * kind.maximum / 100) if 0 <= number <= 100 else given
    is_percentage = (kind.minimum, kind.maximum) == (0, 100)
    expected = kind.unit or (Unit.PERCENT if is_percentage else "")
    return number if unit in ("", expected.casefold()) else given
