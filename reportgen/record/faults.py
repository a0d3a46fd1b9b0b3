"""Tests that find sensor faults in a series of heights."""

import numpy as np

from reportgen.arrays import Array
from reportgen.resources import config


def spikes(hours: Array, height: Array, ratio: float) -> Array:
    """Heights that stand far above, or below, their neighbours on both sides.

    A storm peak has a high neighbour on at least one side, so it stays. The neighbours are the
    next record each way, and then the median of the next three, which finds spikes in a row.
    """
    found = np.zeros(len(height), dtype=bool)
    for _ in range(4):
        kept = np.flatnonzero(~found)
        new = _stands_out(hours[kept], height[kept], ratio, 1)
        new |= _stands_out(hours[kept], height[kept], ratio, 3)
        if not new.any():
            break
        found[kept[new]] = True
    return found


def _stands_out(hours: Array, height: Array, ratio: float, count: int) -> Array:
    limits = config("quality")
    result = np.zeros(len(height), dtype=bool)
    if (inner := len(height) - 2 * count) < 1:
        return result

    def shifted(series: Array, by: int) -> Array:
        return series[count + by : count + by + inner]

    own = shifted(height, 0)
    above, below = np.ones(inner, dtype=bool), np.ones(inner, dtype=bool)
    for side in (-1, 1):
        near = [shifted(height, side * step) for step in range(1, count + 1)]
        level = (
            near[0]
            if count == 1
            else np.clip(near[0], np.minimum(*near[1:]), np.maximum(*near[1:]))
        )
        away = np.abs(shifted(hours, side * (count + 1) // 2) - shifted(hours, 0))
        allowed = 1 + (ratio - 1) * np.sqrt(np.maximum(away, 1))
        telling = (away <= limits["spike_reach_hours"]) & (
            np.abs(own - level) > limits["spike_least_step"]
        )
        above &= telling & (own > level * allowed)
        below &= telling & (own < level / allowed)
    # A true value between two spikes looks like a dip, so dips wait until the spikes are gone.
    result[count:-count] = above if above.any() else below
    return result


def flat_lines(hours: Array, height: Array, longest_hours: float) -> Array:
    """Heights that repeat the one before for longer than a real sea does. The first one stays."""
    limits = config("quality")
    found = np.zeros(len(height), dtype=bool)
    if len(height) < 2:
        return found
    spacing = np.diff(hours)
    changes = (np.diff(height) != 0) | (spacing > 4 * np.median(spacing))
    starts = np.r_[0, np.flatnonzero(changes) + 1]
    ends = np.r_[starts[1:], len(height)]
    duration = hours[ends - 1] - hours[starts]
    for run in np.flatnonzero(
        (duration >= longest_hours) & (ends - starts >= limits["flat_line_records"])
    ):
        start, end = starts[run], ends[run]
        levels = np.unique(height[max(start - 100, 0) : end + 100])
        rounding = np.diff(levels).min(initial=np.inf)
        coarse = rounding > limits["coarse_rounding"] * height[start]
        if not coarse or duration[run] >= limits["coarse_flat_line_factor"] * longest_hours:
            found[start + 1 : end] = True
    return found
