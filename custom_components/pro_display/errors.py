"""Turn the clients' errors into Home Assistant's."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager

from homeassistant.exceptions import HomeAssistantError, ServiceValidationError

from .const import DOMAIN
from .escaping import one_line
from .protocol.errors import BadRequest, DisplayError


def translate(err: DisplayError, display: str, function: str) -> HomeAssistantError:
    """Return an error that names the display, what was asked of it, and the cause."""
    kind = ServiceValidationError if isinstance(err, BadRequest) else HomeAssistantError
    details = {name: one_line(text) for name, text in err.details.items()}
    return kind(
        translation_domain=DOMAIN,
        translation_key=err.cause,
        translation_placeholders={
            "display": display,
            "function": details.pop("field", function),
            **details,
        },
    )


@contextmanager
def translated(display: str, function: str) -> Iterator[None]:
    """Raise a client's error as a translated one."""
    try:
        yield
    except DisplayError as err:
        raise translate(err, display, function) from err


def raise_failures(failures: Iterable[tuple[str, DisplayError]], function: str) -> None:
    """Raise one error that names every display on which a command failed, if any."""
    if errors := [translate(err, display, function) for display, err in failures]:
        raise several(errors)


def several(errors: Sequence[HomeAssistantError]) -> HomeAssistantError:
    """Return one error that says what all of these do."""
    if len(errors) == 1:
        return errors[0]
    return HomeAssistantError(
        translation_domain=DOMAIN,
        translation_key="several_failed",
        translation_placeholders={
            "count": str(len(errors)),
            "errors": "; ".join(map(str, errors)),
        },
    )


def invalid(key: str, **placeholders: object) -> ServiceValidationError:
    """Return the error for an action that was called wrongly."""
    return ServiceValidationError(
        translation_domain=DOMAIN,
        translation_key=key,
        translation_placeholders={k: one_line(str(v)) for k, v in placeholders.items()},
    )
