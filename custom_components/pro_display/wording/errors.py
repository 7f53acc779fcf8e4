"""Turn the clients' errors into Home Assistant's."""

from collections.abc import Hashable, Iterable, Iterator, Sequence
from contextlib import contextmanager

from homeassistant.exceptions import HomeAssistantError, ServiceValidationError

from ..const import DOMAIN
from ..protocol.errors import BadRequest, CannotConnect, DisplayError
from .escaping import one_line
from .names import connection_failure, field_name, function_name, message, phrase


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
    if isinstance(err, CannotConnect) and "reason" in details:
        details["reason"] = connection_failure(err)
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
    """Return one error that holds the messages of all these errors, each once."""
    alike: dict[Hashable, list[HomeAssistantError]] = {}
    for err in errors:
        alike.setdefault(_without_display(err), []).append(err)
    merged = [_for_each_display(group) for group in alike.values()]
    if len(merged) == 1:
        return merged[0]
    all_invalid = all(isinstance(err, ServiceValidationError) for err in errors)
    return (ServiceValidationError if all_invalid else HomeAssistantError)(
        translation_domain=DOMAIN,
        translation_key="several_failed",
        translation_placeholders={
            "count": str(len(errors)),
            "errors": "; ".join(map(message, merged)),
        },
    )


def _without_display(err: HomeAssistantError) -> Hashable:
    """Return what is equal for errors that differ only in the display they name."""
    details = dict(err.translation_placeholders or {})
    if details.pop("display", None) is None:
        return id(err)
    return err.translation_key, frozenset(details.items())


def _for_each_display(alike: Sequence[HomeAssistantError]) -> HomeAssistantError:
    """Return one error that names the displays of some errors that are alike."""
    first = alike[0]
    if len(alike) == 1:
        return first
    details = [err.translation_placeholders or {} for err in alike]
    *others, last = (each["display"] for each in details)
    names = phrase("each_of", others=", ".join(others), last=last)
    return type(first)(
        translation_domain=first.translation_domain,
        translation_key=first.translation_key,
        translation_placeholders=details[0] | {"display": names},
    )


def invalid(key: str, **placeholders: object) -> ServiceValidationError:
    """Return the error for an action that was called wrongly."""
    return ServiceValidationError(
        translation_domain=DOMAIN,
        translation_key=key,
        translation_placeholders={k: one_line(str(v)) for k, v in placeholders.items()},
    )
