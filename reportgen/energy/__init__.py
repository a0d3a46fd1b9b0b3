"""Converters and money, on arrays."""
