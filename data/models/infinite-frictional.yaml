version: 1
title: A cohesive-frictional infinite slope in an earthquake (Zhu et al. 2025, section 2.2)
section:
  infinite: { angle: 30, depth: 5, material: soil, cells: 100 }
materials:
  soil:
    unitWeight: 17
    # The paper gives these moments but no distributions; lognormal is our choice.
    cohesion: { distribution: lognormal, mean: 10, cov: 0.3 }
    tanFrictionAngle: { distribution: lognormal, mean: 0.5774, cov: 0.3 }
    correlation: { kernel: exponential, scales: [5, 5] }
seismic: { kh: 0.1, kv: 0 }
stability: { method: infinite-slope }
reliability: { method: monte-carlo, samples: 5000, seed: 1 }
