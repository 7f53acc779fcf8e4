"""Why a restore leaves a setting as it is. None of these makes the action fail."""

from ..protocol.errors import DisplayError


class Skipped(DisplayError):
    """A setting was left out on purpose."""


class TilingLeftOut(Skipped):
    """The caller did not ask for the tiling."""

    cause = "skipped_tiling"


class OwnPosition(Skipped):
    """The setting belongs to a display's position in a wall or chain."""

    cause = "skipped_position"


class Sensitive(Skipped):
    """The value opens a display to others or can harm it, and is another display's."""

    cause = "skipped_sensitive"


class WouldOverwrite(Skipped):
    """The frame that writes the setting also writes values that cannot be read."""

    cause = "skipped_overwrite"
