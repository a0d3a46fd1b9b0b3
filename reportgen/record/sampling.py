"""How long each record stands for."""

import numpy as np
import pandas as pd

from reportgen.arrays import Array

_LEAST_RECORDS = 20
_LEAST_AGREEMENT = 0.8


def record_hours(time: pd.DatetimeIndex) -> Array:
    """The sampling interval in force at each record, in hours. Gaps count for nothing.

    The interval is the commonest spacing, except in a month that clearly keeps to another. So a
    record that goes from 3 h to 30 min does not count its later years six times over.
    """
    if len(time) < 2:
        return np.ones(len(time))
    stamps = time.to_numpy()
    minutes = np.diff(stamps) / np.timedelta64(1, "m")
    minutes = np.where(minutes >= 8, np.round(minutes / 5) * 5, minutes)  # loggers drift
    usual, _ = _commonest(minutes)

    interval = np.full(len(time), usual)
    months = stamps.astype("datetime64[M]")
    starts = np.r_[0, np.flatnonzero(months[1:] != months[:-1]) + 1]
    for start, end in zip(starts, [*starts[1:], len(time)], strict=True):
        if end - start >= _LEAST_RECORDS:
            own, share = _commonest(minutes[start : end - 1])
            if share >= _LEAST_AGREEMENT:
                interval[start:end] = own
    # Extra records, as in a storm, share the time between them.
    interval[:-1] = np.where(minutes < 0.75 * interval[:-1], minutes, interval[:-1])
    return np.asarray(interval / 60)


def _commonest(minutes: Array) -> tuple[float, float]:
    distinct, counts = np.unique(minutes, return_counts=True)
    return float(distinct[np.argmax(counts)]), float(counts.max() / len(minutes))


def time_steps(hours: Array) -> dict[float, float]:
    """The intervals that each cover over 5 % of the time, with their shares, largest share first."""
    distinct, counts = np.unique(hours, return_counts=True)
    shares = distinct * counts / hours.sum()
    order = np.argsort(-shares)
    return {
        float(distinct[i]): float(shares[i]) for i in order if shares[i] > 0.05 or i == order[0]
    }
