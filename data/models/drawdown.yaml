version: 1
title: A reservoir bank drawn down at 1.8 m a day (Deng et al. 2025, section 2)
section:
  # The paper gives the height, gradient and foundation; crest and toe of 10 m are our choice.
  ground: [[0, 20], [10, 20], [30, 10], [40, 10]]
  bottom: 0
  layers: [{ material: soil }]
materials:
  soil:
    unitWeight: 20
    cohesion: { distribution: lognormal, mean: 5, cov: 0.3 }
    frictionAngle: { distribution: lognormal, mean: 30, cov: 0.2 }
    conductivity: { distribution: lognormal, mean: 1.16e-6, cov: 0.6 }
    vanGenuchtenA: { distribution: lognormal, mean: 28.44, cov: 0.4 }
    vanGenuchtenN: { distribution: lognormal, mean: 1.72, cov: 0.2 }
    saturatedWaterContent: 0.5
    residualWaterContent: 0.035
    # The paper's correlation lengths of 30 and 3 m, times √π.
    correlation: { kernel: gaussian, scales: [53.17, 5.317] }
    crossCorrelation:
      - { between: [cohesion, frictionAngle], value: -0.5 }
      - { between: [vanGenuchtenA, vanGenuchtenN], value: -0.25 }
water:
  reservoir:
    levels: [[0, 19], [5, 10]]
    days: [0, 1, 2, 3, 5, 8, 11, 15, 22, 30]
fields: { generator: karhunen-loeve, terms: 10 }
stability: { method: morgenstern-price, surface: circular }
reliability: { method: latin-hypercube, samples: 200, seed: 1 }
