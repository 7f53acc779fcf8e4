"""What the families that speak SICP have in common."""
