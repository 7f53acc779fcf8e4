"""Turn a display on and off, whatever it was last seen to be."""

from contextlib import suppress
from functools import partial
from operator import attrgetter

from .controls import POWER
from .conversation import Conversation
from .driver import AnyDriver
from .errors import (
    CannotConnect,
    Declined,
    DidNotWake,
    DisplayError,
    NoReply,
    OffNetwork,
    Refused,
)
from .guards import probed
from .job import Job
from .link import Link
from .monitor import Monitor
from .saving import Autosave

# A scene that turns a display off may also hold settings, which must go first.
TURN_OFF_DELAY = 0.1
WAKE_ON_LAN_TIME = 60.0


class PowerSwitch:
    """One display's power."""

    def __init__(
        self, link: Link, driver: AnyDriver, monitor: Monitor, autosave: Autosave
    ) -> None:
        self._link = link
        self._driver = driver
        self._monitor = monitor
        self._autosave = autosave

    @property
    def _seems_on(self) -> bool:
        return self._driver.state.values.get(POWER) is True

    async def set(self, on: bool) -> None:
        """Turn on or off, without waiting for the warm-up."""
        wake = self._driver.setup.wake if on else None
        try:
            if wake:
                await wake()
                if self._seems_on:
                    # It may have left the network since it was last seen.
                    with suppress(CannotConnect):
                        return await self._run(on)
                self._link.set_waking(self._driver.address, WAKE_ON_LAN_TIME)
            await self._run(on)
        except DisplayError as err:
            if not self._monitor.is_asleep(err):
                raise
            if on:
                raise (DidNotWake if wake else OffNetwork) from err

    def announce(self, on: bool) -> None:
        """Expect the change that a broadcast has asked for."""
        address = self._driver.address
        self._link.pacing.stations[address].announced = on
        if on and self._monitor.in_standby and self._monitor.in_contact:
            self._link.set_waking(address, self._link.timing.waking)

    async def confirm(self, on: bool) -> None:
        """Read the power after a broadcast, and switch it if that did not arrive."""
        talk = partial(probed, self._monitor, partial(self._switch, on, look=True))
        await self._link.run(Job(address=self._driver.address, talk=talk))

    async def _run(self, on: bool) -> None:
        await self._link.run(
            Job(
                address=self._driver.address,
                talk=partial(probed, self._monitor, partial(self._switch, on)),
                name=POWER,
                delay=0.0 if on else TURN_OFF_DELAY,
                overtakes=attrgetter("changes") if on else None,
            )
        )

    def _switch(self, on: bool, *, look: bool = False) -> Conversation[None]:
        readable = not self._driver.is_assumed(POWER)
        # Looking costs one gap; a needless power-on costs a whole hold-off.
        look |= on and self._seems_on
        if readable and look and (yield from self._is_already(on)):
            self._link.unpark(self._driver.address)
            return
        if not on:
            with suppress(Declined):
                yield from self._autosave.save()
        try:
            yield from self._driver.write({POWER: on})
        except Refused:
            # A panel may refuse to be put in the state that it is in.
            if not readable or not (yield from self._is_already(on)):
                raise
        else:
            self._monitor.switched(on)

    def _is_already(self, on: bool) -> Conversation[bool]:
        try:
            yield from self._monitor.read_heartbeat()
        except NoReply as err:
            if not self._driver.may_be_asleep(err):
                raise
            return False
        return self._driver.state.values.get(POWER) is on
