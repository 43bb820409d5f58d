# A slope that has a length, and so fails at its weakest reach: change it, and run
# `slipfield analyse FILE --report report.html`.
# Units are m, kPa, kN/m³ and degrees; x runs to the right, y up and z along the slope.
# A key behind "# " is optional. docs/methods/three-dimensions.md describes the method.
version: 1
title: A reach of a clay dyke

section:
  ground: [[0, 6], [8, 6], [13, 1], [17, 1]] # left to right, facing either way
  bottom: 0 # the level of the rigid base
  layers: [{ material: clay }]
  length: 46
  ends: rough # which hold the soil fast; smooth ones are planes of symmetry

# A property is a number, or { distribution, mean, cov }.
materials:
  clay:
    unitWeight: 20
    cohesion: { distribution: lognormal, mean: 19, cov: 0.3 } # the undrained strength
    frictionAngle: 0
    # Scales of fluctuation: across, up, and along the slope.
    correlation: { kernel: exponential, scales: [24, 3, 24] }
    # measurements: [{ property: cohesion, x: 7, y: 2, z: 30, value: 12, sd: 1 }]

# seismic: { kh: 0.1 }
# surcharges: [{ from: 2, to: 7, pressure: 15 }]

# This size is quick. Leave it out, and two finer meshes correct FS and pf for their error.
stability: { method: strength-reduction, elementSize: 1 }

# Without this line, only the slope of mean soil is solved.
reliability: { method: monte-carlo, samples: 100, seed: 1 }
