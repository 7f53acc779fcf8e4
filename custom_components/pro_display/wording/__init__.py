"""Text as the user sees it.

The clients raise errors with a cause and details, in no language. `errors` turns each
into a translated one, with functions and options called what the dashboard calls them
(`names`). `sources` applies the user's labels. Text from a user or a display passes
through `escaping`, so that it stays text in a log or a dialog.
"""

from .errors import (
    combine_errors,
    describe_function,
    invalid,
    raise_failures,
    translate,
    translated,
)
from .escaping import escape_markdown
from .names import connection_failure, function_name, message, option_names, phrase
from .sources import Sources, normalize_name

__all__ = [
    "Sources",
    "combine_errors",
    "connection_failure",
    "describe_function",
    "escape_markdown",
    "function_name",
    "invalid",
    "message",
    "normalize_name",
    "option_names",
    "phrase",
    "raise_failures",
    "translate",
    "translated",
]
