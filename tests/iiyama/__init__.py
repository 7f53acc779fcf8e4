"""iiyama ProLite."""
