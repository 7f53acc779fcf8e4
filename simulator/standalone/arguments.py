"""The command line, and the links that it asks for."""

import argparse
from collections.abc import Iterator
from ipaddress import IPv4Address
import os
import re

from ..habits import HABITS
from ..ports import LOOPBACK_BROADCAST
from ..ports.base import LOOPBACK
from .kinds import KINDS, Transport
from .link import LinkSpec


def _ids(text: str) -> list[int]:
    ids: list[int] = []
    for part in text.replace(",", " ").split():
        if not (span := re.fullmatch(r"(\d{1,3})(?:-(\d{1,3}))?", part)):
            raise argparse.ArgumentTypeError("write IDs as 1 or 1-4,7")
        ids += range(int(span[1]), int(span[2] or span[1]) + 1)
    return sorted(set(ids))


def port_number(text: str) -> int:
    """Read a port from a command line."""
    if not text.isdecimal() or int(text) > 65535:
        raise argparse.ArgumentTypeError("a port is a number from 0 to 65535")
    return int(text)


def _count(text: str) -> int:
    if not text.isdecimal() or not 1 <= int(text) <= 250:
        raise argparse.ArgumentTypeError("a count is a number from 1 to 250")
    return int(text)


def make_parser() -> argparse.ArgumentParser:
    """Return the parser of `python -m simulator`."""
    parser = argparse.ArgumentParser(
        prog="python -m simulator",
        description="Run simulated displays, to try Pro Display without hardware.",
    )
    add = parser.add_argument_group("displays").add_argument
    add("--kind", nargs="+", action="extend", choices=KINDS, help="default: all")
    add("--ids", type=_ids, default=[1], help="the chain, as 1-4,7 (default: 1)")
    add("--model", help="such as LMD-2450W, P461 or BDM4065UC")
    add("--standby", action="store_true", help="start switched off")
    add("--count", type=_count, default=1, help="links of each kind (default: 1)")
    add(
        "--habit",
        action="append",
        default=[],
        choices=HABITS,
        metavar="NAME",
        help="misbehave as real displays do; may be repeated. One of: %(choices)s",
    )

    add = parser.add_argument_group("connections").add_argument
    add("--transport", choices=list(Transport), help="default: the kind's usual one")
    add("--rs485", action="store_true", help="a Mitsubishi CAT5 box, on rfc2217")
    add("--host", type=IPv4Address, default=LOOPBACK, help="default: %(default)s")
    add(
        "--port",
        type=port_number,
        help="default: the display's own, if no other kind has it; 0 picks a free one",
    )
    add(
        "--pty-folder",
        type=os.path.abspath,
        help="where ptys are named (default: temporary)",
    )

    add = parser.add_argument_group("datagrams (port 0 turns one off)").add_argument
    add(
        "--broadcast",
        type=IPv4Address,
        default=LOOPBACK_BROADCAST,
        help="where broadcasts are sent and heard (default: %(default)s)",
    )
    add(
        "--advertise-port",
        type=port_number,
        default=53862,
        help="Sony (default: 53862)",
    )
    add("--search-port", type=port_number, default=3009, help="QBTM (default: 3009)")
    add("--wake-port", type=port_number, default=9, help="Wake-on-LAN (default: 9)")

    parser.add_argument(
        "--control",
        action="store_true",
        help="start with no displays, and take JSON requests on standard input",
    )
    return parser


def link_specs(args: argparse.Namespace) -> Iterator[LinkSpec]:
    """Yield the links asked for. With no kind named, all that suit the transport."""
    if args.rs485 and (args.kind, args.transport) != (["mitsubishi"], "rfc2217"):
        raise ValueError("--rs485 goes with --kind mitsubishi --transport rfc2217")
    if args.habit and not args.kind:
        raise ValueError("--habit goes with --kind, as not every kind has every habit")
    names = args.kind or [
        name
        for name, kind in KINDS.items()
        if args.transport in (None, *kind.transports)
    ]
    panel = {"power": not args.standby} | ({"model": args.model} if args.model else {})
    taken: set[int] = set()
    for name in dict.fromkeys(names):
        kind = KINDS[name]
        on_tcp = (args.transport or kind.transports[0]) == Transport.TCP
        usual_port = kind.tcp_port if on_tcp and kind.tcp_port not in taken else 0
        taken.add(usual_port)
        port = usual_port if args.port is None else args.port
        for index in range(args.count):
            # Loopback has an address for each link; elsewhere they share one.
            apart = args.host.is_loopback
            yield LinkSpec(
                kind=name,
                transport=args.transport,
                host=str(args.host + index if apart else args.host),
                port=port if apart or not index else 0,
                ids=args.ids,
                panel=panel,
                habits=args.habit,
                rs485=args.rs485,
                advertise_port=args.advertise_port,
                search_port=args.search_port,
                wake_port=args.wake_port,
            )
