"""How many converters a demand or a capacity takes."""

import math
from dataclasses import dataclass

import numpy as np

from reportgen.arrays import Array
from reportgen.constants import DAYS_IN_MONTH
from reportgen.energy.matrix import line_area_ha
from reportgen.sections.feasibility.converters import Converter
from reportgen.spec.feasibility import Economics


@dataclass(frozen=True)
class Target:
    name: str
    energy_mwh: float | None
    capacity_mw: float | None
    monthly_mwh: Array | None


@dataclass(frozen=True)
class Plant:
    name: str
    units: int
    installed_mw: float
    energy_mwh: float
    total_cost: float | None
    area_ha: float | None
    mwh_per_ha: float | None
    monthly_mwh: Array | None
    demand_met: float | None
    """Month by month, with no storage from one month to the next."""


def targets(economics: Economics) -> list[Target]:
    found = []
    for demand in economics.demand:
        weights = np.array(demand.monthly or DAYS_IN_MONTH)
        found.append(
            Target(
                demand.name, demand.energy_mwh, None, demand.energy_mwh * weights / weights.sum()
            )
        )
    if capacity := economics.capacity_mw:
        found.append(Target(f"{capacity:,g} MW plant", None, capacity, None))
    return found


def size_plant(
    target: Target,
    converter: Converter,
    net_mwh: float,
    monthly_mwh: Array | None,
    cost_per_kw: float | None,
) -> Plant:
    needed = (
        target.energy_mwh / net_mwh
        if target.energy_mwh
        else 1000 * (target.capacity_mw or 0) / converter.rated_kw
    )
    units = max(math.ceil(needed - 1e-9), 1)
    area = line_area_ha(units, *converter.footprint) if converter.footprint else None
    supply = (
        units * monthly_mwh if monthly_mwh is not None and np.isfinite(monthly_mwh).all() else None
    )
    met = None
    if supply is not None and target.monthly_mwh is not None:
        met = float(np.minimum(supply, target.monthly_mwh).sum() / target.monthly_mwh.sum())
    installed_kw = units * converter.rated_kw
    return Plant(
        target.name, units, installed_kw / 1000, units * net_mwh, cost_per_kw and cost_per_kw * installed_kw,
        area, area and units * net_mwh / area, supply, met,
    )  # fmt: skip
