"""Cells to numbers, and the codes that stand for a missing value."""

import re
import unicodedata

import numpy as np
import pandas as pd

from reportgen.arrays import Array
from reportgen.resources import config

_POINTS = "N NNE NE ENE E ESE SE SSE S SSW SW WSW W WNW NW NNW".split()  # noqa: SIM905
_GROUPED = re.compile(r"-?\d{1,3}(?:([,. '])\d{3})(?:\1\d{3})*(?!\1)[.,]\d+")


def parse_number(cell: str, suffix: str = "") -> float | None:
    """The number in a cell, NaN for a word that means missing, and None for anything else.

    `suffix` is a pattern for what may follow the digits, such as a unit.
    """
    text = unicodedata.normalize("NFKC", cell).strip().lstrip("'=").strip('" ').replace("−", "-")
    if text.lower() in config("columns")["missing_words"]:
        return np.nan
    if suffix:
        text = re.sub(rf"(?<=\d)\s*(?:{suffix})$", "", text)
    if grouped := _GROUPED.fullmatch(text):
        text = text.replace(grouped[1], "")
    elif re.fullmatch(r"-?\d{1,3}([ ']\d{3})+", text):
        text = re.sub("[ ']", "", text)
    if not re.fullmatch(r"[-+]?(\d+[.,]?\d*|[.,]\d+)([eE][-+]?\d+)?", text):
        return None
    return float(text.replace(",", "."))


def parse_numbers(cells: pd.Series, suffix: str = "", compass: bool = False) -> tuple[Array, Array]:
    """A column's values, and which of its cells are neither a number nor a word for missing."""
    codes, spellings = pd.factorize(cells)
    values = np.array(pd.to_numeric(spellings, errors="coerce"), dtype=float)
    unreadable = np.zeros(len(values), dtype=bool)
    for index in np.flatnonzero(~np.isfinite(values)):
        point = spellings[index].upper().replace("O", "W")
        if compass and point in _POINTS:
            value: float | None = 22.5 * _POINTS.index(point)
        else:
            value = parse_number(spellings[index], suffix)
        unreadable[index] = value is None
        values[index] = np.nan if value is None or np.isinf(value) else value
    return values[codes], unreadable[codes]


def missing_codes(values: Array, highest: float, signed: bool = False) -> dict[float, int]:
    """The undeclared codes for a missing value in a column, each with its count.

    A code is negative, or a row of nines or an integer's limit. Where it could also be a true
    value (99 cm, a bearing of 99°), it is a code only if far more frequent than the values around.
    """
    distinct, counts = np.unique(values[np.isfinite(values)], return_counts=True)
    # Directions may run from −180 to 180.
    negatives_are_real = signed and ((distinct < 0) & (distinct >= -180)).sum() > 2
    codes = {}
    for index in np.flatnonzero((distinct < 0) | (distinct >= 9)):
        value, count = float(distinct[index]), int(counts[index])
        if value < 0 and not (negatives_are_real and value >= -180):
            codes[value] = count
        elif count > 2 or value > highest:
            nines = re.fullmatch(r"-?9+\.?9*", f"{value:.7g}") and value not in (9, 9.9)
            if value > highest:
                is_code = bool(nines) or value in (255, 32767, 65535) or value > 1e9
            elif nines and not (signed and value == 99):
                around = counts[
                    (np.abs(distinct - value) <= 0.1 * abs(value)) & (distinct != value)
                ]
                is_code = count > 5 * max(around, default=0) and count < counts.sum()
            else:
                is_code = False
            if is_code:
                codes[value] = count
    return codes
