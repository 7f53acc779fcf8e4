"""Strings, icons and code agree in both directions."""
