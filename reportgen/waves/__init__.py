"""Wave physics on arrays. SI units, power in kW/m, directions in degrees, coming from."""
