"""The statistics by which an observed and a synthetic series are compared."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from reportgen.arrays import Array
from reportgen.constants import DAYS_IN_MONTH
from reportgen.stats.persistence import climacogram
from reportgen.stats.trend import autocovariance

CROSS_LAGS = 24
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


@dataclass(frozen=True)
class Tally:
    """Sums over any number of series, so that an ensemble is never held in memory."""

    sums: Array
    """By month: the count, and the sums of h, t, h², t², ht and power."""
    pair_sums: Array
    details: list[list[Array]]

    def __add__(self, other: "Tally") -> "Tally":
        return Tally(
            self.sums + other.sums, self.pair_sums + other.pair_sums, self.details + other.details
        )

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


class Profiler:
    """Tallies series that share one calendar."""

    def __init__(self, time: pd.DatetimeIndex, scales: Array, levels: list[Array]) -> None:
        self.scales, self.levels, self.months = scales, levels, time.month.to_numpy() - 1
        # Each calendar month is one run of steps, so its sums need no sorting into bins.
        month_index = (time.year.to_numpy() - time.year[0]) * 12 + self.months
        self.runs, self.starts, self.steps = np.unique(
            month_index, return_index=True, return_counts=True
        )

    def by_month(self, values: Array) -> Array:
        """Sums as years × months."""
        table = np.zeros((self.runs[-1] // 12 + 1) * 12)
        table[self.runs] = np.add.reduceat(values, self.starts)
        return table.reshape(-1, 12)

    def tally(self, height: Array, period: Array, power: Array, detailed: bool = True) -> Tally:
        known = np.isfinite(power)
        h, t, j = (
            values if known.all() else np.where(known, values, 0)
            for values in (height, period, power)
        )
        tables = [
            self.by_month(values) for values in (known.astype(float), h, t, h * h, t * t, h * t, j)
        ]
        sums, pair_sums = np.sum(tables, axis=1), []
        enough = np.where(tables[0] >= _LEAST_MONTH_SHARE * self.steps.max(), tables[0], np.nan)
        for table in tables[1:3]:
            means = (table / enough).ravel()
            pairs = np.array([means, np.r_[means[1:], np.nan]])
            both = np.isfinite(pairs).all(axis=0)
            x, y = np.where(both, pairs, 0)
            pair_sums.append(np.reshape([both, x, y, x * x, y * y, x * y], (6, -1, 12)).sum(axis=1))
        details = [self._details(height, period, sums[1:3] / sums[0])] if detailed else []
        return Tally(sums, np.array(pair_sums), details)

    def _details(self, height: Array, period: Array, monthly: Array) -> list[Array]:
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


def _correlation(sums: Array) -> Array:
    """From the count and the sums of x, y, x², y² and xy."""
    with np.errstate(invalid="ignore", divide="ignore"):
        x, y, xx, yy, xy = sums[1:] / sums[0]
        return np.asarray((xy - x * y) / np.sqrt((xx - x * x) * (yy - y * y)))
