"""A fast path for blocks of unsigned decimals in aligned columns, as NDBC's spectra are.

Parsing them one by one is the largest cost of reading a long record. Here each column's digits are
combined for all rows at once.
"""

import numpy as np

from reportgen.arrays import Array

_SPACE, _POINT, _ZERO, _NEWLINE = b" .0\n"
_MOST_DIGITS = 7  # which a float32 holds exactly


def read_aligned(text: str) -> Array | None:
    """The numbers, or None where the block is in any way irregular."""
    width = text.find("\n") + 1
    if width < 2 or len(text) % width or not text.isascii():
        return None
    characters = np.frombuffer(text.encode(), np.uint8).reshape(-1, width)
    digits = characters - np.uint8(_ZERO)
    is_digit, is_space, is_point = digits < 10, characters == _SPACE, characters == _POINT
    points = is_point[0]
    regular = (
        (is_digit | is_space | is_point)[:, :-1].all()
        and (characters[:, -1] == _NEWLINE).all()
        and (is_point == points).all()
    )
    # Every number must end in the same place in every row.
    ends = ~is_space[:, :-1] & (is_space[:, 1:] | (characters[:, 1:] == _NEWLINE))
    if not (regular and (ends == ends[0]).all() and is_digit[:, :-1][:, ends[0]].all()):
        return None

    stops = np.flatnonzero(ends[0]) + 1
    place_values, divisors = np.zeros((width, len(stops)), np.float32), np.ones(len(stops))
    used = np.asarray(is_digit.any(axis=0))
    for column, (start, stop) in enumerate(zip([0, *stops[:-1]], stops, strict=True)):
        places = start + np.flatnonzero(used[start:stop])
        point = start + np.flatnonzero(points[start:stop])
        if len(places) > _MOST_DIGITS or len(point) > 1:
            return None
        place_values[places, column] = 10.0 ** np.arange(len(places))[::-1]
        divisors[column] = 10.0 ** (stop - 1 - point[0]) if len(point) else 1
    return np.asarray((digits * is_digit).astype(np.float32) @ place_values / divisors)
