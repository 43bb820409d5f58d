version: 1
title: A c–φ slope in bedded soil (Ming et al. 2024, Table 2, after Cho 2010)
section:
  ground: [[0, 15], [10, 15], [20, 5], [30, 5]]
  bottom: 0
  layers: [{ material: soil }]
materials:
  soil:
    unitWeight: 20
    cohesion: { distribution: lognormal, mean: 10, cov: 0.3 }
    frictionAngle: { distribution: lognormal, mean: 30, cov: 0.2 }
    correlation: { kernel: exponential, scales: [40, 4] }
    crossCorrelation: [{ between: [cohesion, frictionAngle], value: -0.5 }]
    youngsModulus: 100000
    poissonRatio: 0.3
fields: { generator: cholesky, cellSize: [0.25, 0.25] }
stability: { method: strength-reduction, elementSize: 0.25 }
reliability: { method: latin-hypercube, samples: 1000, seed: 1 }
