"""Philips's numberings of its sources. A panel holds the code of 1.88 and later."""

from typing import NamedTuple

VGA = 0x05
ANDROID = (0x10, 0x11, 0x12, 0x13, 0x16, 0x17, 0x18, 0x1D, 0x1E, 0x20, 0x21)
USUAL = tuple(bytes.fromhex("0D 06 0F 19 05 0A 10 16 17 11 18"))
"""The manual's example of a list of inputs."""

_LAST_CODE = {2.10: 0x25, 2.09: 0x24, 2.07: 0x23, 2.06: 0x1F, 2.04: 0x1D, 0: 0x1C}
_UNUSED = (0x04, 0x14, 0x15)


class OldSource(NamedTuple):
    """A source before 1.88."""

    pair: tuple[int, int]
    """What selects it."""
    reported: int
    """What follows FD in a report."""


_V1_87 = {
    0x01: OldSource((0x01, 0x00), 0x01),
    0x02: OldSource((0x01, 0x01), 0x02),
    0x03: OldSource((0x03, 0x00), 0x06),
    0x05: OldSource((0x05, 0x00), 0x08),
    0x06: OldSource((0x05, 0x01), 0x09),
    0x07: OldSource((0x06, 0x01), 0x11),
    0x08: OldSource((0x06, 0x00), 0x10),
    0x09: OldSource((0x07, 0x00), 0x0C),
    0x0A: OldSource((0x07, 0x01), 0x0D),
    0x0B: OldSource((0x08, 0x00), 0x0E),
    0x0C: OldSource((0x08, 0x01), 0x0F),
    0x0D: OldSource((0x09, 0x00), 0x0A),
    0x0E: OldSource((0x09, 0x01), 0x0B),
}
_V1_6 = {
    0x05: OldSource((0x05, 0x00), 0x00),
    0x0E: OldSource((0x07, 0x01), 0x01),
    0x0D: OldSource((0x06, 0x02), 0x02),
    0x06: OldSource((0x06, 0x03), 0x03),
    0x0A: OldSource((0x09, 0x04), 0x04),
    0x07: OldSource((0x09, 0x05), 0x05),
}


def old_sources(version: float, *, monitor: bool = False) -> dict[int, OldSource]:
    """Return the sources of a version before 1.88, by their later codes.

    The tables of 1.6 are those of the BDM4065UC monitor. Its examples are a BDL's, and
    use the numbers of 1.87.
    """
    if version >= 1.88:
        return {}
    return _V1_6 if monitor else _V1_87


def codes(version: float) -> tuple[int, ...]:
    """Return the codes of a version from 1.88 on."""
    last = next(code for since, code in _LAST_CODE.items() if version >= since)
    return tuple(code for code in range(1, last + 1) if code not in _UNUSED)
