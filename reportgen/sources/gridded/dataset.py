"""From an xarray dataset to a reading."""

import re

import pandas as pd
import xarray as xr

from reportgen.errors import InputError
from reportgen.sources.gridded import bulk, flags, spectra
from reportgen.sources.gridded.points import choose_point
from reportgen.sources.reading import FLAGGED, ColumnUse, Reading, Request, check_limit

_MEASURED = re.compile(r"buoy|moor|in.?situ|observation|ndbc|cdip|waverider|spotter", re.IGNORECASE)
_MODELLED = re.compile(
    r"model|hindcast|reanalys|wavewatch|ww3|swan|wam\b|ecmwf|grib", re.IGNORECASE
)


def read_dataset(
    dataset: xr.Dataset, name: str, label: str, request: Request, modelled: bool | None = None
) -> Reading:
    density = None if "hm0" in request.data.columns else spectra.find_density(dataset)
    clock = _time_variable(dataset, density, name, request)
    if dataset[clock].ndim == 0:
        dataset = dataset.set_coords(clock).expand_dims(clock)
    time = str(dataset[clock].dims[0])
    if not dataset.sizes[time]:
        raise InputError(f"{name}: the file holds no records. Download it again.")
    check_limit(name, dataset.sizes[time], "records", "records", "Split the file.")
    variables = {} if density else bulk.find_variables(dataset, time, name, request)
    waves = density or variables["hm0"]

    point = choose_point(dataset, waves, time, name, request)
    if density:
        table, uses = spectra.read_spectra(point.dataset, density, time, name, request)
    else:
        table, uses = bulk.read_bulk(point.dataset, variables, time, name, request)
    table.index = _times(dataset[clock], name)
    if flag := flags.flag_of(point.dataset, waves, time, request):
        table[FLAGGED] = flags.flagged(point.dataset[flag[0]], point.dataset[waves], flag[1], time)
        uses.append(
            ColumnUse("flag", flag[0], f"{', '.join(f'{value:g}' for value in flag[1])} rejected")
        )

    about = " ".join(
        str(dataset.attrs.get(key, ""))
        for key in ("title", "source", "institution", "history", "comment")
    )
    if modelled is None:
        modelled = not _MEASURED.search(about) and bool(
            _MODELLED.search(about) or point.chosen_from > 1 or density in ("efth", "d2fd")
        )
    institution = str(dataset.attrs.get("institution", "")).strip()
    return Reading(
        table,
        label,
        [ColumnUse("time", clock, "UTC"), *uses],
        spectral=density is not None,
        modelled=modelled,
        credit=institution[:200] if institution.isprintable() else None,
        position=point.position,
        points=point.chosen_from,
    )


def _time_variable(dataset: xr.Dataset, density: str | None, name: str, request: Request) -> str:
    """The dates along the waves' own axis; a forecast's valid time rather than its start."""
    dated = [
        str(key)
        for key, variable in dataset.variables.items()
        if variable.ndim <= 1
        and variable.size
        and (
            variable.dtype.kind == "M" or hasattr(variable.to_numpy().flat[0], "calendar")
            if variable.dtype.kind in "MO"
            else False
        )
    ]
    asked = request.data.columns.get("time", [])
    if density:
        dated = [key for key in dated if set(dataset[key].dims) <= set(dataset[density].dims)]
    if not (dated := [key for key in dated if not asked or key in asked]):
        raise InputError(
            f"{name}: no variable of dates was found. The time needs CF units, such as "
            f"'hours since 1900-01-01', and {request.key('columns.time')}, if set, must name it."
        )
    preferred = ("valid_time", "wavetime", "time")
    return min(
        dated,
        key=lambda key: (
            -dataset[key].ndim,
            preferred.index(key.lower()) if key.lower() in preferred else 9,
        ),
    )


def _times(clock: xr.DataArray, name: str) -> pd.DatetimeIndex:
    values = clock.to_numpy()
    try:
        # A climate model's calendar has real dates, unless it is one of 360 days.
        times = pd.DatetimeIndex(
            values if values.dtype.kind == "M" else [value.isoformat() for value in values]
        )
    except ValueError:
        raise InputError(
            f"{name}: its calendar has days that do not exist. Convert it to the standard calendar."
        ) from None
    return times.round("s")
