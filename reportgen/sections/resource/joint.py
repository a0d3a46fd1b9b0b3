"""Joint distributions: scatter tables of height and period, and roses of power and direction."""

from dataclasses import dataclass

import numpy as np

from reportgen.arrays import Array
from reportgen.record.model import Record
from reportgen.stats.summary import bin_index, grid_sum, quantiles

HEIGHT_BIN, PERIOD_BIN = 0.5, 1.0
SECTOR_WIDTH, PETAL_WIDTH = 30, 15
_ROUND_NUMBERS = np.outer(10.0 ** np.arange(-4, 4), [1, 2, 5]).ravel()


@dataclass(frozen=True)
class Scatter:
    """Rows are height bins and columns period bins, both from zero."""

    percent: Array
    counts: Array


@dataclass(frozen=True)
class Cell:
    hm0_from: float
    hm0_to: float
    te_from: float
    te_to: float
    percent: float


class SeaStateBins:
    """The 0.5 m × 1 s cell of each record that has a period."""

    def __init__(self, record: Record) -> None:
        self.known = np.isfinite(record["te"])
        self.rows = bin_index(record["hm0"], HEIGHT_BIN)
        self.columns = bin_index(np.nan_to_num(record["te"]), PERIOD_BIN)
        self.shape = int(self.rows[self.known].max()) + 1, int(self.columns.max()) + 1

    def scatter(self, weights: Array, among: Array | bool = True) -> Scatter | None:
        """The share of `weights` in each cell; None where they hold nothing."""
        chosen = self.known & among & np.isfinite(weights)
        if not weights[chosen].sum() > 0:
            return None
        rows, columns = self.rows[chosen], self.columns[chosen]
        total = grid_sum(rows, columns, weights[chosen], self.shape)
        return Scatter(100 * total / total.sum(), grid_sum(rows, columns, None, self.shape))


def fullest_cell(scatter: Scatter) -> Cell:
    row, column = map(int, np.unravel_index(np.argmax(scatter.percent), scatter.percent.shape))
    heights, periods = (
        (row * HEIGHT_BIN, (row + 1) * HEIGHT_BIN),
        (column * PERIOD_BIN, (column + 1) * PERIOD_BIN),
    )
    return Cell(*heights, *periods, float(scatter.percent[row, column]))


def sector_index(degrees: Array, width: int = SECTOR_WIDTH) -> Array:
    """The sector of each direction, clockwise from north; −1 where it is missing."""
    return np.where(
        np.isfinite(degrees), bin_index(np.nan_to_num(degrees), width) % (360 // width), -1
    )


def class_edges(values: Array, weights: Array) -> list[float]:
    """Up to five round numbers that split a skewed variable into legible classes."""
    known = values > 0
    if not known.any():
        return [1.0]
    top = quantiles(values[known], weights[known], [0.97])[0]
    last = max(int(np.searchsorted(_ROUND_NUMBERS, top)), 5)
    return [float(f"{edge:.1g}") for edge in _ROUND_NUMBERS[last - 5 : last]]


def rose(degrees: Array, values: Array, weights: Array, edges: list[float]) -> Array | None:
    """Petals × classes: the percentage of the weight in each."""
    known = np.isfinite(degrees * values) & (weights > 0)
    if not known.any():
        return None
    petals, classes = sector_index(degrees[known], PETAL_WIDTH), np.digitize(values[known], edges)
    total = grid_sum(petals, classes, weights[known], (360 // PETAL_WIDTH, len(edges) + 1))
    return np.asarray(100 * total / total.sum())
