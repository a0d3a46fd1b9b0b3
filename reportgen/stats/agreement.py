"""Pairing two series in time, and measuring how well they agree."""

from dataclasses import dataclass

import numpy as np

from reportgen.arrays import Array
from reportgen.stats.summary import circular_mean, turn


def pair_in_time(first: Array, second: Array, tolerance: float) -> tuple[Array, Array]:
    """Indices of the times, both rising, that are each other's nearest and within `tolerance`."""

    def nearest(times: Array, among: Array) -> Array:
        return np.searchsorted((among[1:] + among[:-1]) / 2, times)

    partner = nearest(first, second)
    mutual = nearest(second[partner], first) == np.arange(len(first))
    # Series exactly half a step apart have two nearest, and each side picks the earlier.
    tied = np.abs(second[partner] - first) == tolerance
    kept = np.flatnonzero((mutual | tied) & (np.abs(second[partner] - first) <= tolerance))
    kept = kept[np.unique(partner[kept], return_index=True)[1]]
    return kept, partner[kept]


@dataclass(frozen=True)
class Agreement:
    pairs: int
    measured_mean: float
    bias: float
    rmse: float
    scatter_index: float
    """The standard deviation of the differences, over the measured mean."""
    correlation: float


def agreement(model: Array, measured: Array, circular: bool = False) -> Agreement:
    differences = turn(model, measured) if circular else model - measured
    bias, rmse = float(differences.mean()), float(np.sqrt(np.mean(differences**2)))
    if circular:
        return Agreement(
            len(model), circular_mean(measured, np.ones(len(model))), bias, rmse, np.nan, np.nan
        )
    mean = float(measured.mean())
    return Agreement(
        len(model), mean, bias, rmse, float(differences.std() / mean), correlation(model, measured)
    )


def correlation(first: Array, second: Array) -> float:
    return (
        float(np.corrcoef(first, second)[0, 1])
        if len(first) > 2 and np.ptp(first) and np.ptp(second)
        else np.nan
    )


@dataclass(frozen=True)
class CellErrors:
    """One value for each cell of the scatter table."""

    count: Array
    mean: Array
    std: Array
    energy: Array
    """Mean power times occurrence."""

    def weighted(self, least_pairs: float) -> tuple[float, float]:
        """The systematic and the random error, over the cells that have enough pairs."""
        used = self.count >= max(least_pairs, 2)
        if not self.energy[used].sum() > 0:
            return np.nan, np.nan
        systematic, random = (
            np.average(part[used], weights=self.energy[used]) for part in (self.mean, self.std)
        )
        return float(systematic), float(random)


def cell_errors(errors: Array, cells: Array, power: Array, cell_count: int) -> CellErrors:
    count = np.bincount(cells, minlength=cell_count)
    with np.errstate(invalid="ignore", divide="ignore"):
        mean = np.bincount(cells, errors, cell_count) / count
        std = np.sqrt(np.bincount(cells, (errors - mean[cells]) ** 2, cell_count) / (count - 1))
    return CellErrors(count, mean, std, np.bincount(cells, power, cell_count))
