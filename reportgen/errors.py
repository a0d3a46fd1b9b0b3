"""The errors that users see as a message, without a traceback."""

from collections.abc import Iterable
from difflib import get_close_matches


class ReportgenError(Exception):
    """The report cannot be made, for a reason that the message explains."""


class InputError(ReportgenError):
    """The spec, the data or the theme is wrong. The message names the cause and the mend."""


class UnsuitableData(ReportgenError):
    """The data cannot support one analysis. The rest of the report goes on without it."""


def suggest(word: str, choices: Iterable[str]) -> str:
    """A sentence that offers the nearest of `choices`, or lists them where none is near."""
    by_lower = {choice.lower(): choice for choice in choices}
    near = get_close_matches(word.lower(), by_lower, n=1, cutoff=0.65)
    if near:
        return f"Did you mean '{by_lower[near[0]]}'?"
    return f"Choose from: {', '.join(list(by_lower.values())[:40])}."
