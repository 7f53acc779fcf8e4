"""The link and the state that it keeps, under ordinary use and under faults."""
