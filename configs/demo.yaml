# The invented climate behind `data.demo`. It describes no real place.
first_year: 2011
# Monthly mean and deviation follow a·exp(−cos 2π(i/12 + b)) + c, for the northern hemisphere.
hm0: {mean: [0.62, 0.43, 1.45], std: [0.32, 0.43, 0.48], skewness: 0.8, hurst: 0.6, q_hours: 30}
te: {mean: [0.95, 0.43, 7.4], std: [0.22, 0.43, 1.25], skewness: 0.45, hurst: 0.6, q_hours: 24}
correlation: 0.6
direction: {mean: 285, std: 26}
spread: {mean: 32, std: 7}            # degrees, wrapped normal
spectral_width: {mean: 0.32, std: 0.04}
hmax_ratio: {mean: 1.62, std: 0.09}
# An outage and sensor spikes, so that the data chapter has something to show.
outage: {at: 0.34, days: 16}
spikes_at: [0.12, 0.56, 0.81]
