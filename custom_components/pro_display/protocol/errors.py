"""Every way in which a command can fail."""

from typing import ClassVar


class DisplayError(Exception):
    """A failure, with a cause and details from which a message can be made."""

    cause: ClassVar[str]

    def __init__(self, **details: object) -> None:
        self.details = {name: str(value) for name, value in details.items()}
        super().__init__(" ".join((self.cause, *self.details.values())))


class CannotConnect(DisplayError):
    """The socket or the serial port did not open."""

    cause = "cannot_connect"


class PinUnanswered(CannotConnect):
    """A PIN was sent, and the display neither took nor refused it."""


class LoginFailed(CannotConnect):
    """The display wants a PIN, and nothing more is tried until there is a new one."""

    cause = "pin_required"


class PinRequired(LoginFailed):
    """There is no PIN to give."""


class WrongPin(LoginFailed):
    """The display refused the PIN."""

    cause = "wrong_pin"


class PinBlocked(LoginFailed):
    """The display takes no PIN for now, after too many wrong ones."""

    cause = "pin_blocked"


class Silence(DisplayError):
    """A request went out, and whether it was carried out is unknown."""


class NoReply(Silence):
    """The display did not answer in time."""

    cause = "no_reply"


class TelnetMode(NoReply):
    """A frame went unanswered, and a bridge in telnet mode may have damaged it."""

    cause = "telnet_mode"


class ConnectionLost(Silence):
    """The connection closed before the display answered."""

    cause = "connection_lost"

    def __init__(self, **details: object) -> None:
        reason = "The connection was closed, and another controller may hold the port"
        super().__init__(**{"reason": reason} | details)


class OutcomeUnknown(DisplayError):
    """A command that is unsafe to repeat went unanswered."""

    cause = "outcome_unknown"


class Declined(DisplayError):
    """The display answered, but not with what was asked."""


class Refused(Declined):
    """The display lacks the function, or rules it out in its present state."""

    cause = "refused"


class Busy(Declined):
    """The display could not take the request just now."""

    cause = "busy"


class BadReply(Declined):
    """The reply is framed correctly, and its contents are not as documented."""

    cause = "bad_reply"


class OtherController(Declined):
    """Another controller has the display."""

    cause = "other_controller"


class WrongAddress(DisplayError):
    """A display answered that the request was not meant for it."""

    cause = "wrong_address"


class OtherDisplay(DisplayError):
    """The display that answers is not the one added, nor has the user accepted it."""

    cause = "other_display"


class OtherScope(DisplayError):
    """The source or mode that a setting was meant for is not the one in use."""

    cause = "other_scope"


class DisplayOff(DisplayError):
    """The display is in standby, and nobody turned it on."""

    cause = "display_off"


class RemoteOff(DisplayError):
    """The user has switched remote control off."""

    cause = "remote_off"


class _Asleep(DisplayError):
    """The display cannot be woken, because of a setting in its menu."""

    def __init__(self, **details: object) -> None:
        super().__init__(**{"setting": "standby"} | details)


class OffNetwork(_Asleep):
    """The display left the network in standby, and there is no MAC to wake it by."""

    cause = "off_network"


class DidNotWake(_Asleep):
    """Wake-on-LAN did not bring the display back."""

    cause = "did_not_wake"


class DidNotStart(DisplayError):
    """What was to wake the display, such as a plug, did not bring it back."""

    cause = "did_not_start"


class QueueFull(DisplayError):
    """Too many commands wait for the display."""

    cause = "queue_full"


class LinkClosed(DisplayError):
    """The link was closed before the command's turn."""

    cause = "link_closed"


class BadRequest(DisplayError):
    """What the caller asked for is wrong, and was not sent."""


class OutOfRange(BadRequest):
    """A number is outside its range."""

    cause = "out_of_range"


class UnknownOption(BadRequest):
    """A value is not one of those allowed."""

    cause = "unknown_option"


class InvalidText(BadRequest):
    """A text is too long, or has a character that the display cannot store."""

    cause = "invalid_text"


class InvalidRaw(BadRequest):
    """A raw command is not in the form that its protocol takes."""

    cause = "invalid_raw"


class Unsupported(BadRequest):
    """This model lacks the function on this link."""

    cause = "unsupported"


class Unverified(BadRequest):
    """The command is unverified, and the user has not allowed those."""

    cause = "unverified"


class IdTaken(BadRequest):
    """Another display on the link has the ID."""

    cause = "id_taken"
