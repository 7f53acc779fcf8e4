"""Scenes, chains, walls, backups, voice and blueprints."""
