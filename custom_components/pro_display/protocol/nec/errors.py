"""The failures that only this family has."""

from ..errors import BadRequest


class OneTimeOnly(BadRequest):
    """A schedule has both times, and this model keeps one in each slot."""

    cause = "one_time_only"


class NeedsDate(BadRequest):
    """A schedule is to run once, which this model does only on a date."""

    cause = "needs_date"
