"""Read the addresses to search, as people type or paste them."""

from collections.abc import Iterable, Sequence
from ipaddress import IPv4Interface, IPv4Network, IPv6Address, ip_address, ip_network
import re
from unicodedata import normalize

from homeassistant.const import CONF_HOSTS

from ..discovery.sweeping import Target
from ..wording import escape_markdown
from .parsing import FormError, clean, parse_host
from .tables import address_cells, is_address_heading

MAX_ADDRESSES = 1024
# The prefix of the largest subnet that is within the limit.
_WIDEST = 33 - MAX_ADDRESSES.bit_length()
_MAX_LENGTH = 100_000
_SHOWN = 60

_QUAD = r"[0-9]{1,3}(?:\.[0-9]{1,3}){3}"
_SEPARATORS = re.compile(r"[\s,;|\"'`<>()\u2018-\u201e\u3001]+")
_DASH = r"(?:[-~\u2010-\u2015\u2212]|\.\.+|to)"
_SPACED_RANGE = re.compile(
    rf"\b({_QUAD}) ?{_DASH} ?({_QUAD}|[0-9]{{1,3}})(?![\w-]|\.\w)", re.IGNORECASE
)
_SPACED_MASK = re.compile(
    rf"\b({_QUAD})(?: ?/ ?(?=[0-9])| (?:(?:net)?mask )?(?=255\.))", re.IGNORECASE
)
_WITH_PORT = re.compile(r"([^:]+):([0-9]{1,5})")
_RANGE = re.compile(
    rf"({_QUAD})-({_QUAD}|[0-9]+)|([0-9a-f]*:[0-9a-f:]+)-([0-9a-f:]+)", re.IGNORECASE
)
_WILDCARD = re.compile(r"((?:[0-9]+\.){1,3})[*x](?:\.[*x]){0,2}", re.IGNORECASE)
_SUBNET = re.compile(r"([0-9a-f.:]+)/([0-9.]+)", re.IGNORECASE)
_BULLETS = {"-", "*", "\u2022", "\u2013"}


def parse_hosts(text: str) -> list[Target]:
    """Return each address of a list, a range or a subnet once."""
    if len(text) > _MAX_LENGTH:
        raise _too_many()
    targets: dict[Target, None] = {}
    for word in dict.fromkeys(_words(text)):
        try:
            targets |= dict.fromkeys(_expand(word))
        except ValueError:
            shown = escape_markdown(word[:_SHOWN])
            raise FormError("invalid_hosts", CONF_HOSTS, text=shown) from None
        if len(targets) > MAX_ADDRESSES:
            raise _too_many()
    if not targets:
        raise FormError("no_hosts", CONF_HOSTS)
    return list(targets)


def suggest_hosts(interfaces: Sequence[IPv4Interface]) -> str:
    """Return the first adapter's subnet, or of a wider one the /24 that it is in."""
    if not interfaces:
        return ""
    own = interfaces[0]
    if own.network.prefixlen >= _WIDEST:
        return str(own.network)
    return str(IPv4Network((own.ip, 24), strict=False))


def _words(text: str) -> Iterable[str]:
    lines = normalize("NFKC", text).splitlines()
    lines = list(filter(None, map(clean, address_cells(lines) or lines)))
    if len(lines) > 1 and is_address_heading(lines[0]):
        del lines[0]
    for line in lines:
        joined = _SPACED_MASK.sub(r"\1/", _SPACED_RANGE.sub(r"\1-\2", line))
        yield from (w for w in _SEPARATORS.split(joined) if w and w not in _BULLETS)


def _expand(word: str) -> list[Target]:
    """Return the targets of one word. Raises ValueError."""
    span, port = word, None
    if with_port := _WITH_PORT.fullmatch(word):
        span, port = with_port[1], int(with_port[2])
        if not 0 < port <= 0xFFFF:
            raise ValueError(word)
    if hosts := _span(span):
        return [Target(host, port) for host in hosts]
    # The path of a URL names a page of the display's web server.
    host, port = _host(re.sub(r"(://[^/]+)/.*", r"\1", word))
    if re.match(r"[0-9]+\.[0-9]+\.[0-9]+\.[0-9]*[-*x]?[0-9.-]*-[0-9.]*$", host):
        raise ValueError(word)
    return [Target(host, port)]


def _span(word: str) -> list[str]:
    """Return the addresses of a range or a subnet, counting them first."""
    if wildcard := _WILDCARD.fullmatch(word):
        given = wildcard[1].count(".")
        word = f"{wildcard[1]}{'.'.join('0' * (4 - given))}/{8 * given}"
    if subnet := _SUBNET.fullmatch(word):
        network = ip_network(f"{_host(subnet[1])[0]}/{subnet[2]}", strict=False)
        if network.num_addresses > MAX_ADDRESSES:
            raise _too_many()
        return list(map(str, network.hosts()))
    if not (ends := _RANGE.fullmatch(word)):
        return []
    first = ip_address(_host(ends[1] or ends[3])[0])
    end, mark = ends[2] or ends[4], ":" if isinstance(first, IPv6Address) else "."
    if mark not in end:
        end = f"{str(first).rpartition(mark)[0]}{mark}{end}"
    low, high = sorted((int(first), int(type(first)(_host(end)[0]))))
    if high - low >= MAX_ADDRESSES:
        raise _too_many()
    return [str(type(first)(number)) for number in range(low, high + 1)]


def _host(word: str) -> tuple[str, int | None]:
    try:
        return parse_host(word)
    except FormError:
        raise ValueError(word) from None


def _too_many() -> FormError:
    return FormError("too_many_hosts", CONF_HOSTS, limit=MAX_ADDRESSES)
