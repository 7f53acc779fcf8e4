"""Set something on every display of a link with one frame, then check each."""

import asyncio
from collections.abc import Mapping, Sequence
from contextlib import suppress
from functools import partial

from .chain import Failures, on_each
from .controls import POWER, Value
from .conversation import Conversation, Request
from .display import Call, Display
from .display.steps import Write
from .errors import BadRequest, DisplayError, DisplayOff
from .link import Job


async def set_all(
    displays: Sequence[Display], key: str, value: Value, call: Call
) -> Failures:
    """Return the displays on which it failed.

    The call takes its place on each display like any write. Once it has come to the
    front on all, the frame goes, and what is left of each write is to check it. Where
    no frame can go, each display is simply written to.
    """
    values: dict[Display, Value] = {}
    failures: Failures = {}
    for display in displays:
        try:
            values[display] = display.check(key, value)
        except BadRequest as err:
            failures[display] = err
    if not values:
        raise failures[displays[0]]
    # Models may differ in what a frame means, or lack the value.
    request, *others = (d.driver.broadcast_request(key, v) for d, v in values.items())
    if failures or any(other != request for other in others):
        request = None
    # Those in standby would not hear it, unless all are, which is an error.
    awake = [d for d in values if key == POWER or not d.will_be_dark]
    steps = {
        display: display.start_write(
            key, values[display], call, at_front=asyncio.Event() if request else None
        )
        for display in awake or values
    }
    try:
        if request:
            await _send_when_ready(displays, steps, request, call)
        failures |= await on_each(steps, lambda display: steps[display].outcome())
    finally:
        for step in steps.values():
            step.result.cancel()
    lit = {d: err for d, err in failures.items() if not isinstance(err, DisplayOff)}
    return lit if len(failures) - len(lit) < len(steps) else failures


async def toggle_all(displays: Sequence[Display], call: Call) -> Failures:
    """Turn all off if a fresh read finds any on, and otherwise turn all on."""
    there = [display for display in displays if not display.presence.is_missing]
    await on_each(there, lambda display: display.look(call))
    lit = any(display.state.known(POWER) for display in there)
    return await set_all(displays, POWER, not lit, call)


async def _send_when_ready(
    displays: Sequence[Display],
    steps: Mapping[Display, Write],
    request: Request,
    call: Call,
) -> None:
    for step in steps.values():
        if step.at_front:
            await step.at_front.wait()
    talk = partial(_send, displays, steps, request)
    # The display with the LAN port may be asleep, and each knows how it is woken.
    with suppress(DisplayError):
        await displays[0].link.run(Job(address=None, talk=talk, rank=call.place))
    for display, step in steps.items():
        step.at_front = None
        display.dispatcher.plan()


def _send(
    displays: Sequence[Display], steps: Mapping[Display, Write], request: Request
) -> Conversation[None]:
    held = {d: s for d, s in steps.items() if s.at_front and not s.result.done()}
    wanted = [s for d, s in held.items() if not d.dispatcher.order.is_shadowed(s)]
    if not wanted or any(_must_not_hear(display, wanted[0]) for display in displays):
        return
    if not any(display.presence.answers for display in displays):
        # The frame would be the first on a connection that may lead to other displays.
        return
    yield request
    for display, step in held.items():
        step.at_front, step.bulk = None, True
        step.unless_read_since = display.state.mark
        if step.key == POWER:
            display.tracker.called(bool(step.value))
        elif display.state.known(step.key) != step.value:
            display.autosave.changed()


def _must_not_hear(display: Display, step: Write) -> bool:
    """Return whether a frame would undo a later call, or reach the wrong display."""
    if display.dispatcher.order.is_overruled(step.key, step.call.place):
        return True
    unchecked = display.recognition.is_owed and display.presence.answers
    return unchecked or display.recognition.is_stranger
