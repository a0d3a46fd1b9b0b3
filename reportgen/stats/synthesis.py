"""Synthetic sea states: persistent Gaussian series, mapped through monthly distributions."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from reportgen.arrays import Array
from reportgen.stats.pbf import Pbf
from reportgen.stats.persistence import Persistence

_SCORES = np.linspace(-6, 6, 2401)


@dataclass(frozen=True)
class SeasonalCurve:
    """a·exp(−cos 2π(i/12 + b)) + c for month i = 1 to 12 (Kardakaris 2020, chapter 4)."""

    a: float
    b: float
    c: float

    def monthly(self) -> Array:
        return np.asarray(
            self.a * np.exp(-np.cos(2 * np.pi * (np.arange(1, 13) / 12 + self.b))) + self.c
        )


def fit_seasonal_curve(monthly: Array) -> SeasonalCurve:
    """Least squares: a and c are linear, so only the phase is searched."""
    phases = np.arange(0, 1, 0.001)
    shapes = np.exp(-np.cos(2 * np.pi * (np.arange(1, 13) / 12 + phases[:, None])))
    centred = shapes - shapes.mean(axis=1, keepdims=True)
    slopes = centred @ monthly / (centred**2).sum(axis=1)
    best = np.argmax(slopes * (centred @ monthly))
    level = monthly.mean() - slopes[best] * shapes[best].mean()
    return SeasonalCurve(float(slopes[best]), float(phases[best]), float(level))


class MovingAverage:
    """Symmetric moving average whose weights are the square root of the spectrum, by FFT.

    The circle on which it works is at least twice the series, so the ends do not meet.
    """

    def __init__(self, persistence: Persistence, length: int) -> None:
        from scipy import fft

        half = fft.next_fast_len(max(length, 2), real=True)
        correlation = persistence.autocorrelation(half)
        spectrum = np.maximum(fft.rfft(np.r_[correlation, correlation[-2:0:-1]]).real, 0)
        self.length, self.circle = length, 2 * half
        self.gain = np.sqrt(spectrum / fft.irfft(spectrum)[0])

    def overlap(self, other: "MovingAverage") -> float:
        """The correlation of the two series when they share all of their noise."""
        return float(np.fft.irfft(self.gain * other.gain)[0])

    def noise(self, rng: np.random.Generator) -> Array:
        """The Fourier transform of white noise, which two series can then share."""
        from scipy import fft

        return np.asarray(fft.rfft(rng.standard_normal(self.circle)))

    def smooth(self, noise: Array) -> Array:
        """A standard Gaussian series with the persistence."""
        from scipy import fft

        return np.asarray(fft.irfft(noise * self.gain)[: self.length])


class MonthlyMarginals:
    """Twelve distributions, as a map between standard Gaussian scores and values."""

    def __init__(self, laws: Sequence[Pbf], highest: float = np.inf) -> None:
        from scipy.special import ndtr

        self.table = np.minimum([law.exceeded(ndtr(-_SCORES)) for law in laws], highest)

    def values(self, scores: Array, months: Array) -> Array:
        position = (np.clip(scores, -5.999, 5.999) - _SCORES[0]) / (_SCORES[1] - _SCORES[0])
        below = position.astype(int)
        low, high = self.table[months, below], self.table[months, below + 1]
        return np.asarray(low + (high - low) * (position - below))


@dataclass(frozen=True)
class Generator:
    """Heights and periods that keep their seasons, persistence and correlation.

    `correlation` is that of the two Gaussian scores, for each month. No period is shorter than
    `least_period_factor` × √height, which holds the steepness.
    """

    marginals: tuple[MonthlyMarginals, MonthlyMarginals]
    averages: tuple[MovingAverage, MovingAverage]
    correlation: Array
    months: Array
    least_period_factor: float

    @cached_property
    def _shared_weight(self) -> Array:
        """At each step, how much of the period's score comes from the height's noise."""
        overlap = self.averages[0].overlap(self.averages[1])
        return np.asarray(np.clip(self.correlation / overlap, -1, 1)[self.months])

    def realise(self, rng: np.random.Generator) -> tuple[Array, Array]:
        height_average, period_average = self.averages
        shared, weight = height_average.noise(rng), self._shared_weight
        with_height = period_average.smooth(shared)
        apart = period_average.smooth(period_average.noise(rng))
        height = self.marginals[0].values(height_average.smooth(shared), self.months)
        period_scores = weight * with_height + np.sqrt(1 - weight**2) * apart
        period = self.marginals[1].values(period_scores, self.months)
        return height, np.maximum(period, self.least_period_factor * np.sqrt(height))
