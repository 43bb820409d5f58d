# A cut in a closely jointed rock mass, which fails through the mass and not along one joint.
# Units are m, kPa, kN/m³ and degrees. A key behind "# " is optional.
version: 1
title: A rock slope

section:
  ground: [[0, 55], [40, 55], [70, 15], [100, 15]]
  bottom: 0
  layers: [{ material: mudstone }]

materials:
  # For rockfill, use `powerLaw: { a, b }` in place of hoekBrown.
  mudstone:
    unitWeight: 24
    hoekBrown:
      intactStrength: { distribution: lognormal, mean: 15000, cov: 0.3 } # kPa
      gsi: { distribution: normal, mean: 32, sd: 4 }
      mi: 8
      disturbance: 0.7
    correlation: { kernel: exponential, scales: [60, 15] }

water:
  piezometricLine: [[0, 32], [45, 27], [70, 15], [100, 15]]

# tensionCrack: { depth: 3 }
# seismic: { kh: 0.1 }

stability: { method: bishop }
reliability: { method: monte-carlo, samples: 500, seed: 1 }
