"""The ticker's entity and actions, in manual 13.7c's bytes (2.1.63)."""

import asyncio

import pytest

from custom_components.pro_display.diagnostics import async_get_config_entry_diagnostics
from homeassistant.exceptions import HomeAssistantError, ServiceValidationError

HELLO = "48 65 6C 6C 6F"
ALL_DAY = "0C 00 01 0B 3B 00"
WHITE_ON_BLACK = "00 00 00 00 00 00 01 00 00 00"
STYLE = {
    "horizontal": "right",
    "vertical": "top",
    "scroll": "down",
    "speed": "slow",
    "font_size": "large",
    "text_color": "Yellow",
    "background_color": "blue",
    "text_opacity": "flashing",
    "background_opacity": "translucent",
}
STYLED = "02 01 01 03 01 02 05 04 03 02"

pytestmark = pytest.mark.usefixtures("learned")


def notify(site, message="Hello"):
    return site.call("notify.send_message", "ticker", message=message)


def show(site, message="Hello", **options):
    return site.call("pro_display.show_ticker", message=message, **options)


def clear(site):
    return site.call("pro_display.clear_ticker")


async def test_a_notification_runs_all_day(rig):
    site = await rig.add("samsung")
    assert site.state("ticker").state == "unknown"
    await notify(site)
    assert site.panel.sets == [f"63 01 {ALL_DAY} {WHITE_ON_BLACK} {HELLO}"]
    assert site.state("ticker").state != "unknown"


async def test_the_style_stays_and_the_times_do_not(rig):
    site = await rig.add("samsung")
    await show(site, start_time="08:30", end_time="12:15", **STYLE)
    await clear(site)
    await notify(site)
    assert site.panel.sets == [
        f"63 01 08 1E 01 0C 0F 00 {STYLED} {HELLO}",
        f"63 00 {ALL_DAY} {STYLED} {HELLO}",
        f"63 01 {ALL_DAY} {STYLED} {HELLO}",
    ]


async def test_options_as_yaml_leaves_them(rig):
    site = await rig.add("samsung", settings={"ticker_motion": 1})
    await show(site, 42, scroll="none", text_opacity=False, speed=None, end_time=1230)
    style = "00 00 00 00 00 00 01 00 05 00"
    assert site.panel.sets == [f"63 01 0C 00 01 08 1E 00 {style} 34 32"]


async def test_what_a_model_lacks_is_not_sent_back(rig):
    absent = {"ticker_horizontal": 0xFF, "ticker_start_hour": 0xFF}
    site = await rig.add("samsung", settings=absent)
    await clear(site)
    assert site.panel.sets == [f"63 00 {ALL_DAY} {WHITE_ON_BLACK} 20"]


async def test_texts_that_fit(rig):
    site = await rig.add("samsung")
    for given, stored in {
        "x" * 111: "x" * 111,
        "한" * 37: "한" * 37,
        " Café\n\n  open  now\n": "Café open  now",
    }.items():
        await notify(site, given)
        assert site.panel.settings["ticker_text"] == stored


@pytest.mark.parametrize("send", [notify, show])
async def test_texts_that_do_not_fit(rig, send):
    site = await rig.add("samsung")
    for text in ("x" * 112, "é" * 56, "", " \n", "a\x00b", "\ud800"):
        with pytest.raises(ServiceValidationError, match="1 to 111 characters"):
            await send(site, text)
    assert site.panel.sets == []
    assert site.state("ticker").state == "unknown"


async def test_an_unknown_option_is_refused(rig):
    site = await rig.add("samsung")
    with pytest.raises(ServiceValidationError, match=r"Text color.*black, white"):
        await show(site, text_color="pink")


async def test_the_last_call_wins_through_a_start(rig):
    site = await rig.add("samsung", power=False)
    await asyncio.gather(
        site.call("media_player.turn_on"),
        show(site, "First"),
        clear(site),
        notify(site, "Last"),
    )
    settings = site.panel.settings
    assert (settings["ticker"], settings["ticker_text"]) == (1, "Last")
    await asyncio.gather(notify(site), clear(site))
    assert settings["ticker"] == 0


async def test_a_display_that_is_off(rig):
    site = await rig.add("samsung", power=False)
    with pytest.raises(HomeAssistantError) as caught:
        await notify(site)
    assert caught.value.translation_key == "display_off"


@pytest.mark.parametrize("model", ["VM55T-E", "Flip"])
async def test_a_display_without_a_ticker(rig, model):
    site = await rig.add("samsung", model=model)
    assert "ticker" not in site.entities()
    with pytest.raises(ServiceValidationError, match="does not have Show ticker"):
        await show(site)


async def test_the_entity_outlasts_a_reload_in_standby(rig, entity_registry):
    site = await rig.add("samsung", power=False)
    entity_registry.async_update_entity(site.entity_id("ticker"), name="News")
    await site.reload()
    assert site.entities()["ticker"].name == "News"
    assert site.state("ticker").state == "unknown"


async def test_the_text_stays_out_of_diagnostics(hass, rig):
    site = await rig.add("samsung")
    await notify(site)
    report = str(await async_get_config_entry_diagnostics(hass, site.entry))
    assert "AA 63 01" in report
    assert HELLO not in report
