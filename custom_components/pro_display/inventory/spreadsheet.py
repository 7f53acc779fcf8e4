"""The inventory as a CSV file, in which text stays text."""

from collections.abc import Iterable
import csv
import io
import re
import unicodedata

from ..wording.escaping import one_line
from ..wording.texts import Texts
from .report import COLUMNS, Row

# Without this, Excel reads the file in the machine's own code page.
_BOM = "\N{ZERO WIDTH NO-BREAK SPACE}"
_MONTH = r"(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]{0,6}"
# Quotes do not stop a spreadsheet from running or converting any of these.
_CONVERTED = re.compile(
    rf"""
    [=+\-@].*                                           # a formula
    | [\d\s.,:/%$€£()+-]+ (e[+-]?\d+ | [ap]m)?          # a number, a date or a time
    | \d+[\s./-]*{_MONTH}[\d\s./-]* | {_MONTH}[\s./-]*\d[\d\s,./-]*
    | true | false
    """,
    re.IGNORECASE | re.VERBOSE,
)
# An IP address is left alone, unless its dots could be thousands separators.
_ADDRESS = re.compile(r"(?!\d+(\.\d{3}){3}$)\d+(\.\d+){3}(:\d+)?")
# In much of Europe, Excel starts a new cell at each semicolon, in spite of our quotes.
_FORMULA_AFTER_SEMICOLON = re.compile(r';(?=[\s"]*[=+\-@])')


def as_csv(rows: Iterable[Row], texts: Texts) -> str:
    """Return rows that are in words, under a row of headings."""
    file = io.StringIO()
    writer = csv.writer(file, quoting=csv.QUOTE_STRINGS)
    writer.writerow(texts.phrase(f"column_{column}") for column in COLUMNS)
    writer.writerows([_cell(row[column]) for column in COLUMNS] for row in rows)
    return _BOM + file.getvalue()


def _cell(value: object) -> object:
    if not isinstance(value, str):
        return value
    text = _FORMULA_AFTER_SEMICOLON.sub(";'", one_line(value).strip())
    # Some spreadsheets take full-width signs and digits for the plain ones.
    plain = unicodedata.normalize("NFKC", text)
    at_risk = _CONVERTED.fullmatch(plain) and not _ADDRESS.fullmatch(plain)
    return f"'{text}" if at_risk else text
