"""The commands by which a display tells what it is, and names its inputs."""

from itertools import groupby

from .command import Command
from .panel import NecPanel
from .request import to_hex

_PIECE = 32
_NAME_SIZE = 14
_ASSET_SIZE = 64


def _padded(panel: NecPanel, text: str) -> str:
    return to_hex(*text.encode("latin-1"), *bytes(panel.text_padding))


def _read_mac(panel: NecPanel, _: bytes) -> str:
    return panel.mac.replace(":", "").upper()


def _read_firmware(panel: NecPanel, data: bytes) -> str | None:
    return panel.firmware if data[0] < panel.generation.firmware_parts else None


def _read_capabilities(panel: NecPanel, data: bytes) -> str:
    pages = "".join(
        f"vcp{f'_p{page:02X}' if page else ''}"
        f"({' '.join(to_hex(opcode & 0xFF) for opcode in opcodes)})"
        for page, opcodes in groupby(sorted(panel.generation.items), lambda n: n >> 8)
    )
    text = (
        f"(prot(monitor)type(LCD)model({panel.model}){pages}mpu_ver({panel.firmware}))"
    )
    offset = int.from_bytes(data)
    return text[offset : offset + _PIECE]


def _asset_fits(offset: int, length: int) -> bool:
    return 0 < length <= _PIECE and offset + length <= _ASSET_SIZE


def _read_asset(panel: NecPanel, data: bytes) -> str:
    offset, length = data
    return panel.asset_text[offset : offset + length].ljust(length, "\0")


def _write_asset(panel: NecPanel, data: bytes) -> None:
    offset, text = data[0], data[1:].decode()
    old = panel.asset_text.ljust(_ASSET_SIZE, "\0")
    panel.asset_text = (old[:offset] + text + old[offset + len(text) :]).rstrip("\0")


def _current(panel: NecPanel) -> bytes:
    return bytes([panel.read("source")])


def _is_fitted(panel: NecPanel, data: bytes) -> bool:
    return data[0] in panel.inputs


def _read_name(panel: NecPanel, data: bytes) -> str | None:
    name = panel.inputs.get(data[0])
    return None if name is None else to_hex(*name.encode("latin-1"))


def _write_name(panel: NecPanel, data: bytes) -> None:
    panel.inputs[data[0]] = data[1:].decode("latin-1")


def _reset_name(panel: NecPanel, data: bytes) -> None:
    for code, name in panel.generation.inputs.items():
        if data[0] in (0, code) and code in panel.inputs:
            panel.inputs[code] = name


COMMANDS = {
    "C217": Command(
        "model", "C317{data}", read=lambda panel, _: _padded(panel, panel.model)
    ),
    "C216": Command(
        "serial", "C316{data}", read=lambda panel, _: _padded(panel, panel.serial)
    ),
    "CA02": Command(
        "firmware", "CB02{result}{arguments}{data}", read=_read_firmware, size=1
    ),
    "C22A02": Command("lan_mac", "C32A{result}0204{data}", read=_read_mac),
    "C22000": Command("mac", "C32000{data}", read=_read_mac),
    "F3": Command(
        "capabilities", "E3{arguments}{data}", read=_read_capabilities, size=2
    ),
    "C00B": Command(
        "asset_text",
        "C10B{data}",
        read=_read_asset,
        size=2,
        in_range=lambda _, data: _asset_fits(data[0], data[1]),
    ),
    "C00E": Command(
        "asset_text",
        "{result}C00E{arguments}",
        write=_write_asset,
        size=1,
        text=True,
        in_range=lambda _, data: data.isascii() and _asset_fits(data[0], len(data) - 1),
    ),
    "CA0F00": Command(
        "input_list",
        "CB0F00{result}{data}",
        read=lambda panel, _: to_hex(len(panel.inputs), *sorted(panel.inputs)),
    ),
    "CA0400": Command(
        "input_name",
        "CB0400{data}",
        read=lambda panel, _: _read_name(panel, _current(panel)),
    ),
    "CA0401": Command(
        "input_name",
        "CB0401{result}",
        write=lambda panel, data: _write_name(panel, _current(panel) + data),
        size=range(1, _NAME_SIZE + 1),
    ),
    "CA0402": Command(
        "input_name",
        "CB0402{result}",
        write=lambda panel, _: _reset_name(panel, _current(panel)),
    ),
    "CA0403": Command(
        "input_names", "CB0403{result}{arguments}{data}", read=_read_name, size=1
    ),
    "CA0404": Command(
        "input_names",
        "CB0404{result}",
        write=_write_name,
        size=range(2, _NAME_SIZE + 2),
        ready=_is_fitted,
    ),
    "CA0405": Command("input_names", "CB0405{result}", write=_reset_name, size=1),
}
