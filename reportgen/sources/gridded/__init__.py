"""netCDF files, and whatever else opens as an xarray dataset."""
