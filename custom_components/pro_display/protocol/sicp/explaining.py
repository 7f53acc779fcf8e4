"""Say what recorded frames mean, by a driver's own tables."""

from collections.abc import Mapping
from typing import ClassVar, Protocol

from ..controls import MUTE, VOLUME, Values
from ..driver import format_values, printable
from .frames import BROADCAST_ID, STATUS, Form, Message, decode_request
from .rows import Row


class Tables(Protocol):
    """The part of a driver that says what its bytes mean."""

    labels: ClassVar[Mapping[bytes, str]]
    other_reads: ClassVar[Mapping[bytes, str]]
    other_commands: ClassVar[Mapping[bytes, str]]
    candidates: dict[str, Row]

    def decode(self, control: Row, data: bytes) -> Values:
        """Return the values in a row's report."""

    def decode_command(self, control: Row, data: bytes) -> Values:
        """Return the values that a command sets."""


def request(tables: Tables, frame: bytes) -> str | None:
    """Say what a request asks, unless it is not framed as ours are."""
    message = decode_request(frame)
    whole = _whole(message)
    if Form.of_request(frame).encode(message.address, whole) != frame:
        return None
    who = "All IDs" if message.address == BROADCAST_ID else f"ID {message.address}"
    return f"{who}: {_request(tables, whole)}"


def reply(tables: Tables, frame: bytes, asked: bytes | None) -> str | None:
    """Say what a reply means. Only the request shows which label a report holds."""
    form = Form.of_request(asked) if asked else Form.of_reply(frame)
    if (message := form.decode(frame)) is None:
        return reply(tables, frame, None) if asked else None
    if message.code == STATUS:
        accepted = message.data == form.accepted
        meaning = "accepted" if accepted else f"refused ({_hex(message.data)})"
    else:
        query = _whole(decode_request(asked)) if asked else b""
        if query[:1] != (code := bytes((message.code,))):
            query = code
        meaning = _report(tables, query, message.data)
    return f"ID {message.address}: {meaning}"


def _request(tables: Tables, whole: bytes) -> str:
    rows = tables.candidates.values()
    if row := next((row for row in rows if row.wire.get == whole), None):
        return f"read {row.query}"
    if name := _named({**tables.labels, **tables.other_reads}, whole):
        return f"read {name}"
    if name := _named(tables.other_commands, whole):
        return name
    setters = [row for row in rows if row.wire.set and whole.startswith(row.wire.set)]
    if not setters:
        return f"command {_hex(whole)}"
    # Where rows share a set command, the first data byte is the item of the row's read.
    row = next((r for r in setters if whole[1:].startswith(r.wire.get[1:])), setters[0])
    if not (data := whole[len(row.wire.set) :]):
        return row.key
    values = _on_the_wire(row, tables.decode_command(row, data))
    return f"set {format_values(values) or f'{row.query} = {_hex(data)}'}"


def _report(tables: Tables, query: bytes, data: bytes) -> str:
    if query in tables.labels:
        return f"{tables.labels[query]} = {printable(data) or _hex(data)}"
    rows = [row for row in tables.candidates.values() if row.wire.get.startswith(query)]
    # A label's report does not say which label it is.
    if (
        len({row.wire.get for row in rows}) == 1
        and rows[0].wire.get not in tables.labels
    ):
        values = _on_the_wire(rows[0], tables.decode(rows[0], data))
        known = {key: value for key, value in values.items() if value is not None}
        return format_values(known) or f"{rows[0].query} = code {_hex(data)}"
    name = _named(tables.other_reads, query) or f"report {_hex(query)}"
    return f"{name} = {_hex(data)}"


def _on_the_wire(row: Row, values: Values) -> Values:
    """Leave out a mute that is only the driver's memory of a volume."""
    return {k: v for k, v in values.items() if k != MUTE or row.group != VOLUME}


def _named(names: Mapping[bytes, str], whole: bytes) -> str | None:
    """Return a command's name, followed by its data."""
    for start, name in names.items():
        if whole.startswith(start):
            return f"{name} {_hex(whole[len(start) :])}".strip()
    return None


def _whole(message: Message) -> bytes:
    return bytes((message.code,)) + message.data


def _hex(data: bytes) -> str:
    return data.hex(" ").upper()
