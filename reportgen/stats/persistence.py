"""The climacogram and its Hurst-Kolmogorov models (Kardakaris 2020, chapter 5)."""

from dataclasses import dataclass, replace

import numpy as np

from reportgen.arrays import Array

MODELS = ("hk", "ghk", "hhk")
_LEAST_BLOCK_COVERAGE = 0.7
_LEAST_BLOCKS = 6


@dataclass(frozen=True)
class Persistence:
    """γ(k), the variance of means over k steps.

    HK: λk^(2H−2). GHK: λ/(1 + k/q)^(2−2H). HHK: λ/(1 + (k/q)^2M)^((1−H)/M).
    """

    model: str
    hurst: float
    q: float | None = None
    m: float | None = None
    variance: float = 1.0

    def climacogram(self, scales: Array) -> Array:
        if self.q is None:
            return np.asarray(self.variance * scales ** (2 * self.hurst - 2))
        m = 0.5 if self.m is None else self.m
        return np.asarray(
            self.variance / (1 + (scales / self.q) ** (2 * m)) ** ((1 - self.hurst) / m)
        )

    def expected_estimate(self, scales: Array, length: int) -> Array:
        """What a series of `length` steps shows on average: (γ(k) − γ(n))/(1 − k/n)."""
        whole = self.climacogram(np.array(float(length)))
        return np.asarray((self.climacogram(scales) - whole) / (1 - scales / length))

    def autocorrelation(self, lags: int) -> Array:
        """At lags 0 to `lags`, as half the second difference of k²γ(k)."""
        scales = np.arange(1.0, lags + 2)
        of_sums = np.r_[0, scales**2 * self.climacogram(scales)]
        return np.asarray(np.r_[of_sums[1], np.diff(of_sums, 2) / 2] / of_sums[1])


def climacogram_scales(length: int) -> Array:
    """Scales from one step to a tenth of the series, evenly spread on a logarithmic axis."""
    return np.unique(np.geomspace(1, max(length // 10, 1), 40).round().astype(int))


def climacogram(series: Array, scales: Array) -> Array:
    """The variance of block means at each scale. Blocks that are mostly gap (NaN) are left out."""
    known = np.isfinite(series)
    sums = np.r_[0, np.cumsum(np.where(known, series, 0))]
    counts = np.r_[0, np.cumsum(known)]
    variances = np.full(len(scales), np.nan)
    for index, scale in enumerate(scales):
        # Overlapping blocks steady the estimate where few whole ones fit.
        starts = np.arange(0, len(series) - scale + 1, max(scale // 4, 1) if scale > 50 else scale)
        count = counts[starts + scale] - counts[starts]
        covered = count >= _LEAST_BLOCK_COVERAGE * scale
        blocks = covered.mean() * len(series) / scale if len(starts) else 0
        if blocks >= _LEAST_BLOCKS:
            means = (sums[starts + scale] - sums[starts])[covered] / count[covered]
            variances[index] = means.var() * blocks / (blocks - 1)
    return variances


def fit_persistence(
    model: str, scales: Array, observed: Array, length: int, model_error: float = 0.05
) -> tuple[Persistence, float]:
    """The model whose expected estimate is nearest the observed one, and its RMS log error.

    A small `model_error` trusts the well-sampled short scales, which estimates H best. A large one
    weighs all scales alike, which follows this particular record best.
    """
    from scipy.optimize import least_squares

    usable = observed > 0
    scales, logs = scales[usable].astype(float), np.log(observed[usable])
    # The sampling error of a variance grows as its blocks become fewer.
    weights = 1 / np.sqrt(2 * scales / length + model_error**2)

    def shaped(x: Array) -> Persistence:
        q = float(np.exp(x[1])) if len(x) > 1 else None
        return Persistence(model, float(x[0]), q, float(x[2]) if len(x) > 2 else None)

    def misfit(x: Array) -> tuple[Array, float]:
        difference = logs - np.log(shaped(x).expected_estimate(scales, length))
        # The variance is pinned at the first scale, where the generator will hold it.
        return difference - difference[0], float(difference[0])

    count = MODELS.index(model) + 1
    bounds = ([0.5, -5, 0.1][:count], [0.97, 9, 1.0][:count])
    best = least_squares(lambda x: weights * misfit(x)[0], [0.7, 2, 0.5][:count], bounds=bounds).x
    errors, log_variance = misfit(best)
    return replace(shaped(best), variance=float(np.exp(log_variance))), float(
        np.sqrt(np.mean(errors**2))
    )
