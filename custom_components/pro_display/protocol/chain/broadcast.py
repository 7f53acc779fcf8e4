"""Set something on every display of a link with one frame, then check each."""

from collections.abc import Sequence
from contextlib import suppress

from ..controls import POWER, SOURCE, Value
from ..display import Barrier, Call, Display
from ..driver import Conversation, Request
from ..errors import BadRequest, DisplayError, DisplayOff
from ..link import Job
from .each import Failures, any_is_on, on_each


class Broadcast:
    """One call to several displays of a link.

    It takes its place on each display like any write, and waits there at a barrier.
    Once it has come to the front on all, the frame goes. What is left of each write is
    to see that it took, and to send it to a display that missed it. Where no frame can
    go, the barrier opens all the same, and each display is written to by itself.
    """

    def __init__(
        self, displays: Sequence[Display], key: str, call: Call, *, whole_link: bool
    ) -> None:
        self._displays = displays
        self._key = key
        self._call = call
        # A frame would also reach the displays that are to be left out.
        self._whole_link = whole_link
        self._barrier = Barrier()

    async def send(self, value: Value) -> Failures:
        """Return the displays on which it failed. Those in standby are passed over."""
        values, failures = self._check(value)
        # Those in standby would not hear it, unless all are, which is an error.
        awake = [d for d in values if self._key == POWER or not d.will_be_off]
        failures |= await self._send(awake or list(values), values, value)
        real = {d: e for d, e in failures.items() if not isinstance(e, DisplayOff)}
        return real if len(failures) - len(real) < len(awake or values) else failures

    async def send_to_all(self, value: Value) -> Failures:
        """Return the displays on which it failed, those in standby included."""
        values, failures = self._check(value)
        return failures | await self._send(list(values), values, value)

    async def toggle(self) -> Failures:
        """Turn all off if a fresh read finds any on, and otherwise turn all on."""
        return await self.send(not await any_is_on(self._displays, self._call))

    async def _send(
        self, displays: Sequence[Display], values: dict[Display, Value], value: Value
    ) -> Failures:
        suits_all = len(values) == len(self._displays)
        request = self._shared_request(values) if suits_all else None
        steps = {
            display: display.start_write(
                self._key,
                values[display],
                self._call,
                barrier=self._barrier if request else None,
            )
            for display in displays
        }
        try:
            if request:
                await self._send_frame(request, value)
            return await on_each(steps, lambda display: steps[display].outcome())
        finally:
            for step in steps.values():
                step.result.cancel()

    def _check(self, value: Value) -> tuple[dict[Display, Value], Failures]:
        values: dict[Display, Value] = {}
        failures: Failures = {}
        for display in self._displays:
            try:
                values[display] = display.check(self._key, value)
            except BadRequest as err:
                failures[display] = err
        if not values:
            raise failures[self._displays[0]]
        return values, failures

    def _shared_request(self, values: dict[Display, Value]) -> Request | None:
        """Return the frame, if one can do for all."""
        if self._key == SOURCE and any(
            display.state.values.get(SOURCE) == value
            for display, value in values.items()
        ):
            # Selecting the source in use can blank a display.
            return None
        # Models may differ in what a frame means.
        request, *others = (
            display.driver.broadcast_request(self._key, value)
            for display, value in values.items()
        )
        shared = self._whole_link and all(other == request for other in others)
        return request if shared else None

    async def _send_frame(self, request: Request, value: Value) -> None:
        def conversation() -> Conversation[None]:
            if self._may_send(value):
                yield request
                self._barrier.release(sent=True)

        await self._barrier.wait()
        job = Job(address=None, conversation=conversation, rank=self._call.place)
        # The display with the LAN port may be asleep, and each knows how it is woken.
        with suppress(DisplayError):
            await self._displays[0].link.run(job)
        self._barrier.release(sent=False)

    def _may_send(self, value: Value) -> bool:
        displays = self._displays
        return (
            self._barrier.is_wanted
            # Else the frame would be the first on a connection to unknown displays.
            and any(display.presence.answers for display in displays)
            and all(
                d.may_hear_broadcast(self._key, value, self._call) for d in displays
            )
        )
