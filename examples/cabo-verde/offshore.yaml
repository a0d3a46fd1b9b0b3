# The same plants in the sea of a 31-year hindcast at the centre of the archipelago.
extends: site.yaml

site: {name: Cabo Verde offshore, latitude: 16, longitude: -24, depth: 3700}

data:
  scatter: {file: occurrences.csv}
  kind: modelled
  source: WAVEWATCH III, 1979-2009, in Table 2 of Monteiro, Sarmento, Fernandes and Fernandes
  te_from: {tp: 1.0}       # as that paper assumes
