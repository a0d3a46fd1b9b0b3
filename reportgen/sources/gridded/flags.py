"""CF quality flags, read by their stated meanings."""

import re

import numpy as np
import xarray as xr

from reportgen.arrays import Array
from reportgen.errors import InputError, suggest
from reportgen.sources.reading import Request

_BAD = re.compile(r"bad|fail|missing|questionable|suspect")


def flag_of(
    dataset: xr.Dataset, variable: str, time: str, request: Request
) -> tuple[str, list[float]] | None:
    """The flag variable that judges `variable`, and the values to reject."""
    if given := request.data.flags:
        if given.column not in dataset or not all(
            re.fullmatch(r"-?[\d.]+", value) for value in given.reject
        ):
            hint = suggest(given.column, map(str, dataset.data_vars))
            raise InputError(
                f"{request.key('flags')} must name a variable of the file, and numbers to reject. {hint}"
            )
        return given.column, list(map(float, given.reject))
    for name in (*dataset[variable].attrs.get("ancillary_variables", "").split(), f"{variable}_QC"):
        if name in dataset and time in dataset[name].dims:
            meanings = str(dataset[name].attrs.get("flag_meanings", "")).lower().split()
            values = re.findall(r"-?\d+", str(dataset[name].attrs.get("flag_values", "")))
            if len(values) == len(meanings) and (
                reject := [
                    float(v) for v, m in zip(values, meanings, strict=True) if _BAD.search(m)
                ]
            ):
                return name, reject
    return None


def flagged(flags: xr.DataArray, values: xr.DataArray, reject: list[float], time: str) -> Array:
    """A flag counts only where there is a value, since empty levels are flagged as missing."""
    bad = flags.isin(reject)
    if set(flags.dims) == set(values.dims):
        bad = bad & values.notnull()
    return np.asarray(bad.any([axis for axis in bad.dims if axis != time]).to_numpy())
