"""Messages as a user spells them out: a type, then a body in hex."""

import re

from ..driver import Effect, Request
from ..errors import InvalidRaw
from . import frames
from .frames import Type
from .messages import Client

_MESSAGE = re.compile(rf"([ACEace]) *([ -~]{{2,{frames.LONGEST_BODY}}})")
# Asset text is the only part of a message that is not hex.
_ASSET_WRITE = re.compile(r"(C00E *[0-9A-F]{2}) ?(.*)", re.IGNORECASE)
_FORMS = {
    Type.COMMAND: ("([0-9A-F]{2})+", "A 01D6"),
    Type.GET: ("[0-9A-F]{4}", "C 0010"),
    Type.SET: ("[0-9A-F]{8}", "E 0010 0032"),
}


def parse(command: str) -> tuple[Type, str]:
    """Return a message's type and body."""
    if not (message := _MESSAGE.fullmatch(command.strip())):
        raise InvalidRaw(example=_FORMS[Type.GET][1], longest=frames.LONGEST_BODY)
    type_, digits, text = Type(message[1].upper()), message[2], ""
    if type_ is Type.COMMAND and (asset := _ASSET_WRITE.fullmatch(digits)):
        digits, text = asset.groups()
    digits = digits.replace(" ", "").upper()
    form, example = _FORMS[type_]
    if not re.fullmatch(form, digits):
        raise InvalidRaw(example=example, longest=frames.LONGEST_BODY)
    return type_, digits + text


def request(client: Client, type_: Type, body: str) -> Request:
    """Frame a raw message. Its meaning is unknown, so only a get may be repeated."""
    echo = "" if type_ is Type.COMMAND else f"..{body[:4]}"
    effect = Effect.READ if type_ is Type.GET else Effect.ONCE
    return client.request(type_, body, effect, echo)


def starts_with(request: Request, starts: tuple[str, ...]) -> bool:
    """Return whether a request's type and body begin in one of these ways."""
    message = frames.decode_request(request.frame)
    return message is not None and (message.type + message.body).startswith(starts)
