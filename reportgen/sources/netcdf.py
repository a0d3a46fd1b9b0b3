"""netCDF files, through their CF metadata."""

import warnings
from typing import TYPE_CHECKING

from reportgen.errors import InputError
from reportgen.sources.files import DataFile
from reportgen.sources.reading import Reading, Request
from reportgen.sources.text_spectra import coming_from

if TYPE_CHECKING:
    from xarray import Dataset


def recognises(file: DataFile) -> bool:
    return file.head.startswith((b"CDF\x01", b"CDF\x02", b"CDF\x05", b"\x89HDF"))


def read(file: DataFile, request: Request) -> Reading:
    import xarray as xr

    from reportgen.sources.gridded.dataset import read_dataset

    with file.on_disk() as path, warnings.catch_warnings():
        warnings.simplefilter("ignore", xr.SerializationWarning)
        try:
            with xr.open_dataset(
                path, engine="netcdf4", decode_timedelta=False, cache=False
            ) as dataset:
                _refuse_truncated(file, path.stat().st_size, dataset)
                return read_dataset(_standardised(dataset), file.name, "netCDF", request)
        except (OSError, RuntimeError, OverflowError, ValueError) as error:
            cause = str(error).replace(str(path), file.base_name).partition(". ")[0]
            raise InputError(
                f"{file.name}: the netCDF file is damaged, cut short or laid out in a way that "
                f"reportgen cannot read ({cause}). Download it again, or export the point as CSV."
            ) from None


def _refuse_truncated(file: DataFile, size: int, dataset: "Dataset") -> None:
    """The library reads the missing end of a classic file as zeros, without complaint."""
    numeric = [variable for variable in dataset.variables.values() if variable.dtype.kind in "fiuM"]
    needed = sum(
        variable.size * variable.encoding.get("dtype", variable.dtype).itemsize
        for variable in numeric
    )
    if file.head.startswith(b"CDF") and size < needed:
        raise InputError(
            f"{file.name}: the file is cut short, at {size:,} of over {needed:,} bytes. Download it again."
        )


def _standardised(dataset: "Dataset") -> "Dataset":
    """SWAN's and WWM's own layouts, which carry too little metadata, in wavespectra's."""
    if {"density", "frequency", "direction"} <= set(dataset.variables):
        from wavespectra.input.ncswan import from_ncswan as convert
    elif {"AC", "SPSIG", "SPDIR"} <= set(dataset.variables):
        from wavespectra.input.wwm import from_wwm as convert
    else:
        return dataset
    return coming_from(
        convert(
            dataset.chunk(
                {str(dataset["time" if "time" in dataset else "ocean_time"].dims[0]): 1000}
            )
        )
    )
