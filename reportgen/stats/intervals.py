"""Normality, confidence intervals and sample size, all at 95 %."""

from typing import TypeAlias

import numpy as np
from scipy import special

from reportgen.arrays import Array

Interval: TypeAlias = tuple[float, float]


def anderson_darling(values: Array) -> tuple[float, float]:
    """A² against a fitted normal law, and its p-value by D'Agostino and Stephens' formulas."""
    count = len(values)
    scores = np.sort((values - values.mean()) / values.std(ddof=1))
    logs = special.log_ndtr(scores) + special.log_ndtr(-scores[::-1])
    statistic = float(-count - (2 * np.arange(count) + 1) @ logs / count)
    a = min(statistic * (1 + 0.75 / count + 2.25 / count**2), 100)
    if a < 0.2:
        p_value = 1 - np.exp(-13.436 + 101.14 * a - 223.73 * a**2)
    elif a < 0.34:
        p_value = 1 - np.exp(-8.318 + 42.796 * a - 59.938 * a**2)
    elif a < 0.6:
        p_value = np.exp(0.9177 - 4.279 * a - 1.38 * a**2)
    else:
        p_value = np.exp(1.2937 - 5.709 * a + 0.0186 * a**2)
    return statistic, float(p_value)


def mean_interval(count: int, mean: float, std: float) -> Interval:
    """Student's, for independent values."""
    half = float(special.stdtrit(count - 1, 0.975) * std / np.sqrt(count))
    return mean - half, mean + half


def std_interval(count: int, std: float) -> Interval:
    low, high = std * np.sqrt((count - 1) / special.chdtri(count - 1, [0.025, 0.975]))
    return float(low), float(high)


def median_interval(values: Array) -> Interval:
    """The pair of order statistics that covers the median with at least 95 % probability."""
    count, ordered = len(values), np.sort(values)
    outside = int((special.bdtr(np.arange(count), count, 0.5) <= 0.025).sum())
    return (float(ordered[outside - 1]), float(ordered[-outside])) if outside else (np.nan, np.nan)


def resampled_means(
    sums: Array, weights: Array, rng: np.random.Generator, draws: int = 2000
) -> Array:
    """Means (draws × columns) from rows, such as years, that are drawn whole with replacement."""
    picks = rng.multinomial(len(sums), np.full(len(sums), 1 / len(sums)), draws)
    with np.errstate(invalid="ignore"):
        return np.asarray(picks @ sums / (picks @ weights))


def sample_size(std: float, margin: float, power: float, significance: float) -> int:
    """The least n at which a two-sided one-sample t-test finds a shift of `margin`."""
    normal = ((special.ndtri(1 - significance / 2) + special.ndtri(power)) * std / margin) ** 2
    count = max(int(0.999 * normal) - 1, 2)
    while True:
        critical, shift = (
            special.stdtrit(count - 1, 1 - significance / 2),
            margin * np.sqrt(count) / std,
        )
        below, wrong_side = np.nan_to_num(special.nctdtr(count - 1, shift, [critical, -critical]))
        if 1 - below + wrong_side >= power:
            return count
        count += 1


def tukey_outliers(values: Array) -> Array:
    """More than one and a half interquartile ranges outside the quartiles."""
    low, high = np.quantile(values, [0.25, 0.75])
    return np.asarray((values < low - 1.5 * (high - low)) | (values > high + 1.5 * (high - low)))
