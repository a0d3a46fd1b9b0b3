"""The energy period and the power, where the data do not give them."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from reportgen.arrays import Array
from reportgen.errors import InputError
from reportgen.record.model import Record
from reportgen.sources.reading import Request
from reportgen.waves.bulk import bulk_power, te_ratios


@dataclass(frozen=True)
class PeriodConversion:
    period: str
    factor: float
    share: float
    """Of the records that have an energy period."""
    given: bool


@dataclass(frozen=True)
class Derived:
    spectrum: str
    te: list[PeriodConversion]
    te_share: float
    j_share: float
    tz_difference: float | None
    """Where Te comes from Tp and the data hold Tz too: how much more, as a share and weighted
    by energy, Tz would give. A broad or two-peaked spectrum makes it large."""


def complete(table: pd.DataFrame, hours: Array, request: Request) -> tuple[Record, Derived]:
    """The record, with Te and J filled in from whatever each sea state has."""
    data = request.data
    ratios = te_ratios(data.spectrum) | data.te_from
    table = table.dropna(axis="columns", how="all")
    missing = pd.Series(np.nan, index=table.index)
    te = own_te = table.get("te", missing)
    counts = {}
    # Tp first: on real spectra it gives a mean power nearer the true one than Tz does.
    for name in dict.fromkeys([*data.te_from, "tp", "tm01", "tz"]):
        if name in table:
            counts[name] = int((te.isna() & table[name].notna()).sum())
            te = te.fillna(table[name] * ratios[name])

    height = table["hm0"].to_numpy()
    estimate = bulk_power(height, te.to_numpy(), request.depth, data.spectrum)
    estimate[height == 0] = 0  # a flat calm has no period, but its power is known
    own_power = table.get("j", missing).where(te.notna())
    _check_power_unit(own_power.to_numpy(), estimate, request)
    power = own_power.where(own_power.notna(), estimate)

    with_te = max(int(te.notna().sum()), 1)
    first = next((name for name, count in counts.items() if count), None)
    derived = Derived(
        spectrum=data.spectrum,
        te=[
            PeriodConversion(name, ratios[name], count / with_te, name in data.te_from)
            for name, count in counts.items()
            if count
        ],
        te_share=sum(counts.values()) / with_te,
        j_share=int((own_power.isna() & te.notna()).sum()) / with_te,
        tz_difference=_tz_difference(table[own_te.isna()], ratios) if first == "tp" else None,
    )
    if te.notna().any():
        table = table.assign(te=te, j=power)
    return Record(table, hours, (te.notna() & own_te.isna()).to_numpy(), ratios), derived


def _tz_difference(table: pd.DataFrame, ratios: dict[str, float]) -> float | None:
    both = table.reindex(columns=["hm0", "tp", "tz"]).dropna()
    from_tp, from_tz = (ratios[name] * (both["hm0"] ** 2 @ both[name]) for name in ("tp", "tz"))
    return float(from_tz / from_tp - 1) if from_tp and len(both) >= len(table) / 2 else None


def _check_power_unit(own: Array, estimate: Array, request: Request) -> None:
    both = (own > 0) & (estimate > 0)
    if both.any() and not 0.4 < (ratio := np.median(own[both] / estimate[both])) < 2.5:
        raise InputError(
            f"The wave power in the data is {ratio:.3g} times what their heights and periods imply. "
            f"If it is in W/m, set {request.key('units')} to {{j: W/m}}."
        )
