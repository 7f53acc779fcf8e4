"""The failures that only this family has."""

from ..errors import BadRequest


class OnceOnAnyDay(BadRequest):
    """A schedule is to run once on a given day, and the display cannot wait for one."""

    cause = "once_on_any_day"
