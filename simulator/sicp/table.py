"""The shape of a command table. Each maker fills in one of its own."""

from collections.abc import Collection, Mapping
from typing import NamedTuple

PERCENT = range(101)
BYTE = range(256)
FLAG = range(2)
RESERVED = (0,)


class Setting(NamedTuple):
    """One byte of a group."""

    values: Collection[int]
    default: int
    keep: int | None = None
    """The byte that leaves it as it is."""


class Command(NamedTuple):
    """One code."""

    names: tuple[str, ...]
    """The names by which it can be refused."""
    arguments: tuple[Collection[int], ...] = ()
    reads: bool = False
    settings: Mapping[str, Setting] = {}
    other_lengths: Collection[int] = ()


type Table = dict[int, Command]


def group(set_code: int | None, get_code: int | None, **settings: Setting) -> Table:
    """Return the commands of settings that are read and written together."""
    names = tuple(settings)
    arguments = tuple(
        setting.values if setting.keep is None else {*setting.values, setting.keep}
        for setting in settings.values()
    )
    commands = (
        (set_code, Command(names, arguments, settings=settings)),
        (get_code, Command(names, reads=True, settings=settings)),
    )
    return {code: command for code, command in commands if code is not None}


def query(code: int, name: str, *arguments: Collection[int]) -> Table:
    """Return a read that is not of a group."""
    return {code: Command((name,), arguments, reads=True)}


def order(code: int, name: str, *arguments: Collection[int]) -> Table:
    """Return a write that is not of a group."""
    return {code: Command((name,), arguments)}


def defaults(table: Table) -> dict[str, int]:
    """Return every setting as it leaves the factory."""
    return {
        name: setting.default
        for command in table.values()
        for name, setting in command.settings.items()
    }
