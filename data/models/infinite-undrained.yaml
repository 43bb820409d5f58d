version: 1
title: An undrained infinite slope in an earthquake (Zhu et al. 2025, section 1.2)
section:
  infinite: { angle: 30, depth: 2.5, material: clay, cells: 100 }
materials:
  clay:
    unitWeight: 20
    cohesion: { distribution: lognormal, mean: 25, cov: 0.1 }
    cohesionGradient: 0.2
    frictionAngle: 0
    correlation: { kernel: exponential, scales: [2.5, 2.5] }
seismic: { kh: 0.1, kv: 0 }
stability: { method: infinite-slope }
reliability: { method: monte-carlo, samples: 5000, seed: 1 }
