"""Have a display show which one it is, and put it back as it was."""

from functools import partial
import math

from ..controls import Value
from ..driver import AnyDriver, Conversation, Origin
from ..errors import BadReply, Unsupported
from ..link import Link
from .dispatch import Dispatcher
from .monitor import Monitor
from .steps import Call, OperationStep

_FLASHES = 3
_PAUSE = 0.7
_RETRY = 30.0
# A note of a setting's code from before, so that not even a restart loses it.
_BEFORE = "before_identify_"


class Blinker:
    """Alternates one setting in a single step, so that no other call comes between."""

    def __init__(
        self, link: Link, driver: AnyDriver, monitor: Monitor, dispatcher: Dispatcher
    ) -> None:
        self._link = link
        self._driver = driver
        self._state = driver.state
        self._monitor = monitor
        self._dispatcher = dispatcher
        self._place = 0
        self._next_try = -math.inf
        self._putting_back: OperationStep | None = None

    @property
    def key(self) -> str | None:
        """The setting that it alternates, if the display has one that will do."""
        return next(filter(self._driver.offers, self._driver.blink), None)

    async def blink(self, call: Call) -> None:
        """Flash a few times."""
        if (key := self.key) is None:
            raise Unsupported
        flashes = partial(self._flash, key, call)
        flash = self._dispatcher.submit(OperationStep(call=call, conversation=flashes))
        back = self._put_back_after(key, call)
        await flash.outcome()
        await back.outcome(shielded=True)

    def resume(self) -> None:
        """Put back what a failure or a restart has left changed."""
        waiting = self._putting_back and not self._putting_back.result.done()
        if not waiting and self._link.now() >= self._next_try:
            for key in filter(self._driver.offers, self._driver.blink):
                if _BEFORE + key in self._state.notes:
                    self._put_back_after(key, Call())

    def _put_back_after(self, key: str, call: Call) -> OperationStep:
        self._next_try = self._link.now() + _RETRY
        step = OperationStep(call=call, conversation=partial(self._put_back, key))
        self._putting_back = self._dispatcher.submit(step)
        return step

    def _before(self, key: str) -> Value:
        """Return what to put back, unless a later call has set something else."""
        if self._dispatcher.order.is_overruled(key, self._place):
            self._state.notes.pop(_BEFORE + key, None)
        code = self._state.notes.get(_BEFORE + key)
        return None if code is None else self._state.kind(key).decode(code)

    def _flash(self, key: str, call: Call) -> Conversation[None]:
        driver, kind = self._driver, self._state.kind(key)
        if (before := self._before(key)) is None:
            if driver.is_assumed(key):
                before = self._state.values.get(key) or False
            else:
                yield from self._monitor.read(driver.controls[key].query)
                if (before := self._state.known(key)) is None:
                    raise BadReply
        self._place = call.place
        self._state.notes[_BEFORE + key] = kind.encode(before)
        for value in driver.blink[key] * _FLASHES:
            yield from driver.write({key: self._state.kind(key).check(value)})
            self._link.hold(driver.address, _PAUSE)

    def _put_back(self, key: str) -> Conversation[None]:
        if (before := self._before(key)) is None:
            return
        values = yield from self._driver.write({key: before})
        self._monitor.take_values(values, Origin.ACKNOWLEDGED)
        del self._state.notes[_BEFORE + key]
