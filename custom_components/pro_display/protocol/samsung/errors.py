"""The failures that only this family has."""

from ..errors import BadRequest, Declined


class OnceOnAnyDay(BadRequest):
    """A schedule is to run once on a given day, and the display cannot wait for one."""

    cause = "once_on_any_day"


class InvalidUrl(BadRequest):
    """A URL is not a web page's, or is too long for the launcher."""

    cause = "invalid_url"


class InvalidMessage(BadRequest):
    """A text is empty, too long for the ticker, or has a control character."""

    cause = "invalid_message"


class PlayerRunning(Declined):
    """The display will not change to the launcher while another player runs."""

    cause = "player_running"
