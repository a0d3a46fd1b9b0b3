"""Each year's power and variability, and the series of annual means that a trend may use."""

from dataclasses import dataclass

import numpy as np

from reportgen.arrays import Array
from reportgen.record.model import Record
from reportgen.stats.intervals import tukey_outliers
from reportgen.stats.summary import grouped_mean
from reportgen.stats.trend import moving_average

MOST_FILLED_MONTHS = 3
SMOOTHING_YEARS = 7


@dataclass(frozen=True)
class Year:
    mean_power: float
    covp: float
    mvi: float
    outliers: int
    mean_without_outliers: float


@dataclass(frozen=True)
class AnnualSeries:
    years: list[int]
    means: Array
    """NaN for a year that lacks too many months."""
    filled_months: Array
    smoothed: Array


def complete_years(record: Record, monthly: Array) -> dict[int, Year]:
    """The years that have all twelve months. Their power is the mean of the monthly means."""
    power, found = record["j"], {}
    for year, months in zip(record.years, monthly, strict=True):
        if (mean := float(months.mean())) > 0:
            inside = (record.year == year) & np.isfinite(power)
            values, hours = power[inside], record.hours[inside]
            outliers = tukey_outliers(values)
            ordinary = grouped_mean(
                record.month[inside], np.where(outliers, np.nan, values), hours, 12
            )
            std = np.sqrt(np.cov(values, aweights=hours))
            found[year] = Year(
                mean,
                float(std / mean),
                float(np.ptp(months) / mean),
                int(outliers.sum()),
                float(ordinary.mean()),
            )
    return found


def annual_series(record: Record, values: Array) -> AnnualSeries:
    """A missing month takes that month's long-term mean, so that a lost winter is not a calm one."""
    monthly = record.means_by_year_and_month(values)
    missing = np.isnan(monthly)
    means = np.where(missing, record.monthly_means(values), monthly).mean(axis=1)
    means[missing.sum(axis=1) > MOST_FILLED_MONTHS] = np.nan
    return AnnualSeries(
        record.years, means, missing.sum(axis=1), moving_average(means, SMOOTHING_YEARS)
    )


def aggregation(record: Record, monthly: Array, annual: Array) -> dict[str, float]:
    """The standard deviation of the power, as it is averaged over longer and longer times."""
    power, days = record["j"], (record.table.index.to_numpy().astype("datetime64[D]")).astype(int)
    daily = grouped_mean(days - days[0], power, record.hours, days[-1] - days[0] + 1)
    levels = {"records": power, "daily": daily, "monthly": monthly, "annual": annual}
    return {
        name: float(np.nanstd(values, ddof=1))
        for name, values in levels.items()
        if np.isfinite(values).sum() > 2
    }
