# A long mantle of soil on rock: change it, and run `slipfield analyse FILE --report report.html`.
# Units are m, kPa, kN/m³ and degrees.
# A key behind "# " is optional. docs/model-file.md describes them all.
version: 1
title: Residual soil on rock

section:
  infinite:
    angle: 32
    depth: 3 # vertical, down to the rock
    material: soil
    # waterDepth: 2 # below it, water seeps parallel to the slope

# A property is a number, or { distribution, mean, cov }. The distributions are normal, lognormal,
# gumbel and gamma, and with min and max also truncated-normal, beta and uniform.
materials:
  soil:
    unitWeight: 19
    cohesion: { distribution: lognormal, mean: 10, cov: 0.3 }
    frictionAngle: { distribution: lognormal, mean: 32, cov: 0.1 }
    # Scales of fluctuation, across and down. An infinite slope uses the second.
    correlation: { kernel: exponential, scales: [20, 1] }

# seismic: { kh: 0.1, kv: 0 }

stability: { method: infinite-slope }

# The methods are monte-carlo, latin-hypercube, subset (for small probabilities), line-sampling,
# form and fosm. Without this line, only the slope of mean soil is solved.
reliability: { method: monte-carlo, samples: 100000, seed: 1 }
