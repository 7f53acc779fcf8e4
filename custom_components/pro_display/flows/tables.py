"""Pick the addresses out of rows that were pasted from a spreadsheet.

The other columns must not be searched: a display's name may be another machine's host
name, and a subnet mask would widen its address to the whole subnet.
"""

import csv
import re

from .parsing import clean

_DELIMITERS = "\t;,|"
_LONGEST_HEADING = 60
_HEADING = re.compile(
    r"(?:ip(?:v[46])?|hosts?|(?:host)?names?|ad+ress?(?:es?)?|direcci[oó]n|displays?"
    r"|[\W_])+",
    re.IGNORECASE,
)
_PORT_HEADING = re.compile(r"(?:tcp\W?)?(?:port|poort|puerto)", re.IGNORECASE)
_ADDRESS = re.compile(r"(?:\w+://)?(?!255\.)[0-9]{1,3}(?:\.[0-9]{1,3}){2}\.[0-9*]")
# No display ID is this long.
_LIKE_A_PORT = re.compile(r"[0-9]{4,5}")

type Row = dict[int, str]
"""The cells that are not empty, by column."""


def is_address_heading(text: str) -> bool:
    """Return whether a line or a cell is what people write above addresses."""
    short = len(text) <= _LONGEST_HEADING
    return short and "." not in text and bool(_HEADING.fullmatch(text))


def address_cells(lines: list[str]) -> list[str]:
    """Return the cells of a table's address columns, or nothing if it is no table."""
    for delimiter in _DELIMITERS:
        rows = [row for line in lines if (row := _row(line, delimiter))]
        addressed = [row for row in rows if _address_columns(row)]
        columns = {n for row in addressed for n in _address_columns(row)}
        has_others = any(row.keys() - columns for row in addressed)
        # A list that is typed with commas has no columns, whatever lines it runs over.
        wide = sum(len(row) > 1 for row in rows)
        is_aligned = wide > 1 and all(len(row) > 1 for row in addressed)
        if has_others and (delimiter == "\t" or is_aligned):
            return _cells(rows, rows.index(addressed[0]), sorted(columns))
    return []


def _row(line: str, delimiter: str) -> Row:
    cells = next(csv.reader([line], delimiter=delimiter, skipinitialspace=True))
    return {n: text for n, cell in enumerate(cells) if (text := clean(cell))}


def _address_columns(row: Row) -> list[int]:
    return [n for n, cell in row.items() if _ADDRESS.match(cell)]


def _cells(rows: list[Row], first_address: int, columns: list[int]) -> list[str]:
    """Return some columns' cells, below any title and headings."""
    headings: Row = {}
    for index, row in enumerate(rows[:first_address]):
        if named := [n for n in columns if is_address_heading(row.get(n, ""))]:
            # A gateway, or a firmware version, also looks like an address.
            headings, columns, rows = row, named, rows[index + 1 :]
            break
    ports = [n for n, text in headings.items() if _PORT_HEADING.fullmatch(text)]
    cells = []
    for row in rows:
        port = f":{row[ports[0]]}" if ports and ports[0] in row else ""
        for n in filter(row.__contains__, columns):
            cells.append(row[n] + port)
            # With no heading it may be a port or not, so the user is told of it.
            if not headings and _LIKE_A_PORT.fullmatch(row.get(n + 1, "")):
                cells.append(row[n + 1])
    return cells
