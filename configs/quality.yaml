# Quality control. QARTOD leaves the limits to the operator; these are reportgen's own, chosen so
# that the faults in public buoy records go and their storm peaks stay. `data.quality` replaces
# the first five.

min_hm0: 0.1          # m; but never above `calm_share` of the median, so calm sites keep their calms
max_hm0: 20           # m
max_steepness: 0.143  # Hm0 over the deep-water wavelength of Tz: 1/7, at which a wave breaks
spike_ratio: 1.75     # against neighbours up to an hour away; the excess grows with √hours beyond
flat_line_hours: 12

calm_share: 0.05
spike_least_step: 0.5       # m; smaller jumps are left alone
spike_reach_hours: 6        # neighbours farther away say nothing about a spike
flat_line_records: 6
coarse_rounding: 0.03       # where the rounding is over this share of the height,
coarse_flat_line_factor: 4  # a true height repeats for longer

period_range: [1, 35]       # s
hmax_ratio_range: [1, 3]    # Hmax over Hm0

# Steepest sea that a contour or a synthetic series may hold, defined as `max_steepness` is.
design_steepness: 0.1
# Hm0 over depth beyond which a value is flagged as limited by breaking, and the same for Hmax.
breaking_hm0_ratio: 0.6
breaking_hmax_ratio: 0.78

# A calendar month counts towards an annual figure with this many days of data over all years.
least_days_per_month: 7
# One month of one year gets a mean of its own with this share of its hours observed.
least_month_coverage: 0.3
