"""Every display of a site, with what it is and how it stands.

A `Record` is made for each subentry, so a display that is unreachable, disabled or not
loaded has one too. It asks the display nothing. Only the `hours` are read on demand,
since their sensor is disabled by default. `report` makes rows of the records, and
`spreadsheet` makes a CSV file of the rows.
"""

from .records import Record, State, may_read, records_for
from .report import COLUMNS, async_rows, in_words
from .spreadsheet import as_csv

__all__ = [
    "COLUMNS",
    "Record",
    "State",
    "as_csv",
    "async_rows",
    "in_words",
    "may_read",
    "records_for",
]
