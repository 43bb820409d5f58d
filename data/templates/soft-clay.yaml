# An embankment just after it is built on soft clay, with a sheet of geotextile beneath it.
# Units are m, kPa, kN/m³ and degrees. A key behind "# " is optional.
version: 1
title: An embankment on soft clay

section:
  ground: [[0, 15.5], [14, 15.5], [22, 12], [40, 12]]
  bottom: 0
  layers:
    - { material: fill }
    - { material: soft clay, top: [[0, 12]] }
    - { material: sand, top: [[0, 3]] }

materials:
  fill: { unitWeight: 19, cohesion: 2, frictionAngle: 34 }
  # The clay has not yet consolidated under the fill, so its strength grows from its own top.
  # For the long term, give it `shansep: { ratio, exponent }` in place of these four keys.
  soft clay:
    unitWeight: 16
    cohesion: { distribution: lognormal, mean: 8, cov: 0.25 }
    frictionAngle: 0
    cohesionGradient: 1.2
    cohesionDatum: top
    correlation: { kernel: exponential, scales: [30, 2] }
  sand:
    unitWeight: 18
    saturatedUnitWeight: 20
    cohesion: 0
    frictionAngle: 35
    piezometricLine: [[0, 13]] # its own water, which is artesian

water:
  piezometricLine: [[0, 11.5]]

reinforcement:
  - { head: [21.5, 12.1], tail: [0, 12.1], tensile: 80, bond: 25, headCapacity: 0 }
# surcharges: [{ from: 1, to: 12, pressure: 10 }]

stability: { method: bishop }
reliability: { method: monte-carlo, samples: 1000, seed: 1 }
