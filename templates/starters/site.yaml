# A reportgen site spec. Paths start from this file's folder.
# `reportgen check` says how the data will be read; `reportgen schema` lists every key.

site:
  name: {{ name | quoted }}
  latitude: {{ position.latitude | round(4) if position else "" }}     # degrees north, such as 40.72 or 40°43.2'N
  longitude: {{ position.longitude | round(4) if position else "" }}    # degrees east; west is negative
  depth:        # mean water depth, m

data:
{% if patterns %}
  files:
  {% for pattern in patterns %}
    - {{ pattern | quoted }}
  {% endfor %}
{% else %}
  files:        # a path, a glob such as "buoy/*.csv", or a list
  # Or, in place of files:
  # ndbc: {station: "46022", years: 1996-2016}
  # sea_state: {hm0: 2.0, tp: 10.0}
  # demo: {years: 10}
{% endif %}
{% if data %}
  # {{ data.formats | join(", ") }}: {{ data.records }} {{ data.kind }} sea states, {{ data.start.date() }} to {{ data.end.date() }}.
  {% for use in data.columns[:20] %}
  #   {{ use.variable }} from {{ use.column | quoted }} ({{ use.note }})
  {% endfor %}
{% endif %}
{% if problem %}
  # The files cannot be read yet:
  {% for line in (problem | wordwrap(90)).splitlines() %}
  #   {{ line }}
  {% endfor %}
{% endif %}
  # kind: measured           # or modelled
  # source: Who provided the data
  # timezone: Europe/Lisbon  # of times that carry no zone; otherwise UTC
  # day_first: true          # where dates such as 01/02/2020 are ambiguous

iec: {class: 1}              # 1 reconnaissance, 2 feasibility, 3 design

# extremes: {return_periods: [1, 25, 50, 100]}
# access: {limits: [1.5, 2.0], durations_hours: [12, 24]}

# For a feasibility study. `reportgen devices` lists the built-in converters.
# devices: [aquabuoy, pelamis]
# economics: {discount_rate: 0.08, lifetime_years: 20, tariff_per_mwh: 200}

# report: {client: Their name, author: Your name, audience: technical}
