"""Write each family's table of functions into its page, from the catalogs."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
import json
from pathlib import Path
from typing import Any

from custom_components.pro_display import entity
from custom_components.pro_display.protocol import controls
from custom_components.pro_display.protocol.controls import Control, Kind, Operation
from custom_components.pro_display.protocol.driver import AnyDriver, Setup
from custom_components.pro_display.protocol.families import FAMILIES
from custom_components.pro_display.protocol.family import Family
from custom_components.pro_display.services import ACTIONS

from .process import INTEGRATION, ROOT

MARKER = "<!-- The rest of this page is written by scripts/docs. -->"

_PLATFORMS: Mapping[type[Kind], str] = {
    controls.Range: "number",
    controls.Choice: "select",
    controls.Toggle: "switch",
    controls.Text: "text",
    controls.Trigger: "button",
    controls.Keys: "remote",
    controls.Reading: "sensor",
    controls.Status: "sensor",
    controls.Moment: "sensor",
    controls.Label: "sensor",
    controls.Problem: "binary_sensor",
    controls.Detected: "binary_sensor",
    controls.Faults: "binary_sensor",
}
_CONTROL_COLUMNS = ("Function", "Entity", "Values", "State", "Command", "Evidence")
_OPERATION_COLUMNS = ("Action", "Values", "Command", "Evidence")

type Row = tuple[str, ...]


def pages() -> dict[Path, str]:
    """Return what each family's page should hold."""
    strings = json.loads((INTEGRATION / "translations/en.json").read_text())
    texts = {}
    for family in FAMILIES.values():
        path = ROOT / "docs" / f"{family.key}.md"
        written = path.read_text().partition(MARKER)[0]
        sections = "\n\n".join(_sections(family, strings["entity"]))
        texts[path] = f"{written}{MARKER}\n\n{sections}\n"
    return texts


def _sections(family: Family, strings: Mapping[str, Any]) -> Iterator[str]:
    drivers = {f" in the {n} command set": d for n, d in family.command_sets.items()}
    if family.serial and family.serial.driver is not family.driver:
        drivers = {
            " over the network": family.driver,
            " over RS-232": family.serial.driver,
        }
    for where, driver in (drivers or {"": family.driver}).items():
        setups = [Setup(model=model) for model in family.models] or [Setup()]
        rows = {
            setup.model: [_control(own, c, strings) for c in own.catalog(own.setup)]
            for setup in setups
            for own in [driver(0, replace(setup, unverified=True))]
        }
        yield f"## Functions{where}"
        yield "Bold ones are enabled by default. See [the key](entities.md#the-tables)."
        yield _table(_CONTROL_COLUMNS, rows)
        rows = {s.model: list(map(_operation, driver.operations(s))) for s in setups}
        if any(rows.values()):
            yield _table(_OPERATION_COLUMNS, rows)


def _table(columns: Row, rows: Mapping[str | None, list[Row]]) -> str:
    """Return one table for several models, saying which have each row."""
    owners: dict[Row, list[str]] = {}
    for model, own in rows.items():
        for row in own:
            owners.setdefault(row, []).append(str(model).rpartition("-")[2])
    # The variants of one function stand together.
    order = list(dict.fromkeys(row[0] for row in owners))
    lines = sorted(owners, key=lambda row: order.index(row[0]))
    if len(rows) > 1:
        columns = (*columns, "Models")
        lines = [
            (*row, "all" if len(owners[row]) == len(rows) else ", ".join(owners[row]))
            for row in lines
        ]
    rule = ("---",) * len(columns)
    return "\n".join(f"| {' | '.join(line)} |" for line in (columns, rule, *lines))


def _control(
    driver: AnyDriver, control: Control[Any], strings: Mapping[str, Any]
) -> Row:
    if control.key in entity.PLAYER_CONTROLS:
        name, form = control.key.replace("_", " ").capitalize(), "media_player"
    else:
        form = next(
            p for kind, p in _PLATFORMS.items() if isinstance(control.kind, kind)
        )
        name = strings[form][control.key]["name"]
    state = "read back" if control.poll else "assumed" if control.is_setting else ""
    if control.poll and driver.offers(control.key) and driver.is_assumed(control.key):
        state = "read back if the display reports it, or else assumed"
    return (
        f"**{name}**" if control.everyday else name,
        f"{form} `{control.key}`",
        _values(control.kind),
        state,
        driver.describe(control.wire),
        control.evidence.value,
    )


def _operation(operation: Operation) -> Row:
    fields = [
        f"`{name}`: {values}"
        for name, kind in operation.fields.items()
        if (values := _values(kind))
    ]
    if operation.name == controls.PLAY_MEDIA:
        action = f"`media_player.{operation.name}`"
    else:
        admin = " (administrators)" if ACTIONS[operation.name].admin else ""
        action = f"`{operation.name}`{admin}"
    return (
        action,
        "; ".join(fields),
        operation.wire,
        operation.evidence.value,
    )


def _values(kind: Kind) -> str:
    match kind:
        case controls.Range(minimum, maximum, unit, step=step, provisional=provisional):
            if provisional and minimum < 0:
                return "the display's range, with 0 in the middle"
            top = "the display's maximum" if provisional else maximum
            steps = f"in steps of {step}" if step > 1 else None
            return " ".join(filter(None, (f"{minimum} to {top}", unit, steps)))
        case controls.Choice(codes) | controls.Keys(controls.Choice(codes)):
            return _options(codes)
        case controls.Faults(codes):
            return f"`faults`: {_options(codes)}"
        case controls.Status(options):
            return _options(options)
        case controls.Text(longest=longest, shown_as=alphabet):
            return f"up to {longest} characters: `{alphabet}`"
        case controls.Reading(unit) if unit:
            return unit.value
    return ""


def _options(options: Iterable[str]) -> str:
    return ", ".join(f"`{option}`" for option in options)


if __name__ == "__main__":
    for page, text in pages().items():
        page.write_text(text)
