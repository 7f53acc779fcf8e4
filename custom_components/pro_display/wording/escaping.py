"""Escape text that comes from a user or a display."""

from string import punctuation

_MAX_LENGTH = 500


def one_line(text: str) -> str:
    """Return text that is safe in an error message or a log."""
    return "".join(c if c.isprintable() else " " for c in text[:_MAX_LENGTH])


def escape_markdown(text: str) -> str:
    """Return text that is safe in a dialog, which renders Markdown."""
    return "".join(f"\\{c}" if c in punctuation else c for c in one_line(text).strip())
