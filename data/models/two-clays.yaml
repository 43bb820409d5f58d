# Two undrained clays in a slope 24 m high (Jiang, Wei, Yao and Yang 2016). The paper gives the
# geometry in a figure alone; these coordinates give its 486 and 370 cells.
version: 1
title: Two clays
section:
  ground: [[0, 28], [40, 28], [72, 4], [80, 4]]
  bottom: 0
  layers: [{ material: upper }, { material: lower, top: [[0, 10], [80, 10]] }]
materials:
  upper:
    unitWeight: 19
    cohesion: { distribution: lognormal, mean: 120, cov: 0.3 }
    frictionAngle: 0
    correlation: { kernel: gaussian, scales: [40, 4] }
  lower:
    unitWeight: 19
    cohesion: { distribution: lognormal, mean: 160, cov: 0.3 }
    frictionAngle: 0
    correlation: { kernel: gaussian, scales: [40, 4] }
fields: { cellSize: [4, 0.5] }
stability: { method: bishop, surface: circular, trialSurfaces: 7056, refine: false }
reliability: { method: subset, samples: 2000, seed: 1 }
