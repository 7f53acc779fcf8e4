"""Frames for the Mitsubishi and NEC simulators, built as their manuals say."""

from functools import reduce
from operator import xor


def checked(text):
    """Return the frame whose bytes from the reserved one to ETX are given."""
    data = text.encode("latin-1")
    return b"\x01" + data + bytes([reduce(xor, data)]) + b"\r"


def frame(kind, message, to="A"):
    return checked(f"0{to}0{kind}{len(message) + 2:02X}\x02{message}\x03")


def answer(kind, message, sender="A"):
    return checked(f"00{sender}{kind}{len(message) + 2:02X}\x02{message}\x03")
