"""Which of the three forms of frame a display takes, and which replies can be real."""

from functools import partial

from ..driver import Conversation, Effect, Profile, Request
from ..errors import ConnectionLost, NoReply, Refused
from ..sicp.driver import GET_POWER
from ..sicp.frames import SERIAL_NUMBER, STATUS, TEXTS, Form, any_framing
from ..sicp.messages import Client

# The fact in a profile.
FORM = "form"
_FORMS = tuple(Form)
# A menu item or new firmware can change the form, so a display that stays silent is now
# and then asked in another form as well.
_RECHECK_EVERY = 10
# The link reopens a connection on which several requests went unanswered.
_MAX_LOSSES = 3

_ADDRESSES = 0x82
_FIRST_CODE = 0x0F
_ONE_BYTE = {STATUS, GET_POWER[0]}
# Texts, and lists of sources.
_LONG = {*TEXTS, _ADDRESSES, 0xA6, 0xAB}
_MOST_DATA = 16


def _plausible(code: int, count: int) -> bool:
    if code in _ONE_BYTE:
        return count == 1
    return code >= _FIRST_CODE and count > 0 and (count <= _MOST_DATA or code in _LONG)


FRAMING = any_framing(_plausible, private=frozenset({SERIAL_NUMBER, _ADDRESSES}))


class FormFinder:
    """Reads the power, which is harmless in any form, and notes which form answers."""

    def __init__(self, address: int, profile: Profile) -> None:
        self._address = address
        self._profile = profile
        self._silent_reads = 0

    @property
    def known(self) -> Form | None:
        """The form in which the display last answered."""
        return next((f for f in _FORMS if f.value == self._profile.fact(FORM)), None)

    def find(self) -> Conversation[None]:
        """Find the form, unless it is known."""
        if self.known is None:
            yield from self._ask_in(_FORMS)

    def ask_power(self) -> Conversation[bytes]:
        """Return the power report. An absent display costs three timeouts only once."""
        turn, known = self._silent_reads, self.known
        if known is None:
            forms = (_FORMS[turn % len(_FORMS)],) if turn else _FORMS
        elif turn and not turn % _RECHECK_EVERY:
            others = [form for form in _FORMS if form is not known]
            forms = known, others[turn // _RECHECK_EVERY % len(others)]
        else:
            forms = (known,)
        if (data := (yield from self._ask_in(forms))) is None:
            raise Refused
        return data

    def _ask_in(self, forms: tuple[Form, ...]) -> Conversation[bytes | None]:
        """Return the power report, or None for a refusal."""
        waiting, losses = list(forms), 0
        while waiting:
            client = Client(self._address, waiting[0])
            try:
                frame = yield Request(
                    client.form.encode(self._address, GET_POWER),
                    partial(self._answers, client),
                    Effect.READ,
                    is_unnamed_refusal=client.is_refusal,
                )
            except NoReply:
                del waiting[0]
            except ConnectionLost:
                if len(waiting) == len(forms) or (losses := losses + 1) > _MAX_LOSSES:
                    raise
            else:
                self._silent_reads = 0
                self._profile.note(FORM, Form.of_reply(frame).value)
                return self._report_in(frame)
        self._silent_reads += 1
        raise NoReply

    def _answers(self, client: Client, frame: bytes) -> bool:
        # A slow display's report may come while the next form is being tried.
        return self._report_in(frame) is not None or client.is_refusal(frame)

    def _report_in(self, frame: bytes) -> bytes | None:
        reply = Client(self._address, Form.of_reply(frame)).reply_in(frame)
        return reply.data if reply and reply.code == GET_POWER[0] else None
