"""Stamps in any usual spelling to wall-clock times, without ever guessing the order of a date."""

import re
from dataclasses import dataclass

import numpy as np
import pandas as pd

from reportgen.arrays import Array
from reportgen.errors import InputError
from reportgen.resources import config
from reportgen.sources.reading import Request
from reportgen.sources.tables.headings import words
from reportgen.sources.tables.numbers import parse_numbers
from reportgen.spec.base import utc_offset_minutes

_FIELD = r"(?:\d{1,4}(?:st|nd|rd|th|er)?|[^\d\s,./-]{3,10}\.?)"
_GAP = r"(?: de |[-/., ]+)"
_WEEKDAY = r"(?:[^\d\s,]{3,13},? +)??"
_STAMP = rf"^'?{_WEEKDAY}(?P<date>{_FIELD}{_GAP}{_FIELD}{_GAP}\d{{1,4}}|\d{{8}})(?P<clock>.*)$"
_CLOCK = re.compile(
    r"[\st_,.-]*(?:(?P<hour>\d\d?)(?:[:h._-]?(?P<minute>\d\d)(?:[:._-]?(?P<second>\d\d(?:[.,]\d+)?))?|h)?)?"
    r"\s*(?P<half>[ap]\.?\s?m\.?)?\s*(?P<zone>.*)"
)
_EXCEL_EPOCH = np.datetime64("1899-12-30", "s")
_MATLAB_EPOCH_DAYS = 719529


@dataclass(frozen=True)
class Stamps:
    """Times as written (NaT where unreadable), and their offsets from UTC where they carry one."""

    local: Array
    offset_minutes: Array
    note: str = ""


def looks_like_dates(cells: pd.Series) -> bool:
    sample = cells[cells != ""].head(50)
    return bool(len(sample) and _split(sample)["date"].map(_date_fields).notna().mean() > 0.5)


def parse_stamps(cells: pd.Series, name: str, request: Request) -> Stamps:
    """Dates, with or without a time of day, from cells indexed by line."""
    parts = _split(cells)
    if not looks_like_dates(cells):
        return _from_numbers(cells)
    codes, spellings = pd.factorize(parts["date"])
    fields = [_date_fields(spelling) for spelling in spellings]
    seconds, offsets = parse_clocks(parts["clock"])
    first_lines = cells.index[np.unique(codes, return_index=True)[1]]
    order = _DateOrder(name, request, fields, list(spellings), list(first_lines))
    days, note = order.resolve(codes)
    return Stamps(days[codes] + to_duration(seconds), offsets, note)


def to_duration(seconds: Array) -> Array:
    whole = np.round(np.nan_to_num(seconds)).astype("int64").astype("timedelta64[s]")
    return np.where(np.isnan(seconds), np.timedelta64("NaT", "s"), whole)


def _split(cells: pd.Series) -> pd.DataFrame:
    import pyarrow
    import pyarrow.compute

    text = pyarrow.array(cells.str.lower().str.replace("[\u00a0\u202f]", " ", regex=True))
    parts = pyarrow.compute.extract_regex(text, _STAMP)
    date, clock = (part.fill_null("").to_pandas() for part in parts.flatten())
    return pd.DataFrame({"date": date, "clock": clock})


def month_number(word: str) -> int | None:
    """The month that a name, or its first three letters or more, stands for."""
    name = "".join(words(word))
    found = [
        number
        for number, names in enumerate(config("columns")["months"], 1)
        if len(name) >= 3 and any(full.startswith(name) for full in names)
    ]
    return found[0] if len(found) == 1 else None


def _date_fields(text: str) -> tuple[int, int, int, str] | None:
    """Three numbers, and 'ymd' where their order is certain or else the year's width."""
    if re.fullmatch(r"(18|19|20|21)\d{6}", text):
        return int(text[:4]), int(text[4:6]), int(text[6:]), "ymd"
    tokens = re.findall(r"\d+|[^\W\d]{3,}", text)
    if len(tokens) != 3:
        return None
    named = [index for index, token in enumerate(tokens) if not token.isdecimal()]
    if named:
        month = month_number(tokens.pop(named[0]))
        if month is None or len(named) > 1:
            return None
        year, day = tokens if len(tokens[0]) == 4 else tokens[::-1]
        return _full_year(int(year)), month, int(day), "ymd"
    first, second, third = map(int, tokens)
    if len(tokens[0]) == 4:
        return first, second, third, "ymd"
    return (first, second, third, "y" * len(tokens[2])) if len(tokens[2]) in (2, 4) else None


def _full_year(year: int) -> int:
    return year if year >= 100 else year + (2000 if year < 50 else 1900)


def calendar_days(year: Array, month: Array, day: Array) -> Array:
    """Midnight of each date; NaT where there is no such day."""
    valid = (
        (year >= 1800) & (year <= 2200) & (month >= 1) & (month <= 12) & (day >= 1) & (day <= 31)
    )
    months = (
        np.where(valid, (year - 1970) * 12 + month - 1, 0).astype("int64").astype("datetime64[M]")
    )
    days = months.astype("datetime64[D]") + np.where(valid, day - 1, 0).astype("int64")
    valid &= days.astype("datetime64[M]") == months
    return np.where(valid, days.astype("datetime64[s]"), np.datetime64("NaT", "s"))


class _DateOrder:
    """Decides between day first and month first for a column's distinct dates."""

    def __init__(
        self,
        name: str,
        request: Request,
        fields: list[tuple[int, int, int, str] | None],
        spellings: list[str],
        lines: list[int],
    ) -> None:
        self.name, self.request, self.spellings, self.lines = name, request, spellings, lines
        numbers = np.array([f[:3] if f else (0, 0, 0) for f in fields])
        self.first: Array = numbers[:, 0]
        self.second: Array = numbers[:, 1]
        self.third: Array = numbers[:, 2]
        kinds = np.array([f[3] if f else "ymd" for f in fields])
        # With two-digit years, the field that changes most often is not the year.
        short = kinds == "yy"
        changes = [
            np.count_nonzero(np.diff(field[short]))
            for field in (self.first, self.second, self.third)
        ]
        self.open: Array = kinds != "ymd"
        if changes[2] > max(changes[:2]):
            self.first = np.where(short, [_full_year(year) for year in self.first], self.first)
            self.open &= ~short

    def resolve(self, codes: Array) -> tuple[Array, str]:
        if not self.open.any():
            return calendar_days(self.first, self.second, self.third), ""
        only_day_first = self.open & (self.first > 12) & (self.second <= 12)
        only_month_first = self.open & (self.second > 12) & (self.first <= 12)
        day_first = self._choose(only_day_first, only_month_first)

        leads: Array = only_day_first | (~only_month_first & day_first)
        year = np.where(self.open, [_full_year(year) for year in self.third], self.first)
        month = np.where(self.open & ~leads, self.first, self.second)
        day = np.where(self.open, np.where(leads, self.first, self.second), self.third)
        days = calendar_days(year, month, day)
        note = "day first" if day_first else "month first"
        if _in_order(days[codes]):
            return days, note

        # A spreadsheet of the other convention swaps exactly those dates that it can.
        swapped = np.where(day <= 12, calendar_days(year, day, month), days)
        if (day > 12).any() and _in_order(swapped[codes]):
            return (
                swapped,
                f"{note}; day and month swapped back up to the 12th, as the rows' order shows",
            )
        if only_day_first.any() and only_month_first.any():
            raise self._both_orders(only_day_first, only_month_first)
        return days, note

    def _choose(self, only_day_first: Array, only_month_first: Array) -> bool:
        given, key = self.request.data.day_first, self.request.key("day_first")
        if only_day_first.any() and only_month_first.any():
            if given is None:
                raise self._both_orders(only_day_first, only_month_first)
            return given
        for evidence, day_first in ((only_day_first, True), (only_month_first, False)):
            if evidence.any():
                if given not in (None, day_first):
                    raise InputError(
                        f"{self.name}: {self._example(evidence)} contradicts {key}. "
                        f"Set it to {str(day_first).lower()}, or remove it."
                    )
                return day_first
        ambiguous = self.open & (self.first != self.second)
        if given is None and ambiguous.any():
            raise InputError(
                f"{self.name}: the dates are ambiguous: {self._example(ambiguous)} could have the "
                f"day or the month first. Set {key} to true or false."
            )
        return given is not False

    def _both_orders(self, only_day_first: Array, only_month_first: Array) -> InputError:
        return InputError(
            f"{self.name}: the dates come in both orders: {self._example(only_day_first)} has the "
            f"day first and {self._example(only_month_first)} the month. Export them again as "
            f"2020-12-31; {self.request.key('day_first')} settles it only if that puts the rows in order."
        )

    def _example(self, among: Array) -> str:
        index = int(np.argmax(among))
        return f"'{self.spellings[index]}' on line {self.lines[index]}"


def _in_order(days: Array) -> bool:
    """Oldest or newest first, allowing for a few stray rows."""
    steps = np.diff(days[~np.isnat(days)]).astype("int64")
    against = min((steps > 0).sum(), (steps < 0).sum())
    return bool(against <= np.count_nonzero(steps) // 100)


def parse_clocks(cells: pd.Series) -> tuple[Array, Array]:
    """Seconds since midnight (NaN where unreadable), and minutes east of UTC where written."""
    codes, spellings = pd.factorize(cells.str.lower())
    parsed = np.array([_clock(spelling) for spelling in spellings]).reshape(-1, 2)
    return parsed[codes, 0], parsed[codes, 1]


def _clock(text: str) -> tuple[float, float]:
    match = _CLOCK.fullmatch(text.strip())
    if not match:
        return np.nan, np.nan
    hour, minute = int(match["hour"] or 0), int(match["minute"] or 0)
    second = float((match["second"] or "0").replace(",", "."))
    if match["half"] and hour <= 12:
        hour = hour % 12 + (12 if match["half"].startswith("p") else 0)
    offset: float | None = np.nan
    if zone := match["zone"].strip("() "):
        hours = config("columns")["zones"].get(zone.upper())
        offset = utc_offset_minutes(zone) if hours is None else hours * 60
    if offset is None or hour > 24 or minute > 59 or second > 60:
        return np.nan, np.nan
    return hour * 3600 + minute * 60 + second, offset


def _from_numbers(cells: pd.Series) -> Stamps:
    """Counts from an epoch. Their ranges do not overlap for any date since 1940."""
    values, _ = parse_numbers(cells)
    typical = np.median(values[np.isfinite(values)]) if np.isfinite(values).any() else np.nan
    none, utc = np.full(len(values), np.nan), np.zeros(len(values))
    epoch = np.datetime64("1970-01-01", "s")
    if 14_000 < typical < 80_000:
        start, seconds, offsets, note = _EXCEL_EPOCH, values * 86400, none, "Excel dates"
    elif 700_000 < typical < 780_000:
        start, seconds, offsets = epoch, (values - _MATLAB_EPOCH_DAYS) * 86400, none
        note = "MATLAB dates"
    elif 1e8 < typical < 4e9:
        start, seconds, offsets, note = epoch, values, utc, "seconds since 1970"
    elif 1e11 < typical < 4e12:
        start, seconds, offsets, note = epoch, values / 1000, utc, "milliseconds since 1970"
    else:
        start, seconds, offsets, note = epoch, none, none, ""
    seconds = np.where(np.abs(seconds) < 1e10, seconds, np.nan)
    if note.endswith("dates"):
        # Few decimals of a day leave the stamps some seconds off the minute.
        seconds = np.round(seconds / 60) * 60
    return Stamps(start + to_duration(seconds), offsets, note)
