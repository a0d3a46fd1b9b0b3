"""From readings to the one quality-controlled table that every section analyses."""
