"""The far end of one link: its displays, its faults, and the rules broken."""

from abc import ABC, abstractmethod
import asyncio
from collections import deque
from collections.abc import Callable, Iterable
from functools import partial
from typing import ClassVar, NamedTuple, Protocol

from .faults import Fault, Faults
from .network import Network
from .panel import Panel, now

HISTORY = 100_000
_PIECE_INTERVAL = 0.001


class Peer(Protocol):
    """The client's end, as a port presents it."""

    def write(self, data: bytes) -> None:
        """Deliver bytes to the client."""

    def close(self) -> None:
        """Drop the connection, where there is one to drop."""


class Heard(NamedTuple):
    """A frame from the client."""

    time: float
    frame: bytes


class Message(NamedTuple):
    """What a frame asks of a display, in terms that every protocol has."""

    subject: str
    """`power`, `source`, or the name by which anything else can be refused."""
    writes: bool


type Proceed = Callable[[], object]
type Wrapper = Callable[[Panel, Message, Proceed], None]
"""Stands between a frame and a display, which hears it only if this proceeds."""


class Bus[PanelT: Panel](ABC):
    """A chain of displays that speak one protocol."""

    baudrate: int = 9600
    parity: ClassVar[str] = "N"
    idle_timeout: float | None = None
    """After how long the display closes a TCP connection that carries nothing."""
    readable: ClassVar[tuple[str, ...]] = ("power", "source")
    """Which of these two the protocol can read."""
    acknowledges: ClassVar[bool] = True
    """Whether the protocol answers a write."""

    def __init__(self, panels: Iterable[PanelT]) -> None:
        self.panels = list(panels)
        self.faults = Faults()
        self.network = Network()
        self.wrappers: list[Wrapper] = []
        self.mutes: list[Callable[[Panel], bool]] = []
        """While any of these holds for a display, its replies are dropped."""
        self.breaches: list[str] = []
        self.heard: deque[Heard] = deque(maxlen=HISTORY)
        self.slack = 0.0
        """Seconds forgiven in a timing rule, for a real clock's jitter."""
        self._peer: Peer | None = None
        self._outbox: dict[asyncio.TimerHandle, None] = {}
        self._busy_until: dict[int, float] = {}
        self._previous_reply = b""

    def panel(self, display_id: int) -> PanelT:
        """Return the first display with an ID."""
        return next(panel for panel in self.panels if panel.id == display_id)

    @property
    def on_network(self) -> bool:
        """Whether the LAN port is up."""
        return True

    @property
    def reachable(self) -> bool:
        """Whether the LAN port is up, and no habit has taken it down."""
        return self.on_network and not any(down() for down in self.network.outages)

    @property
    def replying(self) -> bool:
        """Whether a reply is still on its way."""
        return bool(self._outbox)

    def attach(self, peer: Peer) -> None:
        """Take a new connection."""
        self._peer = peer

    def detach(self) -> None:
        """Lose the connection, and the replies that were on their way."""
        self._peer = None
        for timer in self._outbox:
            timer.cancel()
        self._outbox.clear()
        self._busy_until.clear()

    @abstractmethod
    def receive(self, data: bytes) -> None:
        """Take bytes from the client, in whatever pieces they arrive."""

    @abstractmethod
    def corrupt(self, reply: bytes) -> bytes:
        """Damage a reply in a way that this protocol lets a client detect."""

    @abstractmethod
    def readdress(self, reply: bytes) -> bytes:
        """Return a reply as sent by an ID that is not on this chain.

        A protocol whose replies name no sender returns nothing.
        """

    def hear(self, frame: bytes) -> None:
        """Note a whole frame from the client."""
        self.heard.append(Heard(now(), frame))

    def breach(self, rule: str) -> None:
        """Note a rule that the client broke."""
        self.breaches.append(f"{now():.3f}: {rule}")

    def serve(self, panel: PanelT, message: Message, proceed: Proceed) -> None:
        """Have a display act on a frame and answer it, as far as its habits let it."""
        for wrapper in self.wrappers:
            proceed = partial(wrapper, panel, message, proceed)
        proceed()

    def reply(self, panel: PanelT, reply: bytes, latency: float) -> float | None:
        """Send a reply through the faults; one display's replies keep their order.

        Returns when the client has it whole, or None if it never will.
        """
        if any(muted(panel) for muted in self.mutes):
            return None
        fault = self.faults.draw()
        if fault is Fault.DELAYED:
            latency += self.faults.delay
        when = max(now() + latency, self._busy_until.get(id(panel), 0.0))
        for index, piece in enumerate(self._pieces(reply, fault)):
            when += _PIECE_INTERVAL if index else 0
            self._deliver_at(when, piece)
        self._busy_until[id(panel)] = when + _PIECE_INTERVAL
        self._previous_reply = reply
        lost = (Fault.DROPPED, Fault.CORRUPTED, Fault.OTHER_ID, Fault.CLOSED)
        return None if fault in lost else when

    def _pieces(self, reply: bytes, fault: Fault | None) -> list[bytes | None]:
        """Return the writes that a reply becomes, None being a close."""
        random = self.faults.random
        match fault:
            case Fault.SPLIT:
                size = max(1, len(reply) // random.randint(2, 6))
                return [reply[at : at + size] for at in range(0, len(reply), size)]
            case Fault.MERGED:
                return [self._previous_reply[1:] + reply]
            case Fault.DOUBLED:
                return [reply, reply]
            case Fault.DROPPED:
                return []
            case Fault.CORRUPTED:
                return [self.corrupt(reply)]
            case Fault.OTHER_ID:
                return [self.readdress(reply)]
            case Fault.NOISE:
                return [random.randbytes(random.randint(1, 40)), reply]
            case Fault.CLOSED:
                return [None]
        return [reply]

    def _deliver_at(self, when: float, piece: bytes | None) -> None:
        def deliver() -> None:
            del self._outbox[timer]
            if self._peer is None:
                return
            if piece is None:
                self._peer.close()
            elif piece:
                self._peer.write(piece)
                if self.network.hangs_up and self._peer and not self._outbox:
                    self._peer.close()

        timer = asyncio.get_running_loop().call_at(when, deliver)
        self._outbox[timer] = None
