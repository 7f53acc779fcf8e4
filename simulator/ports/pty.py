"""A display's RS-232C port, behind a USB adapter."""

import asyncio
from contextlib import suppress
import fcntl
import os
from pathlib import Path
import struct
import termios
import tty
from typing import Any, override

from ..bus import Bus
from .base import READ_SIZE, Port


class PtyPort(Port):
    """A pty with a stable name. It carries a baud rate, but no parity, RTS or DTR."""

    def __init__(self, bus: Bus[Any], path: str | Path) -> None:
        self.bus = bus
        self.path = str(path)
        self._speed: int = getattr(termios, f"B{bus.baudrate}")
        self._master: int | None = None
        # Held open, as the master reports a hang-up without end while no one has it.
        self._slave = -1

    @override
    async def start(self) -> None:
        if self._master is not None:
            return
        master, slave = os.openpty()
        try:
            self._prepare(master, slave)
        except OSError:
            os.close(master)
            os.close(slave)
            raise
        self._master, self._slave = master, slave
        self._mark_settings()
        asyncio.get_running_loop().add_reader(master, self._read, master)
        self.bus.attach(self)

    @override
    async def stop(self) -> None:
        if self._master is None:
            return
        self.bus.detach()
        asyncio.get_running_loop().remove_reader(self._master)
        self._unlink()
        os.close(self._master)
        os.close(self._slave)
        self._master = None

    def write(self, data: bytes) -> None:
        """Deliver the bus's bytes; those that the client has no room for are lost."""
        if self._master is not None:
            with suppress(BlockingIOError):
                os.write(self._master, data)

    def close(self) -> None:
        """Do nothing: a cable has no connection to drop."""

    def _prepare(self, master: int, slave: int) -> None:
        os.set_blocking(master, False)
        settings = termios.tcgetattr(slave)
        tty.cfmakeraw(settings)
        settings[tty.ISPEED] = settings[tty.OSPEED] = self._speed
        termios.tcsetattr(slave, termios.TCSANOW, settings)
        # Packet mode also reports the flush with which a client ends its set-up.
        fcntl.ioctl(master, termios.TIOCPKT, struct.pack("i", 1))
        self._unlink()
        Path(self.path).symlink_to(os.ttyname(slave))

    def _unlink(self) -> None:
        if (path := Path(self.path)).is_symlink():
            path.unlink()

    def _read(self, master: int) -> None:
        try:
            data = os.read(master, READ_SIZE)[1:]  # After the packet's status byte.
        except BlockingIOError:
            return
        self._mark_settings()
        if not data:
            return
        if termios.tcgetattr(self._slave)[tty.OSPEED] == self._speed:
            self.bus.receive(data)
        else:
            self.bus.breach(f"sent at another rate than {self.bus.baudrate} baud")

    def _mark_settings(self) -> None:
        """Set a harmless flag that the next client will clear.

        A pty drops parity, and the C library fails with EINVAL a request of which
        nothing took effect: a second open with parity needs something else to change.
        """
        settings = termios.tcgetattr(self._slave)
        if not settings[tty.IFLAG] & termios.IGNBRK:
            settings[tty.IFLAG] |= termios.IGNBRK
            termios.tcsetattr(self._slave, termios.TCSANOW, settings)
