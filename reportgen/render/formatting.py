"""Numbers, dates and symbols as the report prints them."""

import math
import re
from collections.abc import Callable, Iterable
from datetime import date, datetime
from typing import Any

from markupsafe import Markup, escape

from reportgen.glossary import MONTHS
from reportgen.render.brand import Brand

ABSENT = "–"
_POINTS = (
    "north", "north-north-east", "north-east", "east-north-east",
    "east", "east-south-east", "south-east", "south-south-east",
    "south", "south-south-west", "south-west", "west-south-west",
    "west", "west-north-west", "north-west", "north-north-west",
)  # fmt: skip
_SYMBOL = re.compile(r"\b(?:(H)(m0|max)|(T)(e|p|z|m01)|(J)(θmax|θ|)|(θ)(Jmax|)|(ε)(0|f))\b")


def symbols(text: str) -> Markup:
    """The project's own text, with Hm0, Te and the like in italics with their subscripts."""

    def typeset(match: re.Match[str]) -> str:
        letter, subscript = (group for group in match.groups() if group is not None)
        return f"<i>{letter}</i><sub>{subscript}</sub>" if subscript else f"<i>{letter}</i>"

    return Markup(_SYMBOL.sub(typeset, str(escape(text))))


def _absent(value: float | None) -> bool:
    return value is None or not math.isfinite(value)


class Formats:
    """The template filters that depend on the brand's conventions."""

    def __init__(self, brand: Brand) -> None:
        self.decimal = brand.numbers.decimal
        thousands = brand.numbers.thousands
        if thousands is None:
            thousands = "," if self.decimal == "." else " "
        self.signs = str.maketrans(
            {".": self.decimal, ",": thousands.replace(" ", "\u00a0"), "-": "−"}
        )
        self.date_format = brand.date_format

    def filters(self) -> dict[str, Callable[..., Any]]:
        names = (
            "num",
            "sig",
            "exact",
            "pct",
            "p_value",
            "money",
            "date",
            "time",
            "duration",
            "step",
            "local",
        )
        plain = (symbols, month, compass, listing, plural, first_line)
        return {name: getattr(self, name) for name in (*names, "position")} | {
            f.__name__: f for f in plain
        }

    def num(self, value: float | None, digits: int = 0) -> str:
        """With this many decimals."""
        if value is None or _absent(value):
            return ABSENT
        return f"{round(value, digits) + 0.0:,.{max(digits, 0)}f}".translate(self.signs)

    def sig(self, value: float | None, digits: int = 3) -> str:
        """To this many significant digits."""
        if not value or _absent(value):
            return self.num(value)
        rounded = float(f"{value:.{digits}g}")
        return self.num(rounded, min(digits - 1 - math.floor(math.log10(abs(rounded))), 5))

    def exact(self, value: float) -> str:
        """An input, with the decimals that it has."""
        return f"{value:,.6f}".rstrip("0").rstrip(".").translate(self.signs)

    def pct(self, share: float | None, digits: int = 0) -> str:
        """A share as a percentage, which never rounds to all or to none."""
        if share is None or _absent(share):
            return ABSENT
        least = 10.0**-digits
        if 0 < 100 * share < least / 2:
            return f"under {self.num(least, digits)}\u00a0%"
        if 100 - least / 2 <= 100 * share < 100 - 1e-6:
            return f"over {self.num(100 - least, digits)}\u00a0%"
        return f"{self.num(100 * share, digits)}\u00a0%"

    def p_value(self, value: float) -> str:
        return (
            f"p\u00a0<\u00a0{self.num(0.001, 3)}"
            if value < 0.001
            else f"p\u00a0=\u00a0{self.num(value, 2 if value >= 0.1 else 3)}"
        )

    def money(self, value: float | None) -> str:
        """Three significant digits, in millions or billions where they help."""
        for size, word in ((1e9, "billion"), (1e6, "million")):
            if value and abs(value) >= 0.9995 * size:
                return f"{self.sig(value / size)}\u00a0{word}"
        return self.sig(value)

    def local(self, text: str) -> str:
        """The project's own text, with its numbers in the brand's convention."""
        return re.sub(
            r"\d+(?:,\d{3})*\.\d+|\d+(?:,\d{3})+",
            lambda number: number[0].translate(self.signs),
            text,
        )

    def date(self, value: str | date, short: bool = False) -> str:
        day = datetime.fromisoformat(value) if isinstance(value, str) else value
        if self.date_format:
            return day.strftime(self.date_format)
        return f"{day.day}\u00a0{MONTHS[day.month - 1][: 3 if short else None]} {day.year}"

    def time(self, value: str | datetime, short: bool = False) -> str:
        moment = datetime.fromisoformat(value) if isinstance(value, str) else value
        return f"{self.date(moment, short)}, {moment:%H:%M}"

    def duration(self, years: float) -> str:
        """Years, days or hours, whichever a reader would use."""
        days = years * 365.25
        if days >= 364:
            return f"{self.num(years, 1)}\u00a0years"
        return (
            f"{self.num(days)}\u00a0days" if days >= 2 else f"{self.sig(days * 24, 2)}\u00a0hours"
        )

    def step(self, hours: float) -> str:
        return (
            f"{self.exact(round(hours, 2))}\u00a0h"
            if hours >= 1
            else f"{self.exact(round(hours * 60, 1))}\u00a0min"
        )

    def position(self, place: dict[str, float]) -> str:
        north, east = place["latitude"], place["longitude"]
        return (
            f"{self.exact(round(abs(north), 4))}°\u00a0{'S' if north < 0 else 'N'}, "
            f"{self.exact(round(abs(east), 4))}°\u00a0{'W' if east < 0 else 'E'}"
        )


def month(number: int) -> str:
    return MONTHS[number - 1]


def compass(degrees: float) -> str:
    return _POINTS[round(degrees / 22.5) % 16]


def listing(items: Iterable[Any], last: str = "and") -> Markup:
    """a, b and c."""
    *others, final = [escape(item) for item in items] or [Markup()]
    return Markup("{} {} {}").format(Markup(", ").join(others), last, final) if others else final


def plural(count: float, one: str, many: str | None = None) -> str:
    return one if count == 1 else many or f"{one}s"


def first_line(text: str) -> str:
    """The part of a warning or a reason that is meant for the report's reader."""
    return text.partition("\n")[0]
