"""The Pareto-Burr-Feller law (Burr XII), F(x) = 1 − (1 + (x/c)^a)^−b, by its moments."""

from dataclasses import dataclass
from math import exp, lgamma, log, sqrt

import numpy as np

from reportgen.arrays import Array


@dataclass(frozen=True)
class Pbf:
    a: float
    b: float
    scale: float

    def raw_moment(self, order: int) -> float:
        shift = order / self.a
        return self.scale**order * exp(lgamma(self.b - shift) + lgamma(1 + shift) - lgamma(self.b))

    def moments(self) -> tuple[float, float, float]:
        """Mean, variance and skewness."""
        mean, second, third = (self.raw_moment(order) for order in (1, 2, 3))
        variance = second - mean**2
        return mean, variance, (third - 3 * mean * variance - mean**3) / variance**1.5

    def kurtosis(self) -> float:
        mean, second, third, fourth = (self.raw_moment(order) for order in (1, 2, 3, 4))
        central = fourth - 4 * mean * third + 6 * mean**2 * second - 3 * mean**4
        return central / (second - mean**2) ** 2

    def exceeded(self, survival: Array) -> Array:
        """The value that is exceeded with each probability."""
        return np.asarray(self.scale * np.expm1(-np.log(survival) / self.b) ** (1 / self.a))


def pbf_from_moments(mean: float, std: float, skewness: float) -> Pbf:
    """The law with this mean and deviation, and the nearest skewness that the family reaches."""
    from scipy.optimize import brentq

    variation = std / mean

    def with_tail(log_tail: float) -> Pbf:
        """The unit-scale law of the right variation whose tail falls as x^−tail."""
        tail = exp(log_tail)

        def excess(a: float) -> float:
            law = Pbf(a, tail / a, 1.0)
            return sqrt(law.raw_moment(2) / law.raw_moment(1) ** 2 - 1) - variation

        a = brentq(excess, 0.2, 5000)
        return Pbf(a, tail / a, 1.0)

    # A tail heavier than this lacks the fourth moment, or cannot give so small a variation.
    heaviest = log(max(5.0, 1.05 * (1 + sqrt(1 + variation**-2))))
    lightest = heaviest + 5

    def excess_skewness(log_tail: float) -> float:
        return with_tail(log_tail).moments()[2] - skewness

    if excess_skewness(heaviest) <= 0:
        law = with_tail(heaviest)
    elif excess_skewness(lightest) >= 0:
        law = with_tail(lightest)
    else:
        law = with_tail(brentq(excess_skewness, heaviest, lightest, xtol=1e-8))
    return Pbf(law.a, law.b, mean / law.raw_moment(1))
