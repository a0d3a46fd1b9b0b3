"""Readers. Each returns the same table, in UTC, SI units and coming-from directions."""
