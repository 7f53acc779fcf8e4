"""What several of these tests share."""

import asyncio


def is_learning(site):
    """Return whether a display has yet to be asked for some of its catalog."""
    return any(
        coordinator.display.is_learning
        for coordinator in site.entry.runtime_data.coordinators.values()
    )


async def learn(site):
    """Wait until a display of a family with learned profiles has been asked for all."""
    if site.kind.vendor not in ("nec", "philips", "samsung", "lg"):
        return
    async with asyncio.timeout(3600):
        await site.settle()
        while is_learning(site):
            await site.settle()


def shape(value):
    """Return a response with types in place of values, and lists by their first."""
    if isinstance(value, dict):
        return {key: shape(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return {"list of": shape(value[0])} if value else "empty list"
    return next(
        kind.__name__
        for kind in (bool, int, float, str, type(None))
        if isinstance(value, kind)
    )


def offered(field):
    """Return the options or the range that the editor has for a field."""
    (config,) = field["selector"].values()
    facts = {key: config[key] for key in ("min", "max") if key in config}
    if "options" in config:
        facts["options"] = [
            option["value"] if isinstance(option, dict) else option
            for option in config["options"]
        ]
    return facts
