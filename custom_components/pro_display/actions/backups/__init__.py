"""Back a display's settings up, and apply a backup to it or to another.

`handlers` has the actions. A backup is plain data (`format`). `applying` accounts for
each setting in a backup: changed, unchanged, superseded, skipped, refused or failed.
`copying` reads and writes the settings, and knows which belong to a display's position
in a chain or a wall, and so are not copied to another display.
"""

from .handlers import async_apply_settings, async_get_settings

__all__ = ["async_apply_settings", "async_get_settings"]
