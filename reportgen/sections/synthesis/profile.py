"""The statistics by which an observed and a synthetic series are compared."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from reportgen.arrays import Array
from reportgen.constants import DAYS_IN_MONTH
from reportgen.stats.persistence import climacogram
from reportgen.stats.trend import autocovariance

CROSS_LAGS = 24
# A statistic that needs an FFT or a sort is steady after this many realisations.
_DETAILED = 10
_LEAST_MONTH_SHARE = 0.3


@dataclass(frozen=True)
class Marginal:
    monthly_mean: Array
    monthly_std: Array
    climacogram: Array
    """Of the departures from the monthly means, so that a gap in one season adds no variance."""
    survival: Array
    month_to_month: Array
    """The correlation, over the years, of each month's mean with the next month's."""


@dataclass(frozen=True)
class Profile:
    mean_power: float
    correlation: float
    """Both with the months weighted by their days."""
    monthly_power: Array
    cross_correlation: Array
    """Of height with the period that many steps later, from −24 to 24."""
    hm0: Marginal
    te: Marginal


class Profiler:
    """Gathers series on one calendar into sums, so that an ensemble is never held in memory."""

    def __init__(self, time: pd.DatetimeIndex, scales: Array, levels: list[Array]) -> None:
        self.scales, self.levels, self.months = scales, levels, time.month.to_numpy() - 1
        # Each calendar month is one run of steps, so its sums need no sorting into bins.
        month_index = (time.year.to_numpy() - time.year[0]) * 12 + time.month.to_numpy() - 1
        self.runs, self.starts, self.steps = np.unique(
            month_index, return_index=True, return_counts=True
        )
        self.sums, self.pair_sums = np.zeros((7, 12)), np.zeros((2, 6, 12))
        self.details: list[list[Array]] = []
        self.count = 0

    def by_month(self, values: Array) -> Array:
        """Sums as years × months."""
        table = np.zeros((self.runs[-1] // 12 + 1) * 12)
        table[self.runs] = np.add.reduceat(values, self.starts)
        return table.reshape(-1, 12)

    def add(self, height: Array, period: Array, power: Array) -> None:
        known = np.isfinite(power)
        h, t, j = (
            values if known.all() else np.where(known, values, 0)
            for values in (height, period, power)
        )
        tables = [
            self.by_month(values) for values in (known.astype(float), h, t, h * h, t * t, h * t, j)
        ]
        self.sums += np.sum(tables, axis=1)
        enough = np.where(tables[0] >= _LEAST_MONTH_SHARE * self.steps.max(), tables[0], np.nan)
        for index in (0, 1):
            means = (tables[1 + index] / enough).ravel()
            pairs = np.array([means, np.r_[means[1:], np.nan]])
            both = np.isfinite(pairs).all(axis=0)
            x, y = np.where(both, pairs, 0)
            self.pair_sums[index] += np.reshape([both, x, y, x * x, y * y, x * y], (6, -1, 12)).sum(
                axis=1
            )
        if self.count < _DETAILED:
            self.details.append(self._details(height, period))
        self.count += 1

    def _details(self, height: Array, period: Array) -> list[Array]:
        monthly = self.sums[1:3] / self.sums[0]
        found = [
            climacogram(v - means[self.months], self.scales)
            for v, means in zip((height, period), monthly, strict=True)
        ]
        for values, levels in zip((height, period), self.levels, strict=True):
            ordered = np.sort(values[np.isfinite(values)])
            found.append(1 - np.searchsorted(ordered, levels) / len(ordered))
        h, t = ((values - np.nanmean(values)) / np.nanstd(values) for values in (height, period))
        return [
            *found,
            np.r_[autocovariance(t, h, CROSS_LAGS)[:0:-1], autocovariance(h, t, CROSS_LAGS)],
        ]

    def profile(self) -> Profile:
        monthly = self.sums / self.sums[0]
        overall = np.average(monthly, axis=1, weights=DAYS_IN_MONTH)
        details = [np.mean(values, axis=0) for values in zip(*self.details, strict=True)]
        marginals = [
            Marginal(
                monthly[1 + index],
                np.sqrt(monthly[3 + index] - monthly[1 + index] ** 2),
                details[index],
                details[2 + index],
                np.where(
                    self.pair_sums[index, 0] >= 5, _correlation(self.pair_sums[index]), np.nan
                ),
            )
            for index in (0, 1)
        ]
        return Profile(
            float(overall[6]), float(_correlation(overall[:6])), monthly[6], details[4], *marginals
        )

    def monthly_correlation(self) -> Array:
        return _correlation(self.sums[:6])


def _correlation(sums: Array) -> Array:
    """From the count and the sums of x, y, x², y² and xy."""
    with np.errstate(invalid="ignore", divide="ignore"):
        x, y, xx, yy, xy = sums[1:] / sums[0]
        return np.asarray((xy - x * y) / np.sqrt((xx - x * x) * (yy - y * y)))
