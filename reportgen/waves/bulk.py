"""Wave power and periods where only height and one period are known."""

from functools import cache, lru_cache

import numpy as np

from reportgen.arrays import Array
from reportgen.waves.spectra import power_per_density

PEAK_ENHANCEMENT = {"pierson-moskowitz": 1.0, "jonswap": 3.3}


@cache
def _shape(spectrum: str) -> tuple[Array, Array]:
    """Frequencies over the peak frequency, and the share of the variance at each."""
    frequency = np.geomspace(0.4, 100, 1500)
    sigma = np.where(frequency <= 1, 0.07, 0.09)
    peak = PEAK_ENHANCEMENT[spectrum] ** np.exp(-((frequency - 1) ** 2) / (2 * sigma**2))
    variance = frequency**-5 * np.exp(-1.25 * frequency**-4) * peak * np.gradient(frequency)
    return frequency, variance / variance.sum()


def te_ratios(spectrum: str) -> dict[str, float]:
    """Te over each other period, for a spectral shape, to three decimals."""
    frequency, share = _shape(spectrum)
    te = float(share @ (1 / frequency))
    return {
        "te": 1.0,
        "tp": round(te, 3),
        "tz": round(te * float(share @ frequency**2) ** 0.5, 3),
        "tm01": round(te * float(share @ frequency), 3),
    }


def bulk_power(hm0: Array, te: Array, depth: float, spectrum: str) -> Array:
    """J (kW/m) of a sea of the given shape at `depth`. In deep water, ρg² Hm0² Te/(64π)."""
    return np.asarray(hm0**2 / 16 * te * np.interp(te, *_power_per_period(depth, spectrum)))


@lru_cache(maxsize=16)
def _power_per_period(depth: float, spectrum: str) -> tuple[Array, Array]:
    """J over m0·Te, which is constant in deep water, so that interpolating it is exact there."""
    frequency, share = _shape(spectrum)
    periods = np.geomspace(0.3, 60, 160)
    per_variance = power_per_density(
        np.outer(share @ (1 / frequency) / periods, frequency), share, depth
    )
    return periods, per_variance.sum(axis=1) / periods
