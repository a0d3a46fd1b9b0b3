"""How well the record pins down the means, and how long a new campaign would need to."""

import math
from dataclasses import dataclass

import numpy as np

from reportgen.arrays import Array
from reportgen.constants import DAYS_IN_MONTH
from reportgen.record.model import Record
from reportgen.stats import intervals
from reportgen.stats.intervals import Interval
from reportgen.stats.summary import grid_sum
from reportgen.stats.trend import SIGNIFICANCE, correlation_steps

LEAST_RESAMPLED_YEARS = 5
_CORRELATION_REACH_HOURS = 30 * 24


@dataclass(frozen=True)
class MonthSample:
    count: int
    mean: float
    std: float
    anderson_darling: float
    p_value: float
    interval: Interval
    """As if the records were independent."""
    interval_by_years: Interval | None


@dataclass(frozen=True)
class Means:
    monthly: list[MonthSample]
    mean: float
    interval: Interval
    interval_by_years: Interval | None


@dataclass(frozen=True)
class AnnualNormality:
    count: int
    anderson_darling: float
    p_value: float
    mean: float
    mean_interval: Interval
    median: float
    median_interval: Interval
    std: float
    std_interval: Interval
    ordered: Array
    normal_scores: Array


@dataclass(frozen=True)
class Campaign:
    """Twelve values each."""

    step_hours: float
    correlation_hours: float
    std: list[float]
    records: list[int]
    days: list[int]
    days_with_correlation: list[int]


def means(record: Record, values: Array, rng: np.random.Generator) -> Means:
    known = np.isfinite(values)
    cells = (record.year[known] - record.years[0], record.month[known])
    sums, hours = (
        grid_sum(*cells, w[known], (len(record.years), 12))
        for w in (values * record.hours, record.hours)
    )
    watched = hours.any(axis=1)
    draws = intervals.resampled_means(sums[watched], hours[watched], rng)
    years_of = np.isfinite(record.means_by_year_and_month(values)).sum(axis=0)

    def central(sample: Array, years: int) -> Interval | None:
        low, high = np.nanquantile(sample, [0.025, 0.975])
        return (float(low), float(high)) if years >= LEAST_RESAMPLED_YEARS else None

    monthly = []
    for month, mean in enumerate(record.monthly_means(values)):
        own = values[known & (record.month == month)]
        std = float(own.std(ddof=1))
        normality = intervals.anderson_darling(own) if std else (np.nan, np.nan)
        naive = intervals.mean_interval(len(own), mean, std)
        monthly.append(
            MonthSample(
                len(own), mean, std, *normality, naive, central(draws[:, month], years_of[month])
            )
        )
    whole = record.annual_mean(values)
    naive = intervals.mean_interval(int(known.sum()), whole, float(values[known].std(ddof=1)))
    return Means(
        monthly,
        whole,
        naive,
        central(np.average(draws, axis=1, weights=DAYS_IN_MONTH), years_of.min()),
    )


def annual_normality(annual: Array) -> AnnualNormality:
    from scipy.special import ndtri

    count, mean, std = len(annual), float(annual.mean()), float(annual.std(ddof=1))
    return AnnualNormality(
        count,
        *intervals.anderson_darling(annual),
        mean,
        intervals.mean_interval(count, mean, std),
        float(np.median(annual)),
        intervals.median_interval(annual),
        std,
        intervals.std_interval(count, std),
        np.sort(annual),
        ndtri((np.arange(1, count + 1) - 0.375) / (count + 0.25)),
    )


def campaign_days(records: float, step_hours: float) -> int:
    return math.ceil(records * step_hours / 24)


def campaign(record: Record, power: Means, margin: float, test_power: float) -> Campaign:
    step = record.longest_step_hours
    stds = [max(month.std, 1e-9) for month in power.monthly]
    anomalies = (record["j"] - record.monthly_means(record["j"])[record.month]) / np.array(stds)[
        record.month
    ]
    steps = correlation_steps(
        record.on_grid(anomalies, step)[1], math.ceil(_CORRELATION_REACH_HOURS / step)
    )
    sizes = [intervals.sample_size(std, margin, test_power, SIGNIFICANCE) for std in stds]
    return Campaign(
        step,
        steps * step,
        stds,
        sizes,
        [campaign_days(size, step) for size in sizes],
        [campaign_days(size * steps, step) for size in sizes],
    )
