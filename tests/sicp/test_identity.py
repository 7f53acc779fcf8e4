"""A display that is not of the family gets no further probe."""

import pytest

from homeassistant.data_entry_flow import FlowResultType

from .helpers import heard

POWER_GET = "A6 01 00 00 00 03 01 19 BC"
MODEL_GET = "A6 01 00 00 00 04 01 A1 00 03"


@pytest.mark.parametrize(
    ("name", "panel"),
    [
        ("planar", {"refuses_model": True}),
        ("planar", {"model": "RA4980"}),
        ("planar", {"model": "LH5052UHS-B1"}),
        ("iiyama", {"refused": {"model"}}),
        ("iiyama", {"model": "LH55QMBEBGC"}),
    ],
)
async def test_nothing_is_asked_after_the_model(rig, name, panel):
    site = await rig.start(name, **panel)
    result = await site.submit()
    assert result["type"] is not FlowResultType.CREATE_ENTRY
    assert heard(site) == [POWER_GET, MODEL_GET]


@pytest.mark.parametrize(
    ("panel", "last"),
    [
        ({"model": "LH4366UHSB"}, "A1 00"),
        ({"refused": {"model"}}, "A1 00"),
        ({"refused": {"model"}, "refuses_in_report": True}, "A1 00"),
        ({"model": "BDL4230E", "platform": "Unheard"}, "A2 01"),
    ],
)
async def test_a_philips_is_asked_only_for_its_version_and_its_model(rig, panel, last):
    site = await rig.start("philips", **panel)
    result = await site.submit()
    assert result["type"] is not FlowResultType.CREATE_ENTRY
    assert [frame[9:-3] for frame in heard(site)] == ["19", "A2 00", last]
