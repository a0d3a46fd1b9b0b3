"""What the templates are given: plain values only, so that a template can change nothing."""

import os
from dataclasses import asdict
from datetime import UTC, date, datetime
from typing import Any

from reportgen.errors import InputError
from reportgen.exhibits.model import Exhibits
from reportgen.glossary import MONTHS, VARIABLES
from reportgen.sections.catalogue import SECTIONS, module
from reportgen.sections.study import Study
from reportgen.serialise import plain


def issue_date(given: date | None) -> date:
    """The spec's date, or that of SOURCE_DATE_EPOCH, or today."""
    if given:
        return given
    if not (epoch := os.environ.get("SOURCE_DATE_EPOCH")):
        return date.today()
    try:
        return datetime.fromtimestamp(int(epoch), UTC).date()
    except (ValueError, OverflowError):
        raise InputError(
            f"SOURCE_DATE_EPOCH is '{epoch}'. Set it to whole seconds since 1970."
        ) from None


def sections_in_order(study: Study) -> list[str]:
    """The sections that ran: those that the spec lists in its order, and then what they needed."""
    names = dict.fromkeys(
        [*(study.spec.report.sections or []), *(section.name for section in SECTIONS)]
    )
    return [name for name in names if getattr(study.results, name)]


def collect_exhibits(study: Study) -> Exhibits:
    found: Exhibits = {}
    for name in ("data", *sections_in_order(study), "iec"):
        found |= module(name, "exhibits").exhibits(study.results, study.spec)
    return found


def template_context(study: Study, provenance: dict[str, Any]) -> dict[str, Any]:
    report, values = study.spec.report, plain(study.results, complete=True)
    revision = report.revision or (report.revisions[-1].revision if report.revisions else None)
    return {
        **values,
        "results": values,
        "warnings": [
            text for text in values["warnings"] if report.shows_costs or "costs" not in text
        ],
        "spec": provenance["spec"],
        "report": provenance["spec"]["report"]
        | {"date": issue_date(report.date).isoformat(), "revision": revision},
        "provenance": provenance,
        "show_costs": report.shows_costs,
        "sections": sections_in_order(study),
        "variables": {
            name: asdict(variable) | {"title": variable.title}
            for name, variable in VARIABLES.items()
        },
        "months": list(MONTHS),
    }
