"""Entity IDs, unique IDs, options, ranges, sources and keys, by every way in."""

import pytest

from homeassistant.exceptions import ServiceValidationError
from homeassistant.helpers import entity_registry as er

from ..nec.helpers import GENERATIONS
from .helpers import learn
from .pinning import hold

SONY_MODELS = ("LMD-1951MD", "LMD-1750W", "LMD-2050W", "LMD-2450W")
PHILIPS_MODELS = ("55BDL4550D", "BDL5570EL", "BDL4675XU", "BDM4065UC")
# By case: the kind, the transport, the simulator's arguments, and the form's.
WAYS = {
    **{
        f"{commands} {name}": (
            "mitsubishi",
            transport,
            {},
            {"command_set": commands, **form},
        )
        for commands in ("extended", "basic")
        for name, transport, form in (
            ("lan", "tcp", {}),
            ("serial", "socket", {}),
            ("rs485", "rfc2217", {"rs485": True}),
        )
    },
    **{
        f"{model} {name}": (kind, None, {"model": model}, {})
        for model in SONY_MODELS
        for name, kind in (("lan", "sony_sdcp"), ("serial", "sony_serial"))
    },
    "planar lan": ("planar", "tcp", {}, {}),
    "planar serial": ("planar", "socket", {}, {}),
    "qbtm lan": ("qbtm", "tcp", {}, {}),
    **{f"{model} lan": ("nec", "tcp", {"model": model}, {}) for model in GENERATIONS},
    "P461 serial": ("nec", "socket", {"model": "P461"}, {}),
    "iiyama lan": ("iiyama", "tcp", {}, {}),
    "iiyama serial": ("iiyama", "socket", {}, {}),
    "QM55B lan": ("samsung", "tcp", {}, {}),
    "Flip serial": ("samsung", "socket", {"model": "Flip"}, {}),
    "75UH5F-HJ lan": ("lg", "tcp", {"model": "75UH5F-HJ"}, {}),
    "55VX1D-B serial": ("lg", "socket", {"model": "55VX1D-B"}, {}),
    "55BDL4550D lan": ("philips", "tcp", {"model": "55BDL4550D"}, {}),
    **{
        f"{model} serial": ("philips", "socket", {"model": model}, {})
        for model in PHILIPS_MODELS
    },
}
CAPABILITIES = ("options", "source_list", "min", "max", "step", "state_class")


def entities(site):
    """Return the registry's facts by unique ID. `*` is the display's own name."""
    found = {}
    owners = {site.entry.entry_id: "entry"} | {
        key: f"display{subentry.data['display_id']}"
        for key, subentry in site.entry.subentries.items()
    }
    own_name = site.entity_id().partition(".")[2]
    for entity in er.async_entries_for_config_entry(
        er.async_get(site.hass), site.entry.entry_id
    ):
        entity_id = entity.entity_id
        if entity.domain != "media_player":
            entity_id = entity_id.replace(f".{own_name}_", ".*_")
        features = entity.supported_features
        facts = {
            "id": entity_id,
            "enabled": True if entity.disabled_by is None else None,
            "unit": entity.unit_of_measurement,
            "features": [1 << n for n in range(32) if features >> n & 1] or None,
            **{key: (entity.capabilities or {}).get(key) for key in CAPABILITIES},
        }
        owner = entity.config_subentry_id or entity.config_entry_id
        found[entity.unique_id.replace(owner, owners[owner])] = {
            key: fact for key, fact in facts.items() if fact is not None
        }
    return found


async def keys(site):
    """Return the remote's keys, which the error for an unknown one lists."""
    if (remote := site.entities().get("keys")) is None:
        return {}
    if remote.disabled:
        await site.enable("keys", settle=0)
    with pytest.raises(ServiceValidationError) as caught:
        await site.call("remote.send_command", "keys", command="no_such_key")
    return {"keys": caught.value.translation_placeholders["options"].split(", ")}


@pytest.mark.parametrize("case", WAYS)
async def test_entities(rig, case):
    kind, transport, panel, form = WAYS[case]
    bus = {"rs485": True} if "rs485" in form else {}
    site = await rig.start(kind, transport=transport, bus=bus, **panel)
    await site.connect(settle=0, **form)
    await learn(site)
    hold(site.kind.vendor, case, entities(site) | await keys(site))

    await site.set_options(unverified_commands=True)
    await learn(site)
    hold(site.kind.vendor, f"{case} unverified", entities(site) | await keys(site))


@pytest.mark.parametrize(
    ("kind", "transport"),
    [
        ("mitsubishi", "tcp"),
        ("mitsubishi", "socket"),
        ("planar", "tcp"),
        ("planar", "socket"),
        ("qbtm", "tcp"),
        ("nec", "tcp"),
        ("iiyama", "tcp"),
        ("philips", "tcp"),
    ],
)
async def test_players_of_a_chain(rig, kind, transport):
    site = await (await rig.start(kind, (1, 2), transport)).connect(settle=0)
    if kind != "qbtm":
        await site.set_options(all_displays=True)
    players = {
        unique_id: facts
        for unique_id, facts in entities(site).items()
        if facts["id"].startswith("media_player.")
    }
    hold("chains", f"{kind} {transport}", players)
