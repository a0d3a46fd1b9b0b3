"""The one list of sea-state variables, with their names, units and printed precision."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Variable:
    name: str
    symbol: str
    unit: str
    digits: int
    circular: bool = False

    @property
    def title(self) -> str:
        return self.name[0].upper() + self.name[1:]

    @property
    def label(self) -> str:
        """For an axis: 'Energy period (s)'."""
        return f"{self.title} ({self.unit})" if self.unit else self.title

    @property
    def heading(self) -> str:
        """For a column: 'Te (s)'."""
        return f"{self.symbol} ({self.unit})" if self.unit else self.symbol


VARIABLES = {
    "hm0": Variable("significant wave height", "Hm0", "m", 2),
    "hmax": Variable("maximum wave height", "Hmax", "m", 2),
    "te": Variable("energy period", "Te", "s", 2),
    "tp": Variable("peak period", "Tp", "s", 2),
    "tz": Variable("zero-crossing period", "Tz", "s", 2),
    "tm01": Variable("mean period", "Tm01", "s", 2),
    "direction": Variable("wave direction", "θ", "°", 0, circular=True),
    "j": Variable("omnidirectional wave power", "J", "kW/m", 1),
    "j_theta_max": Variable("maximum directionally resolved power", "Jθmax", "kW/m", 1),
    "theta_j_max": Variable("direction of maximum power", "θJmax", "°", 0, circular=True),
    "directionality": Variable("directionality coefficient", "d", "", 2),
    "spectral_width": Variable("spectral width", "ε0", "", 2),
}
PERIODS = ("te", "tp", "tz", "tm01")

MONTHS = (
    "January", "February", "March", "April", "May", "June",
    "July", "August", "September", "October", "November", "December",
)  # fmt: skip
SHORT_MONTHS = tuple(month[:3] for month in MONTHS)
