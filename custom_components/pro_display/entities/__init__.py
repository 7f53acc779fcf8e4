"""What Home Assistant stores about the entities.

Each catalog row is an entity, whose unique ID is its subentry's ID and its key
(`registry`). A display's last values are stored with its entities, and are restored
before those are added, so that a restart changes no state (`restored_state`).
"""
