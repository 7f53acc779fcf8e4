"""Works the demo through Home Assistant's API, and looks at the simulators."""

import asyncio
from collections.abc import Iterator
from typing import Any, NamedTuple

from homeassistant.util import slugify

from ..hass import ApiError, Client, HomeAssistant, Json
from ..simulators import Simulators
from .showroom import WALL, Displays

_ACTION_TIMEOUT = 120


class Step(NamedTuple):
    """An action, and the wire values that each display's manual gives for it."""

    action: str
    data: Json
    expected: dict[str, dict[str, Any]]


_SOURCES = {
    "Lobby": ("DVI-D", 4),
    "Boardroom": ("HDMI 2", 0x06),
    "Reception": ("HDMI 2", 0x23),
    "Shop window": ("HDMI 2", 0x12),
    "Menu board": ("DisplayPort", 0x0A),
    "Checkout": ("HDMI 2", 0x06),
    "Fitting rooms": ("HDMI 2", 0x91),
    "Camera monitor": ("DVI", 0x0C),
    "Edit monitor": ("RGB", "rgb"),
    "Preview monitor": ("HD15", "hd15"),
}
_OPEN: dict[str, Json] = {
    "Lobby": {"power": True, "source": 9, "volume": 25, "brightness": 80},
    "Boardroom": {"power": True, "source": 0x0A, "volume": 40, "brightness": 60},
    "Camera monitor": {"power": True, "source": 0x10, "brightness": 55},
    "Edit monitor": {"power": True, "source": "hd15", "brightness": 45},
}
# The manual's formula: (rows - 1) x 15 + columns.
_TWO_BY_TWO = 17
_URL_LAUNCHER = 0x63


def _steps() -> Iterator[Step]:
    for brightness, (name, (source, code)) in enumerate(_SOURCES.items(), 31):
        yield Step(
            "media_player.select_source",
            {"entity_id": f"media_player.{slugify(name)}", "source": source},
            {name: {"source": code}},
        )
        yield Step(
            "number.set_value",
            {"entity_id": f"number.{slugify(name)}_brightness", "value": brightness},
            {name: {"brightness": brightness}},
        )
    page = {"media_content_type": "url", "media_content_id": "https://example.org/"}
    yield Step(
        "media_player.play_media",
        {"entity_id": "media_player.reception", **page},
        {"Reception": {"source": _URL_LAUNCHER}},
    )
    tiled = {"tiling": 1, "tiling_geometry": _TWO_BY_TWO, "source": 0x0A}
    wall = {name: tiled | {"tiling_position": n} for n, name in enumerate(WALL, 1)}
    yield Step("script.create_wall", {}, wall)
    yield Step("script.clear_wall", {}, {name: {"tiling": 0} for name in WALL})
    yield Step("script.close_up", {}, {name: {"power": False} for name in _OPEN})
    yield Step("scene.turn_on", {"entity_id": "scene.open_up"}, _OPEN)


async def exercise(api: Client, displays: Displays) -> bool:
    """Take every step, and return whether the simulators ended each as expected."""
    return all([await _take(api, displays, step) for step in _steps()])


async def audit(hass: HomeAssistant, simulators: Simulators) -> bool:
    """Return whether no rule was broken, and the integration logged no problem."""
    findings = {
        "breaches recorded by the simulators": [
            f"{breach.link}: {breach.rule}" for breach in await simulators.breaches()
        ],
        "warnings or errors from the integration": await hass.integration_problems(),
    }
    print()
    for title, found in findings.items():
        _report(not found, "\n".join([f"{len(found)} {title}", *found]))
    return not any(findings.values())


async def _take(api: Client, displays: Displays, step: Step) -> bool:
    print(f"\n{step.action} {' '.join(map(str, step.data.values()))}".rstrip())
    before = {
        name: await displays[name].link.values(displays[name].id)
        for name in step.expected
    }
    try:
        await asyncio.wait_for(api.call(step.action, **step.data), _ACTION_TIMEOUT)
    except (ApiError, TimeoutError) as error:
        return _report(False, repr(error))
    results = []
    for name, wanted in step.expected.items():
        seen = await displays[name].link.wait_for(displays[name].id, **wanted)
        results.append(_compare(name, before[name], seen, wanted))
    return all(results)


def _compare(name: str, before: Json, seen: Json, wanted: Json) -> bool:
    changes = ", ".join(f"{key} {before[key]} -> {seen[key]}" for key in seen)
    if seen != wanted:
        return _report(False, f"{name}: {changes}; expected {wanted}")
    if seen.items() <= before.items():
        return _report(False, f"{name}: {changes}; it was so before the action")
    return _report(True, f"{name}: {changes}")


def _report(good: bool, text: str) -> bool:
    print(f"  {'ok  ' if good else 'FAIL'}  {text}")
    return good
