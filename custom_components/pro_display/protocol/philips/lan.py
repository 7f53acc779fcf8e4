"""Read the settings that can close the LAN port in standby. None is ever written."""

from ..driver import Conversation, LanStandby, unless_refused
from ..sicp.driver import SicpDriver

GET_POWER_SAVE = b"\xd3"
GET_APM = b"\xd1"
GET_ECO = b"\x63"
GET_WAKE_ON_LAN = b"\x9c"

# Whether TCP stays up, by the setting's code. Other codes say nothing of the LAN.
_POWER_SAVE_KEEPS_TCP = {0x04: False, 0x05: False, 0x06: True, 0x07: True}
_APM_KEEPS_TCP = {0x02: False, 0x03: True}
_ECO_KEEPS_TCP = {0x00: False, 0x01: True}


def read(driver: SicpDriver, version: int) -> Conversation[LanStandby | None]:
    """Return the first setting that decides the matter, if it closes the port."""
    for applies, menu_item, query, keeps_tcp, wakes_on_lan in (
        (version >= 187, "Power Save", GET_POWER_SAVE, _POWER_SAVE_KEEPS_TCP, True),
        (version >= 187, "APM", GET_APM, _APM_KEEPS_TCP, True),
        # SICP 2.10 renames the two codes, and no longer says which is low power.
        (200 <= version < 210, "ECO mode", GET_ECO, _ECO_KEEPS_TCP, False),
    ):
        report = (yield from unless_refused(driver.ask(query))) if applies else None
        if not report or report[0] not in keeps_tcp:
            continue
        if keeps_tcp[report[0]]:
            return None
        if version >= 207:
            switch = yield from unless_refused(driver.ask(GET_WAKE_ON_LAN))
        else:
            switch = None
        return LanStandby(
            menu_item=menu_item,
            wakes_on_lan=bool(switch[0]) if switch else wakes_on_lan,
        )
    return None
