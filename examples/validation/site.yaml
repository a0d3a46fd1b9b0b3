# A wave model held against two years of a buoy. Both are generated, so nothing is downloaded.
site: {name: Validation example, latitude: 54.25, longitude: -10.45, depth: 60}

data:
  demo: {years: 10, step_hours: 1, bias: 0.01, noise: 0.04}
  model:
    name: Demonstration model
    grid_spacing: 50
    frequencies: 36
    directions: 48
    forcing: generated
    bathymetry: generated

validation:
  data:
    demo: {years: 10, step_hours: 1}
    start: 2017-01-01
    end: 2018-12-31

iec: {class: 3}

report:
  sections: [validation, resource, uncertainty]
