"""What the platforms share, and what Home Assistant stores about their entities.

Each catalog row is an entity, whose unique ID is its subentry's ID and its key
(`registry`). A display's last values are stored with its entities, and are restored
before those are added, so that a restart changes no state (`restored_state`).
`player` is the base of every media player, and `all_displays` the one for a whole link.
"""
