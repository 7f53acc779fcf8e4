"""Samsung signage."""
