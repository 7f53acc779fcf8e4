"""What scripts/replay makes of these frames, in each family's own terms."""

import json

import pytest

from tools.replay.__main__ import main

from ..mitsubishi.helpers import answer, checked


def ask(kind, body, to="A"):
    return checked(f"0{to}0{kind}{len(body) + 2:02X}", body)


# fmt: off
EXCHANGES = [
    ("M551", ask("A", "01d6"), "ID 1: read power",
     answer("B", "BE"), "(NULL)"),
    ("M551", ask("A", "C203D60004", "*"), "All displays: set power = off",
     answer("B", "00C203D60004"), "ID 1: accepted"),
    ("M551", ask("C", "0279", "\xa4"), "ID 100: read temperature",
     answer("D", "00027900FFFF0041"), "temperature = 32.5"),
    ("M551", ask("A", "B1"), "read diagnosis",
     answer("B", "A1B080"), "self_diagnosis = fan_1, signal = off"),
    ("M551", ask("A", "C217"), "read model",
     answer("B", "C3174D353531"), "model = M551"),
    ("M551", ask("C", "02FF"), "read opcode 02FF",
     answer("D", "0102FF0000000000"), "ID 1: refused"),
    ("M551", ask("A", "CA0B0102"), "command CA0B",
     answer("B", "CB0B0100"), "reply CB0B"),
    ("P461", ask("E", "00600004"), "set source = HDMI ",
     answer("D", "0000600000110003"), "source = DVI (maximum 17)"),
    ("X841UHD", ask("E", "11060082"), "set source = HDMI 3",
     answer("F", "00110E0000830004"), "accepted window_1_source = dvi_2"),
    ("X841UHD", ask("E", "00540027"), "= 6500",
     answer("D", "0000540000FF006C"), "color_temperature = unknown code 108"),
    ("MDT652S", ask("E", "00600003"), "set source = HDMI ",
     answer("D", "0002790000FF0041"), "temperature = 65"),
]
# fmt: on


@pytest.mark.parametrize(("model", "request_", "asks", "reply", "says"), EXCHANGES)
def test_an_exchange(tmp_path, capsys, model, request_, asks, reply, says):
    pair = {"model": model, "request": request_.hex(" "), "reply": reply.hex(" ")}
    path = tmp_path / "captures.json"
    path.write_text(json.dumps({"pairs": [pair]}))
    main([str(path)])
    _, sent, received, *_ = capsys.readouterr().out.splitlines()
    assert asks in sent
    assert says in received
