"""What every dialog here can do: show a form with its error, and wait with progress."""

import asyncio
from collections.abc import Awaitable, Callable, Coroutine, Mapping
from functools import partial
from typing import Any, override

import voluptuous as vol

from homeassistant.data_entry_flow import (
    FlowContext,
    FlowHandler,
    FlowResult,
    UnknownFlow,
)

from .forms import Fields, Input
from .parsing import FormError

# Seconds before the progress screen appears. For a quick probe it would only flicker.
PROGRESS_DELAY = 5.0


class BaseFlow[C: FlowContext, R: FlowResult[Any, Any], H](FlowHandler[C, R, H]):
    """A flow whose forms are checked against the displays themselves."""

    _work: asyncio.Task[Callable[[], Awaitable[R]]] | None = None
    """The running probe. Its result is the flow's next step."""
    _action: str
    """The key of the progress screen's text."""

    def _form(
        self,
        step_id: str,
        fields: Fields,
        values: Mapping[str, Any] | None = None,
        error: FormError | None = None,
        *,
        last_step: bool | None = None,
        **placeholders: str,
    ) -> R:
        """Show a form, filled in with some values."""
        return self.async_show_form(
            step_id=step_id,
            data_schema=self.add_suggested_values_to_schema(vol.Schema(fields), values),
            errors=error.errors if error else None,
            description_placeholders=placeholders
            | (error.placeholders if error else {}),
            last_step=last_step,
        )

    async def _async_run_with_progress[T](
        self,
        work: Callable[[], Coroutine[Any, Any, T]],
        on_result: Callable[[T], Awaitable[R]],
        on_error: Callable[[FormError], R],
        progress_delay: float = PROGRESS_DELAY,
        action: str = "scanning",
    ) -> R:
        """Ask the displays something, and go on with the result or the error."""

        async def fail(error: FormError) -> R:
            return on_error(error)

        async def run() -> Callable[[], Awaitable[R]]:
            try:
                return partial(on_result, await work())
            except FormError as err:
                return partial(fail, err)

        self._action = action
        task = self._work = self.hass.async_create_task(run())
        await asyncio.wait([task], timeout=progress_delay)
        if task.cancelled():
            raise UnknownFlow
        return await (task.result()() if task.done() else self.async_step_scanning())

    async def async_step_scanning(self, user_input: Input = None) -> R:
        """Show that the displays are being asked."""
        assert self._work is not None
        if self._work.done():
            return self.async_show_progress_done(next_step_id="scanned")
        return self.async_show_progress(
            step_id="scanning", progress_action=self._action, progress_task=self._work
        )

    async def async_step_scanned(self, user_input: Input = None) -> R:
        """Go on after the progress screen."""
        assert self._work is not None
        return await self._work.result()()

    @override
    def async_remove(self) -> None:
        """Release the link when the dialog is closed."""
        if self._work:
            self._work.cancel()
