# A cut held by soil nails. The result gives the force of each, and the capacity that limits it.
# Units are m, kPa, kN/m³ and degrees. A key behind "# " is optional.
version: 1
title: A nailed cut

section:
  ground: [[0, 14], [16, 14], [20, 6], [30, 6]]
  bottom: 0
  layers: [{ material: sandy clay }]

materials:
  sandy clay:
    unitWeight: 19
    cohesion: { distribution: lognormal, mean: 8, cov: 0.3 }
    frictionAngle: { distribution: lognormal, mean: 28, cov: 0.1 }
    correlation: { kernel: exponential, scales: [20, 2] }

# Capacities are for one nail, in kN, and bond in kN for each m of it. Any may be a distribution.
# An anchor also has a bondLength and `application: active`; a pile has only a shear.
reinforcement:
  - &nail {
      head: [16.5, 13],
      tail: [9.7, 11.2],
      tensile: 60,
      bond: 9,
      headCapacity: 30,
      spacing: 1.5,
    }
  - { <<: *nail, head: [17.25, 11.5], tail: [10.5, 9.7] }
  - { <<: *nail, head: [18, 10], tail: [11.2, 8.2] }
  - { <<: *nail, head: [18.75, 8.5], tail: [12, 6.7] }
  - { <<: *nail, head: [19.5, 7], tail: [12.7, 5.2] }

lineLoads: [{ x: 12, vertical: 40 }]
# surcharges: [{ from: 2, to: 10, pressure: 10 }]

stability: { method: bishop }
reliability: { method: monte-carlo, samples: 1000, seed: 1 }
