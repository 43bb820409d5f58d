# A slope to start from: change it, and run `slipfield analyse FILE --report report.html`.
# Units are m, kPa, kN/m³ and degrees; x runs to the right and y up.
# A key behind "# " is optional. docs/model-file.md describes them all.
version: 1
title: A cutting in two clays

section:
  ground: [[0, 15], [12, 15], [30, 6], [42, 6]] # left to right, facing either way
  bottom: 0 # the level of the rigid base
  layers: # top down; each after the first has a top line
    - { material: soft clay }
    - { material: stiff clay, top: [[0, 4], [42, 3]] }

# A property is a number, or { distribution, mean, cov }. The distributions are normal, lognormal,
# gumbel and gamma, and with min and max also truncated-normal, beta and uniform.
materials:
  soft clay:
    unitWeight: 19
    cohesion: { distribution: lognormal, mean: 6, cov: 0.3 }
    frictionAngle: { distribution: lognormal, mean: 22, cov: 0.15 }
    # Scales of fluctuation, across and up. Without them, one value holds throughout the material.
    correlation: { kernel: exponential, scales: [20, 2] }
    crossCorrelation: [{ between: [cohesion, frictionAngle], value: -0.3 }]
    # measurements: [{ property: cohesion, x: 20, y: 7, value: 9, sd: 1 }]
  stiff clay:
    unitWeight: 20
    cohesion: 25
    frictionAngle: 26

water:
  piezometricLine: [[0, 11], [30, 6], [42, 6]] # above the ground it is a pond

# seismic: { kh: 0.1, kv: 0 }
# surcharges: [{ from: 2, to: 10, pressure: 15 }]
tensionCrack: { depth: 1, waterDepth: 0 }

# The methods are ordinary, bishop, janbu, janbu-corrected, spencer and morgenstern-price.
stability: { method: bishop, surface: circular }

# The methods are monte-carlo, latin-hypercube, subset (for small probabilities), line-sampling,
# form and fosm. Without this line, only the slope of mean soil is solved.
reliability: { method: monte-carlo, samples: 5000, seed: 1 }
