"""What a display can be told to do that is not a setting."""

from ..controls import Choice, Operation

RESTART_MESSAGE = b"\x11\x02"
RESET_COMMAND = b"\x9f"
# The system menu's reset is left out: that menu has the ID and the choice of port.
RESETS = Choice({"picture": 0, "audio": 1, "menu": 4, "factory": 3})

SET_CLOCK = Operation("set_clock", "C5 or A7", changes=False)
RESTART = Operation("restart", "11 02")
RESET = Operation("reset", "9F", {"scope": RESETS})
