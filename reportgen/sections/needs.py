"""What a section needs of the data. Each check gives the reason that it is not met, or None."""

from collections.abc import Callable
from typing import TypeAlias

from reportgen.sections.study import Study

Need: TypeAlias = Callable[[Study], str | None]


def duration(years: float) -> str:
    """A length of record in the unit that a reader expects."""
    days = years * 365.25
    if days < 2:
        return "under two days"
    return f"{days:.0f} days" if years < 1 else f"{years:.1f} years"
