"""Names that config entries store, and that therefore never change."""

import logging
from typing import Final

DOMAIN: Final = "pro_display"
LOGGER = logging.getLogger(__package__)

# An entry's data, beside host and port or device, and model.
CONF_VENDOR: Final = "vendor"
CONF_COMMAND_SET: Final = "command_set"
CONF_BAUDRATE: Final = "baudrate"
CONF_RS485: Final = "rs485"

# An entry's options.
CONF_POLL_INTERVAL: Final = "poll_interval"
CONF_COMMAND_GAP: Final = "command_gap"
CONF_UNVERIFIED: Final = "unverified_commands"
CONF_ALL_DISPLAYS: Final = "all_displays"
CONF_SAVE_CHANGES: Final = "save_changes"
CONF_AUTOMATIC_BACKUPS: Final = "automatic_backups"
CONF_VOLUME_STEP: Final = "volume_step"
CONF_KEY_COMMAND: Final = "key_command"

# A display's subentry, beside mac.
SUBENTRY_DISPLAY: Final = "display"
CONF_DISPLAY_ID: Final = "display_id"
CONF_WAKE_ADDRESS: Final = "wake_address"
CONF_IDENTITY: Final = "identity"
CONF_PROFILE: Final = "profile"
CONF_OVERRULED_MODEL: Final = "overruled_model"
CONF_SOURCE_NAMES: Final = "source_names"
CONF_HIDDEN_SOURCES: Final = "hidden_sources"

# A wall's entry data.
CONF_DISPLAYS: Final = "displays"
CONF_COLUMNS: Final = "columns"

# A form's field only.
CONF_DISPLAY_IDS: Final = "display_ids"
