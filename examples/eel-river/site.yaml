# NDBC buoy 46022, off northern California: 21 years of hourly spectra.
site:
  name: Eel River
  latitude: 40.72
  longitude: -124.53
  depth: 391.4
  description: >
    The site is that of NDBC buoy 46022, off the coast of northern California and open to the
    North Pacific.

data:
  ndbc: {station: "46022", years: 1996-2016}    # downloaded once, then cached

iec: {class: 1}

devices: [aquabuoy, pelamis, wave-dragon, rm3]

economics:
  discount_rate: 0.08
  tariff_per_mwh: 200      # for illustration
  capacity_mw: 10
