"""Script a simulator's replies, and see what it was sent."""


def script(site, replies):
    """Answer some frames with given bytes, and return the set of those that came."""
    receive, came = site.bus.receive, set()

    def answer(data):
        if (frame := data.hex(" ").upper()) in replies:
            came.add(frame)
            site.bus.reply(site.panel, bytes.fromhex(replies[frame]), 0.01)
        else:
            receive(data)

    site.bus.receive = answer
    return came


def heard(site, since=0):
    """Return the frames that were sent, as the manuals print them."""
    return [frame.hex(" ").upper() for frame in site.heard(since)]


async def tell_all(site, action, **data):
    """Call a media player's action on the link's "All displays"."""
    own = {site.entity_id(display_id=panel.id) for panel in site.bus.panels}
    (everyone,) = set(site.hass.states.async_entity_ids("media_player")) - own
    await site.hass.services.async_call(
        "media_player", action, {"entity_id": everyone, **data}, blocking=True
    )
