"""Read addresses and IDs as people type them."""

from collections.abc import Iterable
from contextlib import suppress
from ipaddress import ip_address
import re
from unicodedata import category, normalize
from urllib.parse import urlsplit

from homeassistant.const import CONF_DEVICE, CONF_HOST, CONF_MAC

from ..const import CONF_DISPLAY_IDS
from ..links import TCP_SCHEMES

_MAX_IDS_LENGTH = 2000
_HOST_NAME = re.compile(r"(?=.{1,253}$)\w[\w-]{0,62}(\.\w[\w-]{0,62})*", re.ASCII)
_DASH = re.compile(r"\s*(?:[-\u2010-\u2015\u2212]|\.\.+|to)\s*")
_QUOTES = " \"'`<>\u2018\u2019\u201c\u201d"
_LOCAL_PORT = re.compile(r"(?:dev/)?(tty[A-Za-z]+[0-9]+|serial/by-(?:id|path)/.+)")
_OTHER_URL = re.compile(r"(esphome[\w-]*|device)(://.+)", re.IGNORECASE)
# With no scheme a bridge is taken to be raw. `telnet://` could be raw or RFC 2217.
_BRIDGE = re.compile(
    r"""
    (?:(?P<scheme>socket|tcp|raw|rfc[ -]?2217)[ :/\\]+ | //)?
    (?P<user>[^\s@/]+@)?
    (?P<host>\[[^]]+\] | [^\s:,;/@]+)
    (?:\s?[:,;]\s? | \s) (?:port[ :=]*)? (?P<port>[0-9]{1,5})
    /? (?P<query>\?\S*)?
    """,
    re.IGNORECASE | re.VERBOSE,
)


class FormError(Exception):
    """What is wrong with a form, and at which field."""

    def __init__(self, key: str, field: str = "base", **placeholders: object) -> None:
        super().__init__(key)
        self.errors = {field: key}
        self.placeholders = {name: str(value) for name, value in placeholders.items()}


def clean(text: str) -> str:
    """Return text without what pasting adds: odd spaces and invisible marks."""
    visible = (c if c.isprintable() else " " for c in text if category(c) != "Cf")
    return " ".join("".join(visible).split())


def parse_host(text: str) -> tuple[str, int | None]:
    """Return the host, and the port if one was typed with it."""
    text = clean(normalize("NFKC", text))
    with suppress(ValueError):
        return str(ip_address(text)), None
    try:
        url = urlsplit(text if "://" in text else f"//{text}")
        host, port = (url.hostname or "").removesuffix("."), url.port
        if url.username or url.path.strip("/") or url.query or port == 0:
            raise ValueError(text)
        if re.fullmatch(r"[0-9.]+", host):
            # Menus pad with zeros, which a resolver would read as octal.
            host = ".".join(str(int(part)) for part in host.split("."))
        elif ":" not in host:
            host = host.encode("idna").decode("ascii")
            if _HOST_NAME.fullmatch(host):
                return host, port
        return str(ip_address(host)), port
    except ValueError:
        raise FormError("invalid_host", CONF_HOST) from None


def parse_device(text: str) -> str:
    """Return a serial port's path, or the URL of a bridge or an ESPHome proxy."""
    typed = clean(normalize("NFKC", text)).strip(_QUOTES)
    if local := _LOCAL_PORT.fullmatch(typed):
        return f"/dev/{local[1]}"
    with suppress(ValueError, FormError):
        if re.match(r"/[^/]", typed):
            return typed
        if other := _OTHER_URL.fullmatch(typed):
            _ = urlsplit(typed).port
            return other[1].lower() + other[2]
        if bridge := _BRIDGE.fullmatch(typed):
            return _bridge_url(bridge)
    raise FormError("invalid_device", CONF_DEVICE)


def _bridge_url(parts: re.Match[str]) -> str:
    host, port = parse_host(f"{parts['host']}:{parts['port']}")
    if host in TCP_SCHEMES:
        # In `socket:4001`, it is the host that is missing.
        raise ValueError(host)
    scheme = "rfc2217" if "2217" in (parts["scheme"] or "") else "socket"
    host = f"[{host}]" if ":" in host else host
    return f"{scheme}://{parts['user'] or ''}{host}:{port}{parts['query'] or ''}"


def parse_ids(text: str, allowed: range) -> list[int]:
    """Return the IDs in a list such as `1-4, 7`, each once."""
    text = clean(normalize("NFKC", text)).lower()
    parts = _DASH.sub("-", text[:_MAX_IDS_LENGTH]).replace(",", " ").replace(";", " ")
    matches = [re.fullmatch(r"([0-9]+)(?:-([0-9]+))?", part) for part in parts.split()]
    if not matches or not all(matches) or len(text) > _MAX_IDS_LENGTH:
        raise FormError("invalid_ids", CONF_DISPLAY_IDS)
    ids: set[int] = set()
    for match in filter(None, matches):
        first, last = sorted((int(match[1]), int(match[2] or match[1])))
        if first not in allowed or last not in allowed:
            raise FormError(
                "id_out_of_range", CONF_DISPLAY_IDS, first=allowed[0], last=allowed[-1]
            )
        ids.update(range(first, last + 1))
    return sorted(ids)


def format_ids(ids: Iterable[int]) -> str:
    """Return IDs as they would be typed: `1-4, 7`."""
    runs: list[list[int]] = []
    for n in sorted(ids):
        if runs and runs[-1][-1] == n - 1:
            runs[-1].append(n)
        else:
            runs.append([n])
    return ", ".join(
        f"{run[0]}-{run[-1]}" if len(run) > 2 else ", ".join(map(str, run))
        for run in runs
    )


def parse_mac(text: str) -> str:
    """Return a MAC address with colons, whatever separated its digits."""
    digits = re.sub(
        r"[\s:.\-\u2010-\u2015]", "", clean(normalize("NFKC", text))
    ).lower()
    if not re.fullmatch(r"[0-9a-f]{12}", digits):
        raise FormError("invalid_mac", CONF_MAC)
    return bytes.fromhex(digits).hex(":")
