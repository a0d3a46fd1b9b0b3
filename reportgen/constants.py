"""Physical and calendar constants."""

WATER_DENSITY = 1025.0  # kg/m³
GRAVITY = 9.80665  # m/s²
EARTH_RADIUS_KM = 6371.0

HOURS_PER_YEAR = 8766.0
DAYS_IN_MONTH = (31, 28.25, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31)
