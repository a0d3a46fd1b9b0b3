"""Whether the sea has a daily cycle, which the generator leaves out."""

from dataclasses import dataclass

import numpy as np
from scipy.special import fdtrc

from reportgen.arrays import Array
from reportgen.record.model import Record
from reportgen.stats.summary import grouped_mean
from reportgen.stats.trend import SIGNIFICANCE

_NEGLIGIBLE = 0.03


@dataclass(frozen=True)
class DailyCycle:
    mean: Array
    std: Array
    """Quarters of the year × six-hour blocks of the UTC day."""
    amplitude: float
    """The greatest departure of a block from its quarter's mean, as a share of it."""
    p_value: float
    matters: bool


def daily_cycle(record: Record, values: Array) -> DailyCycle | None:
    """Hotelling's test on the differences between each day's four blocks."""
    block, days = (
        record.table.index.hour.to_numpy() // 6,
        record.table.index.to_numpy().astype("datetime64[D]").astype(int),
    )
    by_day = grouped_mean(
        (days - days[0]) * 4 + block, values, record.hours, 4 * (days[-1] - days[0] + 1)
    ).reshape(-1, 4)
    contrasts = np.diff(by_day[np.isfinite(by_day).all(axis=1)])
    if (count := len(contrasts)) < 100:
        return None
    mean_contrast = contrasts.mean(axis=0)
    t_squared = count * mean_contrast @ np.linalg.pinv(np.cov(contrasts.T)) @ mean_contrast
    p_value = float(fdtrc(3, count - 3, t_squared * (count - 3) / (3 * (count - 1))))

    groups = record.month // 3 * 4 + block
    mean, squares = (
        grouped_mean(groups, values**power, record.hours, 16).reshape(4, 4) for power in (1, 2)
    )
    amplitude = float(np.nanmax(np.abs(mean / np.nanmean(mean, axis=1, keepdims=True) - 1)))
    return DailyCycle(
        mean,
        np.sqrt(np.maximum(squares - mean**2, 0)),
        amplitude,
        p_value,
        p_value < SIGNIFICANCE and amplitude > _NEGLIGIBLE,
    )
