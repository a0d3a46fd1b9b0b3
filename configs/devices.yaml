# The built-in converters. Each has its power matrix, in kW, in matrices/<key>.csv.
# A figure that the source does not give is left out. Costs are in US dollars.

aquabuoy:
  name: AquaBuOY
  kind: point absorber
  source: &paper Monteiro and Sarmento (2025), iRASD Journal of Energy & Environment 6, 59
  period: tp
  cost_per_kw: 800
  cost_range_per_kw: [400, 1000]
  cost_source: &costs Monteiro and Sarmento (2025), from Astariz and Iglesias (2015); not adjusted for inflation
  depth_range: [50, 70]
  width: 6
  length: 6
  spacing: 75
  emissions: [30, 126]   # g CO₂/kWh over the life cycle
  environment: >-
    The emissions are those published for point absorbers in general. Affects navigation and
    fishing, and species in the water column more than Pelamis or Wave Dragon do.
  remark: The matrix's row for 4 m looks shifted by one column; it is used as published.

pelamis:
  name: Pelamis
  kind: articulated floating tube
  source: *paper
  period: tp
  cost_per_kw: 3333
  cost_range_per_kw: [1500, 2500]
  cost_source: *costs
  depth_range: [50, 70]
  width: 3.5
  length: 150
  spacing: 400
  emissions: [20, 44]
  environment: Affects navigation and fishing.

wave-dragon:
  name: Wave Dragon
  kind: overtopping device
  source: *paper
  period: tp
  cost_per_kw: 2400
  cost_range_per_kw: [1500, 2500]
  cost_source: *costs
  depth_range: [25, 40]
  width: 260
  length: 150
  spacing: 750
  emissions: [13, 28]
  environment: Affects navigation and fishing, with a moderate effect on species in the water column.

rm3:
  name: RM3
  kind: US reference model 3
  source: &sam The wave energy converter library of NREL's System Advisor Model
  period: te

rm5:
  name: RM5
  kind: US reference model 5
  source: *sam
  period: te

rm6:
  name: RM6
  kind: US reference model 6
  source: *sam
  period: te
