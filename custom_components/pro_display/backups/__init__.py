"""Back a display's settings up, keep the backups, and put them back.

A backup is plain data (`format`), whether the user holds it or the integration keeps
it. `reading` makes one, and `comparing` holds one against the display. `applying`
writes one, and accounts for each setting in it: changed, unchanged, superseded, skipped
(`skipping`), refused or failed. `copying` knows which settings belong to a display's
position in a chain or a wall, and so are not copied to another display.

A kept backup has a name, a time, and the panel that it was read from. A display's
`history` decides which are kept, and which one is meant when no name is given. `store`
has each history in a file that is open only while it is used. `keeping` joins these to
a display, for the actions, the button and the repair. `automatic` makes a backup daily,
in the link's spare time, and `progress` shows a user how far a long job has come.
`replacing` sets a replacement panel up, and `repair` has the dialog for that.
"""

from .applying import Plan, Report, async_apply, plan_for
from .automatic import async_start_automatic, is_automatic
from .comparing import async_compare
from .copying import has_readable, is_copied
from .format import Backup, Backups
from .history import Kept, parse_name
from .keeping import async_create, async_delete, async_find, async_restore
from .progress import Progress, showing_progress
from .reading import async_read, has_backups
from .replacing import async_backup_for, async_set_up_replacement
from .store import BackupStore, async_get_store

__all__ = [
    "Backup",
    "BackupStore",
    "Backups",
    "Kept",
    "Plan",
    "Progress",
    "Report",
    "async_apply",
    "async_backup_for",
    "async_compare",
    "async_create",
    "async_delete",
    "async_find",
    "async_get_store",
    "async_read",
    "async_restore",
    "async_set_up_replacement",
    "async_start_automatic",
    "has_backups",
    "has_readable",
    "is_automatic",
    "is_copied",
    "parse_name",
    "plan_for",
    "showing_progress",
]
