# A slope under an earthquake record. The result has its yield acceleration, and how far it slides.
# Units are m, kPa, kN/m³ and degrees. A key behind "# " is optional.
version: 1
title: A slope under a record

section:
  ground: [[0, 20], [25, 20], [47, 9], [65, 9]]
  bottom: 0
  layers: [{ material: clay }]

materials:
  clay:
    unitWeight: 20
    cohesion: { distribution: lognormal, mean: 8, cov: 0.3 }
    frictionAngle: { distribution: lognormal, mean: 26, cov: 0.1 }
    correlation: { kernel: exponential, scales: [20, 2] }

water:
  piezometricLine: [[0, 13], [47, 9], [65, 9]]

seismic:
  # With no record, Bray and Travasarou's estimate needs only these three numbers.
  # scenario: { period: 0.2, spectralAcceleration: 0.7, magnitude: 7 }
  # This pulse is made up. Put the path of your own PEER AT2 or two-column file in its place.
  record:
    step: 0.04 # s
    accelerations: [
      # g
      0,
      0.01,
      0.02,
      0.02,
      0.02,
      0.02,
      0.02,
      0.03,
      0.03,
      0.03,
      0.01,
      -0.02,
      -0.06,
      -0.09,
      -0.11,
      -0.11,
      -0.09,
      -0.05,
      -0.01,
      0.03,
      0.04,
      0.06,
      0.08,
      0.12,
      0.17,
      0.23,
      0.25,
      0.21,
      0.11,
      -0.03,
      -0.17,
      -0.28,
      -0.32,
      -0.30,
      -0.24,
      -0.17,
      -0.13,
      -0.11,
      -0.10,
      -0.05,
      0.05,
      0.18,
      0.32,
      0.41,
      0.42,
      0.34,
      0.19,
      0.04,
      -0.09,
      -0.16,
      -0.18,
      -0.17,
      -0.16,
      -0.16,
      -0.17,
      -0.18,
      -0.16,
      -0.11,
      -0.02,
      0.07,
      0.14,
      0.17,
      0.16,
      0.12,
      0.07,
      0.03,
      0.01,
      0,
      -0.01,
      -0.01,
      -0.02,
      -0.04,
      -0.04,
      -0.05,
      -0.04,
      -0.02,
      -0.01,
      0,
      0.01,
      0.02,
      0.01,
      0.01,
      0.01,
      0,
      0,
      0,
      0,
      0,
      0,
      0,
      0,
    ]

stability: { method: spencer }

# pf is the probability of sliding further than this, in m.
reliability: { method: monte-carlo, samples: 200, failure: { displacement: 0.1 } }
