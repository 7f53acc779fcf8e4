"""Turn the clients' errors into Home Assistant's."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager

from homeassistant.exceptions import HomeAssistantError, ServiceValidationError

from ..const import DOMAIN
from ..protocol.errors import BadRequest, DisplayError
from .escaping import one_line
from .names import field_name, function_name


def describe_function(
    function: str, field: str | None = None, *, typed: bool = False
) -> str:
    """Return a control, an action or an action's field in the words that users see.

    The key is added for a field, and for a function that the user typed (`typed`).
    """
    key = field or function
    name = (field_name(function, field) if field else function_name(function)) or key
    show_key = (typed or field) and name.casefold() != key.casefold()
    return one_line(f"{name} ({key})" if show_key else name)


def translate(
    err: DisplayError, display: str, function: str, *, typed: bool = False
) -> HomeAssistantError:
    """Return an error that names the display, what was asked of it, and the cause.

    The function is the key of a control or of an action.
    """
    kind = ServiceValidationError if isinstance(err, BadRequest) else HomeAssistantError
    details = {name: one_line(text) for name, text in err.details.items()}
    return kind(
        translation_domain=DOMAIN,
        translation_key=err.cause,
        translation_placeholders={
            "display": one_line(display),
            "function": describe_function(
                function, details.pop("field", None), typed=typed
            ),
            **details,
        },
    )


@contextmanager
def translated(display: str, function: str, *, typed: bool = False) -> Iterator[None]:
    """Raise a client's error as a translated one."""
    try:
        yield
    except DisplayError as err:
        raise translate(err, display, function, typed=typed) from err


def raise_failures(failures: Iterable[tuple[str, DisplayError]], function: str) -> None:
    """Raise one error that names every display on which a command failed, if any."""
    if errors := [translate(err, display, function) for display, err in failures]:
        raise combine_errors(errors)


def combine_errors(errors: Sequence[HomeAssistantError]) -> HomeAssistantError:
    """Return one error that holds the messages of all these errors."""
    if len(errors) == 1:
        return errors[0]
    all_invalid = all(isinstance(err, ServiceValidationError) for err in errors)
    return (ServiceValidationError if all_invalid else HomeAssistantError)(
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
