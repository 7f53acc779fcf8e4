"""Put recorded frames through a family's decoder, and say what each means."""
