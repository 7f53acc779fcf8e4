"""Sets that lose a user's settings, or cut control off."""

from .request import Request

# By how a set starts: code, sub-command, data.
_DANGERS = {
    "1B 82": "network",
    "1B 85": "network",
    "1B 8A": "network",
    "1C 82": "magicinfo_server",
    "1D": "connection_type",
    "21 07": "restart",
    "21 08": "restart",
    "21 09": "restart",
    "21 0A": "restart",
    "21 53": "restart",
    "3D": "auto_adjust",
    "9F": "reset",
    "B5 00": "network_standby",
    "B8": "auto_id",
    "C0 A0": "calibration",
    "FD": "auto_id",
}


def danger(request: Request) -> str | None:
    """Return the name by which a bus can allow a dangerous request."""
    if request.writes:
        for start, name in _DANGERS.items():
            if (request.head + request.data).startswith(bytes.fromhex(start)):
                return name
    return None
