"""What users and programs rely on. It may grow, and none of it may go."""
