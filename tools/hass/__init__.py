"""A real Home Assistant that stays on loopback, and a client of its API."""

from .client import ApiError, Client, Json
from .instance import HomeAssistant, StartError

__all__ = ["ApiError", "Client", "HomeAssistant", "Json", "StartError"]
