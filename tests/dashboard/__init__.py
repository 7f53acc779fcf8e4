"""The dashboard and the inventory."""
