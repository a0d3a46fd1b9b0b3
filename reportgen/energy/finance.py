"""Cost of energy and cash flow (Monteiro and Sarmento 2025). Money is per kW installed."""

from dataclasses import dataclass

import numpy as np

from reportgen.arrays import Array
from reportgen.constants import HOURS_PER_YEAR


def capital_recovery_factor(rate: float, years: float) -> float:
    """Share of an investment to repay each year so that `years` equal payments clear it (eq. 6)."""
    if rate == 0:
        return 1 / years
    return float(rate / (1 - (1 + rate) ** -years))


@dataclass(frozen=True)
class Project:
    device_cost: float
    capital_multiple: float
    """Capital over the device cost."""
    logistics: float
    operation: float
    decommissioning: float
    """These three are shares of the capital; operation is for each year."""
    rate: float
    years: int
    capacity_factor: float
    """Net of losses."""

    @property
    def capital(self) -> float:
        return self.device_cost * self.capital_multiple

    @property
    def investment(self) -> float:
        return self.capital * (1 + self.logistics)

    @property
    def total_cost(self) -> float:
        """Over the whole life, not discounted."""
        return self.investment + self.capital * (self.operation * self.years + self.decommissioning)

    @property
    def energy_mwh(self) -> float:
        return self.capacity_factor * HOURS_PER_YEAR / 1000

    def lcoe(self) -> float:
        """Per MWh (eqs. 6 and 7); NaN for a converter that yields nothing."""
        removal = self.capital * self.decommissioning / (1 + self.rate) ** self.years
        yearly = (self.investment + removal) * capital_recovery_factor(self.rate, self.years)
        return self._per_mwh(yearly + self.capital * self.operation)

    def cost_benefit(self) -> float:
        """Per MWh (eq. 8): as if the plant lasted its life over its capacity factor."""
        if self.capacity_factor <= 0:
            return np.nan
        yearly = self.investment * capital_recovery_factor(
            self.rate, self.years / self.capacity_factor
        )
        return self._per_mwh(yearly + self.capital * self.operation)

    def _per_mwh(self, yearly_cost: float) -> float:
        return float(yearly_cost / self.energy_mwh) if self.capacity_factor > 0 else np.nan

    def cash_flows(self, tariff: float) -> tuple[Array, Array]:
        """Revenue and costs at the end of years 0 to `years`."""
        revenue = np.r_[0, np.full(self.years, self.energy_mwh * tariff)]
        costs = np.r_[self.investment, np.full(self.years, self.capital * self.operation)]
        costs[-1] += self.capital * self.decommissioning
        return revenue, costs


def discounted(flows: Array, rate: float) -> Array:
    return np.asarray(flows / (1 + rate) ** np.arange(len(flows)))


def internal_rate_of_return(flows: Array) -> float:
    """The highest rate at which the flows are worth nothing; NaN where there is none.

    A final cost of removal gives a second root, far below zero, which means nothing.
    """
    from scipy.optimize import brentq

    rates = np.expm1(np.linspace(7, -1, 400))
    gains = np.array([discounted(flows, rate).sum() > 0 for rate in rates])
    if not gains.any() or gains[0]:
        return np.nan
    first = int(np.argmax(gains))
    return float(brentq(lambda rate: discounted(flows, rate).sum(), rates[first], rates[first - 1]))


def payback_years(flows: Array) -> float:
    """When the running total turns positive for good, within the year; NaN if it never does."""
    total = np.cumsum(flows)
    if total[-1] < 0:
        return np.nan
    last_owing = int(np.flatnonzero(total < 0).max(initial=0))
    return float(last_owing - total[last_owing] / flows[last_owing + 1])
