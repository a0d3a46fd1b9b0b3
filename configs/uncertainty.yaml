# Standard uncertainties, as shares, where the record cannot supply them. They are reportgen's own
# assumptions, not published values, and the report marks them as assumed. The spec's
# `uncertainty` replaces each.
measurement: 0.05         # of the mean power
model: 0.20               # of the mean power, for a model that was not validated
period_conversion: 0.05   # of a period that is estimated from another
interannual: 0.15         # of the annual power, where neither years nor a synthesis tell
power_matrix: 0.10        # of a converter's energy
losses: 0.03

# Pooled over 24 buoys by Kardakaris (2020), for the GHK model; q is in hours here (3 h steps there).
pooled_persistence:
  hm0: {hurst: 0.669, q_hours: 43.383}
  te: {hurst: 0.783, q_hours: 13.896}
