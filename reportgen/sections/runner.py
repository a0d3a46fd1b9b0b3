"""Decides which sections can run, and runs them."""

from reportgen.constants import GRAVITY, HOURS_PER_YEAR, WATER_DENSITY
from reportgen.cores import steady_arithmetic
from reportgen.errors import InputError, UnsuitableData
from reportgen.glossary import VARIABLES
from reportgen.progress import announce
from reportgen.record.assembly import load_dataset
from reportgen.sections.catalogue import SECTIONS, module
from reportgen.sections.iec.analysis import judge
from reportgen.sections.study import Place, Results, Study
from reportgen.sources.reading import Request
from reportgen.spec.loading import Project


@steady_arithmetic()
def open_study(project: Project) -> Study:
    """Read the data, and validate or extend them where the spec asks."""
    spec, site = project.spec, project.spec.site
    if spec.points:
        raise InputError(
            "The spec lists 'points'. Build it with the command, or with reportgen.build_many."
        )
    data = spec.data.model_copy(update={"kind": "modelled"}) if spec.validation else spec.data
    dataset = load_dataset(
        Request(data, site, project.folder, "data", spec.report.seed, project.offline)
    )
    if project.is_point and dataset.description.points == 1:
        raise InputError(
            "'points' needs data with many positions, such as a netCDF grid, and these have one. Use 'site'."
        )
    place = Place(site.name, site.latitude, site.longitude, site.depth)
    results = Results(place, dataset.description, dataset.record, warnings=list(dataset.warnings))
    study = Study(spec, project.folder, results, list(dataset.inputs), project.offline)
    _state_data_assumptions(study)
    for section in SECTIONS:
        if section.sets_basis and section.has_subject(spec):
            announce(f"Analysing: {section.name}")
            setattr(results, section.name, module(section.name, "analysis").analyse(study))
    return study


def plan(study: Study) -> dict[str, str | None]:
    """For each section that is wanted, why it cannot run, or None where it can."""
    with_subject = {section.name for section in SECTIONS if section.has_subject(study.spec)}
    wanted = set(study.spec.report.sections or with_subject)
    for section in reversed(SECTIONS):
        if section.name in wanted:
            wanted |= with_subject.intersection(section.after)
    return {
        section.name: next(filter(None, (need(study) for need in section.needs)), None)
        for section in SECTIONS
        if section.name in wanted
    }


@steady_arithmetic()
def run_sections(study: Study) -> Results:
    results = study.results
    for name, reason in plan(study).items():
        if reason is None and getattr(results, name) is None:
            announce(f"Analysing: {name}")
            assumed = len(results.assumptions)
            try:
                setattr(results, name, module(name, "analysis").analyse(study))
            except UnsuitableData as error:
                reason = str(error)
                del results.assumptions[assumed:]
        if reason:
            results.skipped[name] = reason
    results.iec = judge(study)
    return results


def _state_data_assumptions(study: Study) -> None:
    spec, description = study.spec, study.results.data
    study.assume("Site", "Water depth", f"{spec.site.depth:g} m", True)
    study.assume("Site", "Density of sea water", f"{WATER_DENSITY:,g} kg/m³", False)
    study.assume("Site", "Acceleration of gravity", f"{GRAVITY} m/s²", False)
    study.assume("Site", "Length of a year", f"{HOURS_PER_YEAR:,g} h", False)
    study.assume(
        "Study",
        "IEC class required",
        str(spec.iec.required_class),
        spec.iec.given("required_class"),
    )
    study.assume(
        "Study", "Seed of the random draws", str(spec.report.seed), spec.report.given("seed")
    )
    if description.form == "series" and not description.demo:
        study.assume("Data", "Kind of data", description.kind, spec.data.given("kind"))
    if description.derived.j_share:
        shape = {"jonswap": "JONSWAP, γ = 3.3"}.get(spec.data.spectrum, "Pierson-Moskowitz")
        study.assume("Data", "Spectral shape", shape, spec.data.given("spectrum"))
    for conversion in description.derived.te:
        name = f"Energy period over {VARIABLES[conversion.period].name}"
        study.assume("Data", name, f"{conversion.factor:g}", conversion.given)
    if description.quality:
        labels = {
            "min_hm0": ("Lowest height kept", "m"),
            "max_hm0": ("Highest height kept", "m"),
            "max_steepness": ("Greatest steepness kept", ""),
            "spike_ratio": ("Spike, as a multiple of both neighbours", ""),
            "flat_line_hours": ("Longest unchanging height", "h"),
        }
        for key, (name, unit) in labels.items():
            value = f"{description.quality.limits[key]:.3g} {unit}".strip()
            study.assume("Quality control", name, value, spec.data.quality.given(key))
