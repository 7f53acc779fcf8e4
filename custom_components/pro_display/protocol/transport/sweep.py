"""See whether a TCP port is open, without sending it a byte."""

import asyncio

# Long enough for one lost SYN, which is resent after a second.
_TIMEOUT = 1.5


async def is_listening(host: str, port: int) -> bool:
    """Return whether a port accepts a connection, which is closed again at once."""
    loop = asyncio.get_running_loop()
    try:
        async with asyncio.timeout(_TIMEOUT):
            transport, _ = await loop.create_connection(asyncio.Protocol, host, port)
    except OSError:
        return False
    transport.close()
    return True
