"""What a column's heading says: the variable, its unit, or a part of the time."""

import re
import unicodedata
from dataclasses import dataclass
from functools import cache, lru_cache

from reportgen.resources import config

QUANTITY = {
    "hm0": "length", "hmax": "length",
    "te": "time", "tp": "time", "tz": "time", "tm01": "time", "period": "time",
    "direction": "angle", "theta_j_max": "angle",
    "j": "power", "j_theta_max": "power",
}  # fmt: skip
_TIERS = ("names", "fallback", "alone")
_BRACKETS = re.compile(r"[(\[{]([^)\]}]*)[)\]}]")


@dataclass(frozen=True)
class Meaning:
    variable: str
    tier: int
    """0 for a variable's own names; higher for those used only in their absence."""


def words(heading: str) -> list[str]:
    """Lower-case words without accents, with camelCase taken apart."""
    text = unicodedata.normalize("NFKD", re.sub("[°º]", " deg ", heading))
    text = "".join(letter for letter in text if not unicodedata.combining(letter))
    return re.findall(r"[^\W_]+", re.sub(r"(?<=[a-z])(?=[A-Z])", " ", text).lower())


def compact(heading: str) -> str:
    return "".join(words(heading))


def bare(heading: str) -> str:
    """The heading without whatever stands in brackets."""
    return compact(_BRACKETS.sub(" ", heading))


def unit_factor(unit: str, variable: str) -> float | None:
    """What turns `unit` into the variable's own; None for a unit of something else."""
    factor = config("columns")["units"].get(QUANTITY.get(variable), {}).get(compact(unit))
    return None if factor is None else float(factor)


def unit_in(heading: str, variable: str) -> str | None:
    """The unit that a heading names, in brackets or among its words."""
    parts = words(heading)
    for candidate in (*_BRACKETS.findall(heading), "".join(parts[-2:]), *parts[:0:-1]):
        # The "m" of "H m 0" is no unit, and neither is the whole heading.
        if unit_factor(candidate, variable) and compact(candidate) != "".join(parts):
            return str(candidate).strip()
    return None


def is_flag(heading: str) -> bool:
    return not set(words(heading)).isdisjoint(config("columns")["flag_words"])


def goes_to(heading: str) -> bool:
    """Whether a direction's heading says going to. 'Relative to north' does not."""
    text = re.sub(
        r"(relative|respect|referred|rel) to|to (true )?north", "", " ".join(words(heading))
    )
    return not set(text.split()).isdisjoint(config("columns")["going_to_words"])


@cache
def _aliases() -> dict[str, Meaning]:
    return {
        compact(alias): Meaning(variable, tier)
        for variable, groups in config("columns")["variables"].items()
        for tier, group in enumerate(_TIERS)
        for alias in groups.get(group, [])
    }


@lru_cache(maxsize=4096)
def meaning(heading: str) -> Meaning | None:
    """The sea-state variable that a heading names, if any."""
    parts = words(heading)
    if not parts or len(parts) > 24 or is_flag(heading):
        return None
    spans = [
        (start, end, found)
        for start in range(len(parts))
        for end in range(start + 1, len(parts) + 1)
        if (found := _aliases().get("".join(parts[start:end])))
    ]
    # The longest name wins, but "mean period Tm02" is the kind of period that it spells out.
    spans.sort(
        key=lambda span: (span[2].variable == "period", -len("".join(parts[span[0] : span[1]])))
    )
    for start, end, found in spans:
        rest = parts[:start] + parts[end:]
        if _TIERS[found.tier] == "alone":
            if _only_qualifiers(rest, found.variable):
                return found
        else:
            return found if _rest_agrees(rest, found.variable) else None
    return None


def _only_qualifiers(rest: list[str], variable: str) -> bool:
    allowed = {"from", "coming", "true", "n", *config("columns")["going_to_words"]}
    rest = [word for word in rest if word not in allowed]
    return not rest or unit_factor("".join(rest), variable) is not None


def _rest_agrees(rest: list[str], variable: str) -> bool:
    """Whether the other words of a heading leave it the total sea's `variable`."""
    settings = config("columns")
    text = " ".join(rest)
    for phrase in settings["whole_sea"]:
        text = text.replace(phrase, "")
    other_quantities = [
        word
        for quantity, group in settings["quantity_words"].items()
        if quantity != QUANTITY.get(variable)
        for word in group
    ]
    return set(text.split()).isdisjoint([*settings["excluded_words"], *other_quantities])


def time_parts(headings: list[str]) -> dict[str, int]:
    """Where the year, month, day and so on stand, in a table that splits its dates."""
    found: dict[str, int] = {}
    for index, heading in enumerate(headings):
        name = bare(heading)
        for part, names in config("columns")["time_parts"].items():
            if name in names:
                # NDBC's MM is the month and its mm the minute.
                found.setdefault("minute" if name == "mm" and "month" in found else part, index)
    return found


def names_time(heading: str) -> bool:
    parts = set(words(heading))
    return not parts.isdisjoint(config("columns")["time_words"]) and not (
        "zone" in parts or is_flag(heading) or meaning(heading)
    )


def among(headings: list[str], group: str) -> list[int]:
    """The columns whose heading is in one of the plain lists of `configs/columns.yaml`."""
    return [index for index, name in enumerate(headings) if bare(name) in config("columns")[group]]
