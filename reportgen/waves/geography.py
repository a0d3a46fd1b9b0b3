"""Distances on the globe."""

import numpy as np

from reportgen.arrays import Array
from reportgen.constants import EARTH_RADIUS_KM


def distance_km(
    latitude: Array | float, longitude: Array | float, to_latitude: float, to_longitude: float
) -> Array:
    """Great-circle distance, by the haversine formula."""
    north, to_north = np.radians(latitude), np.radians(to_latitude)
    across = np.sin(np.radians(np.asarray(longitude) - to_longitude) / 2) ** 2
    half_chord = np.sin((north - to_north) / 2) ** 2 + np.cos(north) * np.cos(to_north) * across
    return np.asarray(2 * EARTH_RADIUS_KM * np.arcsin(np.sqrt(np.minimum(half_chord, 1))))
