"""Back a display's settings up, and apply a backup to it or to another.

`handlers` has the actions. A backup is plain data (`format`). `applying` accounts for
everything in one, as changed, unchanged, skipped or failed. `copying` reads and writes
the settings, and knows which belong to a panel's place and so are not copied.
"""

from .handlers import async_apply_settings, async_get_settings

__all__ = ["async_apply_settings", "async_get_settings"]
