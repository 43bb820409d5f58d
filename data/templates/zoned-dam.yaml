# An earth dam with a clay core, under steady seepage: change it, and run
# `slipfield analyse FILE --report report.html`.
# Units are m, kPa, kN/m³ and degrees, with conductivity in m/s.
# A key behind "# " is optional. docs/model-file.md describes them all.
version: 1
title: A zoned dam under steady seepage

section:
  ground: [
    [0, 5],
    [10, 5],
    [55, 20],
    [61, 20],
    [91, 5],
    [105, 5],
  ] # left to right, facing either way
  bottom: 0 # the level of the rigid base
  layers: # each lies below its top, and a later one covers an earlier one
    - { material: shell }
    - { material: core, top: [[47, 5], [56, 19.5], [60, 19.5], [69, 5]] }
    - { material: foundation, top: [[0, 5]] }

# A property is a number, or { distribution, mean, cov }. Steady flow needs only a conductivity.
materials:
  shell:
    unitWeight: 20
    cohesion: 2
    frictionAngle: { distribution: lognormal, mean: 34, cov: 0.1 }
    conductivity: 2.0e-6
  core:
    unitWeight: 19
    cohesion: { distribution: lognormal, mean: 10, cov: 0.3 }
    frictionAngle: 24
    conductivity: 2.0e-7 # horizontal; it may be random too
    conductivityRatio: 0.25 # vertical over horizontal
  foundation:
    unitWeight: 19
    cohesion: { distribution: lognormal, mean: 8, cov: 0.3 }
    frictionAngle: { distribution: lognormal, mean: 23, cov: 0.15 }
    conductivity: 1.0e-7
    # Scales of fluctuation, across and up. Without them, one value holds throughout the material.
    correlation: { kernel: exponential, scales: [30, 3] }

water:
  # Ground that is not listed is a seepage face, and the sides and the base are sealed.
  # Others are { on: left, level }, { on: bottom, from, to, drain: true } and { ..., sealed: true }.
  # rise: { distribution: normal, mean: 0, sd: 0.5 } # raises every level, in m
  boundaries:
    - { on: ground, from: 0, to: 58, level: 18 } # the reservoir
    - { on: ground, from: 58, to: 105, level: 6 } # the tailwater

stability: { method: spencer, surface: circular }

# Without this line, only the slope of mean soil is solved.
reliability: { method: monte-carlo, samples: 500, seed: 1 }
