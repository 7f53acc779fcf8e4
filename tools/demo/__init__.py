"""`scripts/demo`: a real Home Assistant with a showroom of simulated displays."""
