# A bank whose reservoir is drawn down: change it, and run
# `slipfield analyse FILE --report report.html`.
# Units are m, kPa, kN/m³ and degrees, with conductivity in m/s and time in days.
# A key behind "# " is optional. docs/model-file.md describes them all.
version: 1
title: A reservoir bank in drawdown

section:
  ground: [[0, 15], [15, 15], [35, 5], [45, 5]] # left to right, facing either way
  bottom: 0 # the level of the rigid base
  layers: [{ material: silt }]

# A property is a number, or { distribution, mean, cov }.
materials:
  silt:
    unitWeight: 19
    cohesion: { distribution: lognormal, mean: 10, cov: 0.3 }
    frictionAngle: { distribution: lognormal, mean: 28, cov: 0.15 }
    conductivity: { distribution: lognormal, mean: 2.0e-6, cov: 0.5 } # saturated
    vanGenuchtenA: 20 # in kPa
    vanGenuchtenN: 1.6
    saturatedWaterContent: 0.4
    residualWaterContent: 0.05
    # Scales of fluctuation, across and up. Without them, one value holds throughout the material.
    correlation: { kernel: exponential, scales: [20, 4] }

water:
  # rain: [[0, 0], [4, 20], [8, 0]] # [day, mm a day]
  reservoir:
    levels: [[0, 14], [8, 6]] # [day, level]; seepage starts steady, and the last level holds
    days: [0, 2, 4, 6, 8, 12, 20] # on which stability is found

stability: { method: bishop, surface: circular }

# Failure is on any of the days. Without this line, only the slope of mean soil is solved.
reliability: { method: monte-carlo, samples: 500, seed: 1 }
