"""What the demo, the end-to-end tests and the benchmark have in common."""
