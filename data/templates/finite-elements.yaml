# A slope solved by strength reduction, which assumes no shape of slip surface: change it, and run
# `slipfield analyse FILE --report report.html`.
# Units are m, kPa, kN/m³ and degrees; x runs to the right and y up.
# A key behind "# " is optional. docs/model-file.md describes them all.
version: 1
title: An undrained clay slope

section:
  ground: [[0, 8], [12, 8], [22, 3], [32, 3]] # left to right, facing either way
  bottom: 0 # the level of the rigid base
  layers: [{ material: clay }]

# A property is a number, or { distribution, mean, cov }.
materials:
  clay:
    unitWeight: 20
    cohesion: { distribution: lognormal, mean: 20, cov: 0.3 } # the undrained strength
    frictionAngle: 0
    # cohesionGradient: 1 # kPa for each metre below ground
    # Scales of fluctuation, across and up. Without them, one value holds throughout the material.
    correlation: { kernel: exponential, scales: [20, 2] }

# seismic: { kh: 0.1, kv: 0 }
# surcharges: [{ from: 2, to: 8, pressure: 15 }]

# This size is quick. Leave it out, and the mesh refines itself and corrects FS and pf for its error.
stability: { method: strength-reduction, elementSize: 0.5 }

# Without this line, only the slope of mean soil is solved.
reliability: { method: monte-carlo, samples: 500, seed: 1 }
