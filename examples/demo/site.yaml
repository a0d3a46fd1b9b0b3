# Ten years of generated sea states: every chapter appears, and nothing is downloaded.
site:
  name: Demonstration site
  latitude: 54.25
  longitude: -10.45
  depth: 60

data:
  demo: {years: 10}

iec: {class: 1}

devices: [aquabuoy, pelamis, rm3]

economics:
  tariff_per_mwh: 330
  demand: [{name: Island community, energy_mwh: 3600}]

report:
  reference: DEMO-001
  revision: A
