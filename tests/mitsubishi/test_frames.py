"""The manual's example frames, and those captured from an NEC M551."""

import pytest

from homeassistant.helpers import device_registry as dr

from .helpers import act, add, answer, checked, failure, intercept, read, spell

POWER_ON = "01 30 41 30 41 30 43 02 43 32 30 33 44 36 30 30 30 31 03 73 0D"
POWER_ON_REPLY = "01 30 30 41 42 30 45 02 30 30 43 32 30 33 44 36 30 30 30 31 03 76 0D"
STATUS_OFF = (
    "01 30 30 41 42 31 32 02 30 32 30 30 44 36 30 30 30 30 30 34 30 30 30 34 03 71 0D"
)
INPUT_QUERY = "01 30 41 30 43 30 36 02 30 30 36 30 03 03 0D"
INPUT_12H = (
    "01 30 30 41 44 31 32 02 30 30 30 30 36 30 30 30 30 30 38 38 30 30 31 32 03 02 0D"
)
NULL = "01 30 30 41 42 30 34 02 42 45 03 01 0D"
BRIGHTNESS_100 = "01 30 41 30 45 30 41 02 30 30 31 30 30 30 36 34 03 77 0D"

# fmt: off
# Header and message of a request and of its reply, then an entity and what it shows.
READS = [
    ("0A0C06", "0010", "00AD12", "0000100000640032", "brightness", "50"),
    ("0A0C06", "0279", "00AD12", "0002790000FF0032", "temperature_1", "50"),
    *(
        ("0A0C06", "0279", "00AD12", f"0002790000FF{wire}", "temperature_1", degrees)
        for wire, degrees in {
            "007D": "125", "0019": "25", "0001": "1", "0000": "0",
            "FFFF": "-1", "FFE7": "-25", "FFC9": "-55",
        }.items()
    ),
    ("0A0E0A", "02780001", "00AF12", "0002780000020001", "temperature_1", "-55"),
    ("0A0A06", "01D6", "00AB12", "0200D60000040001", "player", "on"),
    ("0A0A04", "07", "00AB0E", "4E0012A91770", "horizontal_frequency", "47.77"),
    ("0A0A0A", "C00B0020", "00AB0B", "C10BLobby", "asset_text", "Lobby"),
    ("0A0A06", "C211", "00AB14", "C311630C1F04173B00", "clock",
     "2099-12-31T23:59:00+00:00"),
    ("0A0A06", "C211", "00AB14", "C31100000000000000", "clock", "unknown"),
    ("0A0A04", "B1", "00AB06", "A170", "self_diagnosis", "on"),
    ("0A0A04", "B1", "00AB06", "A100", "self_diagnosis", "off"),
    ("0A0A06", "C221", "00AB0A", "C3210003", "back_wall_near", "on"),
    ("0A0A06", "C223", "00AB14", "C32300FFFF00000000", "front_ambient_light", "65535"),
]
# The same, then the action, its entity and its fields.
WRITES = [
    ("0A0E0A", "00100050", "00AF12", "0000100000640050",
     "number.set_value", "brightness", {"value": 80}),
    ("0A0A04", "0C", "00AB06", "000C", "button.press", "save", {}),
    ("0A0A04", "0D", "00AB06", "000D", "button.press", "quick_save", {}),
    ("0A0A28", "C00E00" + "A" * 32, "00AB2A", "00C00E00" + "A" * 32,
     "text.set_value", "asset_text", {"value": "A" * 32}),
    ("0A0A08", "C22203", "00AB0A", "C3220003", "switch.turn_on", "back_wall_near", {}),
    ("0A0A16", "C214060000173B070F06", "00AB18",
     "C31400060000173B070F06", "pro_display.set_schedule", "player",
     {"slot": 7, "on_time": "00:00", "off_time": "23:59",
      "weekdays": ["mon", "tue", "wed", "thu"]}),
]
# fmt: on


def script(site, request, reply):
    """Answer a request with these very bytes."""
    intercept(site, spell(request), lambda _: reply)


async def test_the_manuals_reads(hass, rig):
    await hass.config.async_set_time_zone("UTC")
    site = await add(rig, enable={row[4] for row in READS})
    site.panel.settings["brightness"] = 1
    await read(site, "brightness")
    # So that the first sensor has to be selected.
    intercept(site, "AC0278", lambda _: answer("D", "0002780000020002"))
    replies = {}
    for message in {spell(checked(*row[:2])) for row in READS}:
        intercept(site, message, lambda own, m=message: replies.get(m, own))
    for header, body, reply_header, reply, key, state in READS:
        since, request = rig.clock.now, checked(header, body)
        replies[spell(request)] = checked(reply_header, reply)
        assert (await read(site, key)).state == state, reply
        assert request in site.heard(since)


async def test_the_manuals_writes(rig):
    site = await add(rig, enable={row[5] for row in WRITES})
    site.panel.auto_brightness_parameters = 0b01
    for header, body, reply_header, reply, action, key, data in WRITES:
        since, request = rig.clock.now, checked(header, body)
        script(site, request, checked(reply_header, reply))
        await site.call(action, key, **data)
        assert site.heard(since).count(request) == 1, body
    await site.set("brightness", 100)
    assert site.heard()[-1] == bytes.fromhex(BRIGHTNESS_100)


async def test_the_manuals_basic_examples(rig):
    keys = ["auto_adjust", "temperature_1", "temperature_2"]
    site = await add(rig, form={"command_set": "basic"}, enable=keys, power=False)
    site.panel.temperatures = [0, 0]
    examples = {
        "30 30 21 0D": "30 30 21 0D",
        "30 30 76 50 0D": "30 30 76 50 31 0D",
        "30 30 72 30 39 0D": "30 30 72 30 39 0D",
        "30 30 74 63 31 0D": "30 30 74 63 31 2B 20 32 35 0D",
        "30 30 74 63 32 0D": "30 30 74 63 32 2B 20 33 31 0D",
    }
    for request, reply in examples.items():
        script(site, bytes.fromhex(request), bytes.fromhex(reply))
    await site.call("media_player.turn_on")
    await site.call("button.press", "auto_adjust")
    states = [(await read(site, key)).state for key in ("player", *keys[1:])]
    assert states == ["on", "25", "31"]
    assert set(map(bytes.fromhex, examples)) <= set(site.heard())


async def test_other_basic_codes_are_passed_over(rig):
    site = await add(rig, form={"command_set": "basic"})
    intercept(site, "vI", lambda _: b"00vP0\r00_r3\r00vIr4\r")
    state = await read(site)
    assert (state.state, state.attributes["source"]) == ("on", "BNC")


async def test_captured_power_frames(rig):
    site = await rig.start("mitsubishi", power=False)
    off = bytes.fromhex(STATUS_OFF)
    intercept(site, "AA01D6", lambda own: own if site.panel.power else off)
    script(site, bytes.fromhex(POWER_ON), bytes.fromhex(POWER_ON_REPLY))
    await site.connect()
    assert site.state().state == "off"
    await site.call("media_player.turn_on")
    assert (site.heard()[-1], site.state().state) == (bytes.fromhex(POWER_ON), "on")


async def test_captured_input_frames(rig):
    """Input 12h is NEC's, and must not be taken for this display's input 12."""
    site = await add(rig)
    assert site.state().attributes["source"] == "HDMI"
    script(site, bytes.fromhex(INPUT_QUERY), bytes.fromhex(INPUT_12H))
    assert "source" not in (await read(site)).attributes
    assert bytes.fromhex(INPUT_QUERY) in site.heard()


@pytest.mark.parametrize("null", [bytes.fromhex(NULL), checked("00AA04", "BE")])
async def test_null_of_either_type_means_not_now(rig, null):
    site = await add(rig)
    nulls = iter([null])
    intercept(site, "AE00100009", lambda own: next(nulls, own))
    started = rig.clock.now
    await site.set("brightness", 9)
    assert (site.state("brightness").state, rig.clock.now < started + 4) == ("9", True)

    intercept(site, "AE0010000A", lambda _: null)
    assert (await failure(site.set("brightness", 10))).translation_key == "busy"


async def test_any_check_code_ends_no_frame(rig):
    site = await add(rig)
    seen = {}
    for message in ("AC0010", "AC0062"):
        intercept(site, message, lambda own: seen.setdefault(own, own))
    for level in range(101):
        site.panel.settings["brightness"] = level
        assert (await read(site, "brightness")).state == str(level)
    site.panel.settings["volume"] = 72
    assert (await read(site)).attributes["volume_level"] == 0.72
    for body in ("0000100000640009", "0000620000640048"):
        assert seen[answer("D", body)].endswith(b"\r\r")
    assert set(b"\x01\x02\x03\r") <= {frame[-2] for frame in seen}


async def test_lower_case_hex_is_accepted(rig):
    site = await rig.start("mitsubishi", hex_text=True, serial="JK-17z")
    send = site.bus.reply

    def lower(panel, frame, latency):
        text = frame.decode("latin-1")
        return send(
            panel, checked(text[1:5] + text[5:7].lower(), text[8:-3].lower()), latency
        )

    site.bus.reply = lower
    await site.connect()
    assert site.subentry().data["identity"] == {"model": "MDT652S", "serial": "JK-17z"}
    await site.set("color_temperature", 5700)
    assert (await read(site, "color_temperature")).state == "5700"
    assert len((await act(site, "get_schedules", response=True))["schedules"]) == 7
    await site.call("media_player.turn_off")
    assert site.state().state == "off"


@pytest.mark.parametrize("hex_text", [False, True])
async def test_the_model_shows_how_the_serial_is_spelled(hass, rig, hex_text):
    site = await add(rig, hex_text=hex_text, serial="31324142")
    device = dr.async_get(hass).async_get(site.entities()["player"].device_id)
    assert device.serial_number == "31324142"
    assert device.model.endswith("MDT652S")
    assert {checked("0A0A06", "C216"), checked("0A0A06", "C217")} <= set(site.heard())


async def test_a_serial_of_padding_in_hex_is_none(hass, rig):
    site = await rig.start("mitsubishi", hex_text=True)
    intercept(site, "AAC216", lambda _: answer("B", "C316" + "20" * 8))
    await site.connect()
    device = dr.async_get(hass).async_get(site.entities()["player"].device_id)
    assert device.serial_number is None


async def test_another_model_is_not_added_unasked(rig):
    site = await rig.start("mitsubishi", model="LDT46IV", hex_text=True)
    result = await site.submit()
    assert result["step_id"] == "foreign_model"
    assert result["description_placeholders"]["model"] == "LDT46IV"


@pytest.mark.parametrize("mode", ["0002", "0003"])
async def test_power_saving_is_off(rig, mode):
    site = await rig.start("mitsubishi", power=False)
    intercept(site, "AA01D6", lambda _: answer("B", f"0200D6000004{mode}"))
    await site.connect()
    assert site.state().state == "off"


async def test_the_type_field_and_a_choices_maximum_are_ignored(rig):
    site = await add(rig)
    intercept(site, "AC021A", lambda _: answer("D", "00021A0100040005"))
    assert (await read(site, "picture_mode")).state == "cinema"


@pytest.mark.parametrize("body", ["00001000006400", "000010000064005G"])
async def test_a_reply_that_is_not_as_documented(rig, body):
    site = await add(rig)
    intercept(site, "AE00100050", lambda _: answer("F", body))
    assert (await failure(site.set("brightness", 80))).translation_key == "bad_reply"
