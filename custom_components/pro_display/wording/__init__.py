"""Text as the user sees it.

The clients raise errors with a cause and details, in no language. `errors` turns each
into a translated one, with functions and options called what the dashboard calls them
(`names`). `sources` applies the user's labels. Text from a user or a display passes
through `escaping`, so that it stays text in a log or a dialog.
"""

from .errors import invalid, named, raise_failures, several, translate, translated
from .escaping import plain
from .names import function_name, option_names
from .sources import Sources, fold

__all__ = [
    "Sources",
    "fold",
    "function_name",
    "invalid",
    "named",
    "option_names",
    "plain",
    "raise_failures",
    "several",
    "translate",
    "translated",
]
