"""The failures that only an LMD monitor has."""

from ..errors import BadRequest, Refused


class NotApplicable(Refused):
    """The monitor is asleep, or the command does not apply in its present state."""

    cause = "not_applicable"


class PipSourceFirst(BadRequest):
    """The command carries the sub input, and none has been chosen."""

    cause = "pip_source_first"
