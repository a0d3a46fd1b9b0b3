"""The spectral text formats that wavespectra reads: SWAN, WAVEWATCH III, Spotter and others."""

import re
import warnings
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

from reportgen.errors import InputError
from reportgen.sources.files import DataFile
from reportgen.sources.reading import Reading, Request

if TYPE_CHECKING:
    from xarray import Dataset


@dataclass(frozen=True)
class _Format:
    label: str
    reader: str
    mark: bytes
    """A pattern for the start of the file."""
    modelled: bool
    options: dict[str, Any] = field(default_factory=dict)


_FORMATS = (
    _Format("SWAN spectra", "swan", rb"\A\s*SWAN\s+\d", True, {"as_site": True}),
    _Format("WAVEWATCH III spectra", "ww3_station", rb"\A\s*'WAVEWATCH III SPECTRA'", True),
    _Format("Spotter spectra", "spotter", rb"varianceDensity_0", False, {"filetype": "csv"}),
    _Format(
        "Spotter spectra", "spotter", rb'"(spotterId|frequencyData)"', False, {"filetype": "json"}
    ),
    _Format("TRIAXYS spectra", "triaxys", rb"TRIAXYS BUOY (DATA )?REPORT", False),
    _Format("Octopus spectra", "octopus", rb"(?i)\nnfreqs,\d+\s+ndir", True),
    _Format("Obscape spectra", "obscape", rb"(?m)^# Columns \[deg\]", False),
    _Format("XWaves spectra", "xwaves", rb"\AMATLAB 5", True),
    _Format("wavespectra JSON", "json", rb'\A\s*\{\s*"coords"', True),
)


def _format(file: DataFile) -> _Format | None:
    return next((known for known in _FORMATS if re.search(known.mark, file.head)), None)


def recognises(file: DataFile) -> bool:
    return _format(file) is not None


def read(file: DataFile, request: Request) -> Reading:
    import wavespectra

    from reportgen.sources.gridded.dataset import read_dataset

    known = _format(file)
    assert known is not None
    if known.reader == "swan":
        _check_swan(file)
    with file.on_disk() as path, warnings.catch_warnings(action="ignore"):
        try:
            dataset = getattr(wavespectra, f"read_{known.reader}")(
                str(path), **known.options
            ).load()
        except Exception as error:  # its readers fail in whatever way the damage leads them
            raise InputError(
                f"{file.name}: looks like {known.label}, but is damaged or cut short "
                f"({type(error).__name__}: {str(error)[:100]}). Export it again."
            ) from None
    if known.reader == "swan" and b"LONLAT" not in file.head:
        dataset = dataset.drop_vars(["lat", "lon"])  # they are metres on a local grid
    return read_dataset(coming_from(dataset), file.name, known.label, request, known.modelled)


def _check_swan(file: DataFile) -> None:
    if not re.search(rb"(?m)^TIME", file.head):
        raise InputError(
            f"{file.name}: a stationary SWAN spectrum has no time. Give its height and period under 'data.sea_state'."
        )
    tail = file.text().rpartition("FACTOR")[2].split("\n")[2:]
    rows = [len(line.split()) for line in tail if re.fullmatch(r"[\s\d-]+", line) and line.strip()]
    frequencies = re.search(rb"[AR]FREQ.*\n\s*(\d+)", file.head)
    if rows and frequencies and (len(rows) < int(frequencies[1]) or len(set(rows)) > 1):
        raise InputError(f"{file.name}: the last spectrum is cut short. Export the file again.")


def coming_from(dataset: "Dataset") -> "Dataset":
    """State wavespectra's convention, which its readers keep but do not always write down."""
    if "dir" in dataset.coords:
        dataset["dir"].attrs = {"standard_name": "sea_surface_wave_from_direction"}
        dataset["efth"].attrs["units"] = "m2 s degree-1"
    return dataset
