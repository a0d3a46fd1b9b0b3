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
  files: ../../../shared/data/ndbc-46022-spectra/*.txt.gz

iec: {class: 1}

devices: [aquabuoy, pelamis, wave-dragon, rm3]

economics:
  discount_rate: 0.08
  tariff_per_mwh: 200      # for illustration
  capacity_mw: 10
