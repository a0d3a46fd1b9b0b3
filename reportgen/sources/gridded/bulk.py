"""Heights, periods and directions from a dataset's variables."""

import numpy as np
import pandas as pd
import xarray as xr

from reportgen.errors import InputError, suggest
from reportgen.sources.gridded.flags import flag_of, flagged
from reportgen.sources.gridded.points import one_level
from reportgen.sources.reading import ColumnUse, Request
from reportgen.sources.tables import headings
from reportgen.sources.tables.variables import assign_columns, given_unit, in_project_units


def _heading(variable: xr.DataArray) -> str:
    """The most telling of its names. A CF name that is not the total sea's overrules the rest."""
    standard = str(variable.attrs.get("standard_name", ""))
    if standard.startswith("sea_surface") and not headings.meaning(standard):
        return f"{variable.name} (part)"
    names = (str(variable.name), standard, str(variable.attrs.get("long_name", "")))
    meant = [
        name for name in names if (found := headings.meaning(name)) and found.variable != "period"
    ]
    return next(iter(meant or filter(headings.meaning, names)), names[0])


def find_variables(dataset: xr.Dataset, time: str, name: str, request: Request) -> dict[str, str]:
    """The glossary's variables, and the dataset's name for each."""
    names = [
        str(key)
        for key, variable in dataset.data_vars.items()
        if time in variable.dims and variable.dtype.kind in "fiu"
    ]
    chosen = {}
    for variable, (wanted, *_) in request.data.columns.items():
        if variable != "time":
            if wanted not in names:
                raise InputError(
                    f"{name}: no variable is named '{wanted}', which {request.key(f'columns.{variable}')} asks for. "
                    f"{suggest(wanted, names)}"
                )
            chosen[variable] = names.index(wanted)
    assigned = assign_columns(
        name, [_heading(dataset[key]) for key in names], request, chosen, shown=names
    )
    return {variable: names[index] for variable, index in assigned.items()}


def read_bulk(
    dataset: xr.Dataset, variables: dict[str, str], time: str, name: str, request: Request
) -> tuple[pd.DataFrame, list[ColumnUse]]:
    columns, uses = {}, []
    for variable, key in variables.items():
        source = one_level(dataset[key], {time}, name, request)
        stated = str(source.attrs.get("units", ""))
        unit = given_unit(variable, request) or (
            stated if headings.unit_factor(stated, variable) else None
        )
        going_to = "to_direction" in str(source.attrs.get("standard_name", ""))
        values, use = in_project_units(
            variable, key, source.to_numpy().astype(float), unit, going_to, request
        )
        # The height's flag removes the record, with an account of it; another's blanks its value.
        if (
            variable != "hm0"
            and not request.data.flags
            and (flag := flag_of(dataset, key, time, request))
        ):
            values = np.where(
                flagged(dataset[flag[0]], dataset[key], flag[1], time), np.nan, values
            )
        columns[variable] = values
        uses.append(use)
    return pd.DataFrame(columns), uses
