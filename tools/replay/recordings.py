"""Read a diagnostics download, or a file of captures."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from custom_components.pro_display import const
from custom_components.pro_display.protocol.driver import AnyDriver, Setup
from custom_components.pro_display.protocol.families import FAMILIES
from custom_components.pro_display.protocol.family import Family
from custom_components.pro_display.protocol.link import Traffic


class Unreadable(Exception):
    """The file is not a recording, or does not say enough."""


@dataclass(frozen=True)
class Frame:
    """Bytes that crossed a link, in hex, with `**` for any that are hidden."""

    direction: str
    text: str
    time: str = ""


@dataclass(frozen=True)
class Recording:
    """Frames in their order, and a driver for each display that they concern."""

    title: str
    drivers: Sequence[AnyDriver]
    frames: Sequence[Frame]


def read(content: Any, family: Family | None) -> list[Recording]:
    """Return the recordings in a file's JSON."""
    match content:
        case {"data": {"data": _} as report}:
            return read(report, family)
        case {"data": _, "link": {"frames": [*frames]}}:
            return [_download(content, frames, family)]
        case {"data": _}:
            raise Unreadable("it has no frames, as its entry was not loaded")
        case {"captures": [*pairs]} | {"pairs": [*pairs]}:
            return list(_captures(pairs, family))
    raise Unreadable("it is neither a diagnostics download nor a file of captures")


def _download(
    report: Mapping[str, Any],
    frames: Sequence[Mapping[str, str]],
    family: Family | None,
) -> Recording:
    data, displays = report["data"], report.get("displays", ())
    if not (family := family or FAMILIES.get(data[const.CONF_VENDOR])):
        raise Unreadable(f"there is no family {data[const.CONF_VENDOR]!r}")
    serial = "device" in data
    command_set = data.get(const.CONF_COMMAND_SET) if family.command_sets else None
    driver = family.driver_for(serial=serial, command_set=command_set)
    own = [display["data"] for display in displays] or [{}]
    drivers = [
        driver(
            display.get(const.CONF_DISPLAY_ID, driver.ids[0]),
            _setup(family, data.get("model"), display.get("profile", {}), serial),
        )
        for display in own
    ]
    return Recording(
        family.name,
        drivers,
        [Frame(f["direction"], f["bytes"], f["time"][11:23]) for f in frames],
    )


def _captures(
    pairs: Sequence[Mapping[str, Any]], given: Family | None
) -> Iterator[Recording]:
    families = [given or _family_of(str(pair.get("model"))) for pair in pairs]
    # A capture that names no model is of the same family as the rest, if they agree.
    named = {family.key: family for family in families if family}
    usual = next(iter(named.values())) if len(named) == 1 else None
    for pair, own in zip(pairs, families, strict=True):
        if not (family := own or usual):
            raise Unreadable(f"no family has {pair.get('model')!r}: give --family")
        serial = pair.get("link") == "RS-232"
        driver = family.driver_for(serial=serial, command_set=None)
        frames = (
            (Traffic.SENT, pair.get("request")),
            (Traffic.RECEIVED, pair.get("reply")),
        )
        yield Recording(
            ": ".join(filter(None, (pair.get("model"), pair.get("meaning")))),
            [driver(driver.ids[0], _setup(family, pair.get("model"), {}, serial))],
            [Frame(direction, text) for direction, text in frames if text],
        )


def _family_of(model: str) -> Family | None:
    fitting = [
        family
        for family in FAMILIES.values()
        if family.claims(model) or model.lower().startswith(family.key)
    ]
    return fitting[0] if len(fitting) == 1 else None


def _setup(
    family: Family, model: str | None, profile: Mapping[str, Any], serial: bool
) -> Setup:
    if family.models and model not in family.models:
        model = family.models[0]
    return Setup(model=model, profile=profile, networked=not serial, unverified=True)
