version: 1
title: A 10 m loess slope (Li et al. 2019, section 4.2)
section:
  # With H = 10 m: a crest of 1.6H, a face at 1:1, a toe of 0.4H and 0.4H of foundation.
  ground: [[0, 14], [16, 14], [26, 4], [30, 4]]
  bottom: 0
  layers: [{ material: loess }]
materials:
  loess:
    unitWeight: 18
    # The paper states factors of safety and no means. These are the means of its Table 1; the study
    # keeps the friction angle and solves for the cohesion.
    cohesion: { distribution: lognormal, mean: 36, cov: 0.5 }
    frictionAngle: { distribution: normal, mean: 23.4, cov: 0.5 }
    dilationAngle: 0
    youngsModulus: 100000
    poissonRatio: 0.3
    correlation: { kernel: exponential, scales: [40, 1.6] }
fields: { generator: local-average }
stability:
  method: strength-reduction
  solver: limit-analysis
  elementSize: 0.5
  verdictOnly: true
reliability: { method: monte-carlo, samples: 2000, seed: 1 }
