# Ten years of generated sea states: every chapter appears, and nothing is downloaded.
site:
  name: Demonstration site
  latitude: 54.25
  longitude: -10.45
  depth: 60

data:
  demo: {years: 10}

iec: {class: 1}

report:
  reference: DEMO-001
  revision: A
