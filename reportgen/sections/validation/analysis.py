"""A wave model against measurements."""

from dataclasses import dataclass, fields, replace
from datetime import datetime

from reportgen.record.description import Description
from reportgen.sections.study import Study
from reportgen.sections.validation import pairing
from reportgen.sections.validation.comparison import LEAST_PAIRS, Comparison, as_given, compare

_PREFIX = "validation.data"


@dataclass(frozen=True, kw_only=True)
class Validation(Comparison):
    data: Description
    """The measurements."""
    start: datetime
    end: datetime
    distance_km: float
    better_shift_hours: int | None


def analyse(study: Study) -> Validation:
    assert study.spec.validation is not None
    model, buoy = study.record, pairing.load_other(study, study.spec.validation.data, _PREFIX)
    own, other = pairing.pair(model, buoy.record)
    if len(own) < LEAST_PAIRS:
        raise pairing.too_little_overlap(
            study.results.data, buoy.description, _PREFIX, f"{len(own)} times", str(LEAST_PAIRS)
        )
    study.results.data = replace(
        study.results.data, demo=study.results.data.demo or buoy.description.demo
    )
    study.results.warnings += [f"In the measurements: {warning}" for warning in buoy.warnings]
    if buoy.description.kind == "modelled":
        study.results.warnings.append(
            "The model is compared with another model, which does not validate it."
        )
    comparison = compare(study, as_given(model, own), as_given(buoy.record, other), model)
    return Validation(
        **{field.name: getattr(comparison, field.name) for field in fields(comparison)},
        data=buoy.description,
        start=comparison.measured.index[0],
        end=comparison.measured.index[-1],
        distance_km=pairing.separation_km(study, study.results.data, buoy.description),
        better_shift_hours=pairing.better_shift(study, model, buoy.record, _PREFIX),
    )
