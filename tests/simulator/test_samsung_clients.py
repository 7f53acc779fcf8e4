"""The Samsung simulator, driven by python-samsung-mdc."""

from contextlib import asynccontextmanager
from datetime import datetime, time

import pytest
from samsung_mdc import MDC
from samsung_mdc.exceptions import MDCTLSAuthFailed, MDCTLSRequired, NAKError

from simulator.ports import TcpPort
from simulator.samsung import SamsungBus, SamsungPanel

pytestmark = pytest.mark.usefixtures("clock", "socket_enabled")


@asynccontextmanager
async def connect(panel, secured=None, **options):
    bus = SamsungBus([panel], pin=secured)
    async with TcpPort(bus) as port, MDC((port.host, port.port), **options) as client:
        yield client
    assert bus.breaches == []


@pytest.mark.parametrize("pin", [None, "1234"])
async def test_everyday_control(pin):
    panel = SamsungPanel()
    async with connect(panel, pin, pin=pin) as client:
        assert await client.model_name(0) == ("QM55B",)
        assert await client.serial_number(0) == (panel.serial,)
        assert await client.software_version(0) == (panel.firmware,)
        assert await client.panel_on_time(0) == (7404,)
        assert await client.error_status(0) == (0, 0, 2, 0, 41, 0)
        await client.volume(0, [42])
        await client.mute(0, ["ON"])
        await client.input_source(0, ["HDMI2"])
        await client.manual_lamp(0, [15])
        assert await client.status(0) == (1, 42, 1, 0x23, 1, 0, 0)
        with pytest.raises(NAKError):
            await client.input_source(0, ["DVI"])
        await client.power(0, ["OFF"])
    assert (panel.power, panel.settings["brightness"]) == (False, 15)


@pytest.mark.parametrize(
    "name",
    [
        *("picture_aspect", "picture_mode", "contrast", "brightness", "sharpness"),
        *("color", "tint", "color_tone", "color_temperature", "auto_power", "standby"),
        *("ir_state", "safety_lock", "panel_lock", "all_keys_lock", "panel", "osd"),
        *("auto_source_switch", "auto_source", "launcher_play_via", "screen_mute"),
        *("network_standby", "sound_mode", "energy_saving", "video_wall_state"),
    ],
)
async def test_what_is_read_can_be_written_back(name):
    async with connect(SamsungPanel()) as client:
        command = getattr(client, name)
        values = await command(0)
        assert await command(0, values) == values


async def test_clock_timer_url_and_ticker():
    panel = SamsungPanel()
    evening = datetime.fromisoformat("2026-03-04T17:06:07")
    timer = (time(7, 30), True, time(22), True, "EVERYDAY", [], "MON_FRI", [])
    ticker = (True, time(8), time(18), "LEFT", "BOTTOM", True, "UP", "FAST", "LARGE")
    async with connect(panel) as client:
        await client.clock_s(0, [evening])
        assert await client.clock_s(0) == (evening,)
        await client.timer_15(0, 2, [*timer, 20, "HDMI2", "APPLY_BOTH"])
        await client.launcher_url_address(0, ["http://example.com/"])
        await client.ticker(0, [*ticker, "RED", "BLUE", "FLASHING", "SOLID", "Hello"])
        assert (await client.ticker(0))[-1] == "Hello"
    assert panel.clock == evening
    assert panel.timers[2] == (7, 30, 1, 1, 10, 0, 0, 1, 1, 0, 2, 0, 20, 0x23, 1)
    assert panel.settings["url"] == "http://example.com/"
    assert (panel.settings["ticker_color"], panel.settings["ticker_end_hour"]) == (2, 6)


async def test_its_divider_is_the_manuals_the_other_way_round():
    panel = SamsungPanel()
    async with connect(panel) as client:
        await client.video_wall_state(0, ["ON"])
        await client.video_wall_model(0, ["3,2", 4])
    assert (panel.settings["wall_divider"], panel.settings["wall_place"]) == (0x23, 4)


async def test_a_wrong_pin():
    with pytest.raises(MDCTLSAuthFailed) as failure:
        async with connect(SamsungPanel(), "1234", pin="4321"):
            pass
    assert failure.value.code == 1


async def test_no_pin():
    async with connect(SamsungPanel(), "1234") as client:
        with pytest.raises(MDCTLSRequired):
            await client.power(0)
