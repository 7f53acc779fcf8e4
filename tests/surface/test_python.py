"""The Python names under `protocol` that programs may use."""

from enum import Enum
import importlib
import inspect

import pytest

from custom_components.pro_display.protocol import controls, errors
from custom_components.pro_display.protocol.display import Display
from custom_components.pro_display.protocol.driver import Setup
from custom_components.pro_display.protocol.families import FAMILIES
from custom_components.pro_display.protocol.link import Link
from custom_components.pro_display.protocol.transport import SerialEndpoint, TcpEndpoint

from .pinning import RECORDING, hold, read

PACKAGE = "custom_components.pro_display.protocol"
VENDORS = (
    "iiyama",
    "lg",
    "mitsubishi",
    "nec",
    "philips",
    "planar",
    "qbtm",
    "samsung",
    "sony",
)
CLASSES = {
    "link": ["Link"],
    "display": ["Display"],
    "driver": ["Setup"],
    "transport": ["Endpoint", "SerialEndpoint", "TcpEndpoint"],
}
# The other members of these serve the rest of the package. One that is meant for
# programs is pinned by naming it here.
MEMBERS = {"Link": set(), "Display": {"apply", "presence"}}


def signature(function):
    """Return where each parameter goes, and which a call cannot leave out."""
    parameters = inspect.signature(function).parameters.values()
    parameters = [p for p in parameters if p.name != "self"]
    named = [p for p in parameters if p.kind not in (p.VAR_POSITIONAL, p.VAR_KEYWORD)]
    facts = {
        "takes": [p.name for p in parameters],
        "places": {p.name: n for n, p in enumerate(named) if p.kind < p.KEYWORD_ONLY},
        "needs": [p.name for p in named if p.default is p.empty],
    }
    return facts | ({"async": True} if inspect.iscoroutinefunction(function) else {})


def describe(name, thing):
    """Yield the facts about a name, and about a class's public members."""
    if not inspect.isclass(thing):
        yield name, thing if isinstance(thing, str) else {}
    elif issubclass(thing, Enum):
        yield name, {"members": list(thing.__members__)}
        if issubclass(thing, str):
            yield f"{name} values", {member.name: member.value for member in thing}
    else:
        ours = [base for base in thing.__mro__ if base.__module__.startswith(PACKAGE)]
        yield (
            name,
            {"is a": [base.__name__ for base in ours if base.__name__[0] != "_"]},
        )
        if not inspect.isabstract(thing) and not getattr(thing, "_is_protocol", False):
            yield f"{name}()", signature(thing.__init__) if _is_made(thing) else {}
        for key in {key for base in ours for key in vars(base) if key[0] != "_"}:
            if not _is_public(name, key):
                continue
            member = getattr(thing, key)
            yield (
                f"{name}.{key}",
                signature(member) if inspect.isroutine(member) else {},
            )


def _is_public(name, key):
    if name not in MEMBERS or key in MEMBERS[name]:
        return True
    return f"{name}.{key}" in read("python")[name.lower()]


def _is_made(thing):
    return thing.__init__ is not object.__init__


def names(module, case):
    """Return a module's pinned names; when recording, all that are its own."""
    pinned = {key for key in read("python").get(case, {}) if key.isidentifier()}
    own = {
        name
        for name, thing in vars(module).items()
        if name[0] != "_"
        and not inspect.ismodule(thing)
        and not inspect.isfunction(thing)
        and (
            (name.isupper() and name != "KW_ONLY")
            or getattr(thing, "__module__", "").startswith(module.__name__)
        )
    }
    return pinned | own if RECORDING else pinned


@pytest.mark.parametrize("case", [*CLASSES, "controls", "errors"])
def test_classes_and_constants(case):
    module = importlib.import_module(f"{PACKAGE}.{case}")
    facts = {
        key: fact
        for name in CLASSES.get(case) or names(module, case)
        for key, fact in describe(name, getattr(module, name))
    }
    hold("python", case, facts)


@pytest.mark.parametrize("vendor", VENDORS)
def test_families(vendor):
    module = importlib.import_module(f"{PACKAGE}.{vendor}")
    family = module.FAMILY
    assert FAMILIES[vendor] is family
    facts = {name: {} for name in names(module, vendor) if hasattr(module, name)}
    facts["FAMILY"] = {
        "key": family.key,
        "name": family.name,
        "ports": family.ports,
        "default_id": family.default_id,
        "models": family.models,
        "command_sets": list(family.command_sets),
        **({"baudrate": family.serial.baudrate} if family.serial else {}),
    }
    hold("python", vendor, facts)


async def test_a_program_says_that_a_display_is_waking(rig):
    site = await rig.start("planar")
    driver = FAMILIES["planar"].driver
    endpoint = TcpEndpoint(site.port.host, site.port.port)
    link = Link(endpoint, driver.framing, driver.timing)
    link.set_waking(1, 60)
    link.set_waking(1, 10)
    link.unpark(1)
    assert (link.is_waking(1), link.is_busy(1), link.is_waking(2)) == (
        True,
        True,
        False,
    )
    await site.settle(11)
    assert not link.is_waking(1)
    await link.close()


@pytest.mark.parametrize("transport", ["tcp", "socket"])
async def test_a_program_controls_a_display(rig, transport):
    site = await rig.start("mitsubishi", transport=transport, power=False)
    host, port, family = site.port.host, site.port.port, FAMILIES["mitsubishi"]
    if transport == "tcp":
        endpoint, driver = TcpEndpoint(host, port), family.driver
    else:
        endpoint = SerialEndpoint(f"socket://{host}:{port}", family.serial.baudrate)
        driver = family.serial.driver
    link = Link(endpoint, driver.framing, driver.timing)
    display = Display(link, driver(1, Setup(networked=transport == "tcp")))
    try:
        await display.set_power(True)
        assert (await display.identify()).model == "MDT652S"
        await display.write({controls.SOURCE: "DisplayPort", "brightness": 37})
        assert site.panel.power
        assert site.panel.settings["brightness"] == 37

        site.panel.settings["contrast"] = 41
        await display.read("contrast")
        assert display.state.values["contrast"] == 41
        assert display.state.values[controls.SOURCE] == "DisplayPort"
        assert isinstance(display.controls["contrast"].kind, controls.Range)
        with pytest.raises(errors.OutOfRange):
            await display.write({"contrast": -1})

        site.panel.settings["contrast"] = 42
        await display.confirm("contrast", 41)
        assert site.panel.settings["contrast"] == 41
        with pytest.raises(errors.OutOfRange):
            await display.confirm("contrast", -1)
        assert link.connections == link.trace.counters["connections"] == 1

        assert len((await display.perform("get_schedules"))["schedules"]) == 7
        assert (await display.send_raw("C 0010")).reply.startswith(b"\x01")
        await display.set_power(False)
        assert not site.panel.power
    finally:
        await link.close()
    with pytest.raises(errors.LinkClosed):
        await display.read("contrast")
