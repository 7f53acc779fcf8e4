"""What a trigger looks for in one display."""
