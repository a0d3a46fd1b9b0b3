"""Maps from a reference series to a site's, for measure-correlate-predict."""

from collections.abc import Callable
from typing import TypeAlias

import numpy as np

from reportgen.arrays import Array
from reportgen.stats.summary import circular_mean, turn

Transfer: TypeAlias = Callable[[Array], Array]
Fit: TypeAlias = Callable[[Array, Array], Transfer]

LEAST_SECTOR_PAIRS = 300


def variance_ratio(reference: Array, site: Array) -> Transfer:
    """The line that keeps the site's mean and variance. Least squares would lose variance, and so power."""
    slope = site.std() / reference.std() if np.ptp(reference) else 0.0
    intercept, floor = site.mean() - slope * reference.mean(), site.min() / 2
    return lambda values: np.maximum(intercept + slope * values, floor)


def quantile_map(reference: Array, site: Array) -> Transfer:
    """Equal quantiles; beyond the outermost ones, their ratio."""
    shares = np.linspace(0.005, 0.995, 100)
    knots, level = np.unique(np.quantile(reference, shares), return_inverse=True)
    targets = np.bincount(level, np.quantile(site, shares)) / np.bincount(level)
    return lambda values: (
        np.interp(values, knots, targets)
        * np.divide(
            values,
            np.clip(values, knots[0], knots[-1]),
            out=np.ones(len(values)),
            where=values != 0,
        )
    )


def rotation(reference: Array, site: Array) -> Transfer:
    """For directions: the mean angle between the two."""
    offset = circular_mean(turn(site, reference), np.ones(len(site)))
    return lambda values: (values + offset) % 360


def predict(
    fit: Fit, reference: Array, site: Array, sectors: Array, values: Array, value_sectors: Array
) -> Array:
    """Map `values`, by a fit of its own in each sector (−1 for none) that has enough pairs."""
    known = np.isfinite(reference + site)
    reference, site, sectors = reference[known], site[known], sectors[known]
    if len(site) < 3:
        return np.full(len(values), np.nan)
    predicted = np.where(np.isfinite(values), fit(reference, site)(values), np.nan)
    for sector in own_sectors(sectors):
        inside = (value_sectors == sector) & np.isfinite(values)
        predicted[inside] = fit(reference[sectors == sector], site[sectors == sector])(
            values[inside]
        )
    return predicted


def own_sectors(sectors: Array) -> Array:
    return np.flatnonzero(np.bincount(sectors[sectors >= 0]) >= LEAST_SECTOR_PAIRS)
