# yaml-language-server: $schema=../model.schema.json
version: 1
title: A cutting in three layers, with a road behind its crest and a canal at its foot
section:
  ground: [[0, 18], [16, 18], [26, 13], [29, 13], [39, 8], [54, 8]]
  bottom: 0
  layers:
    - { material: fill }
    - { material: clay, top: [[0, 15], [54, 12]] }
    - { material: gravel, top: [[0, 6], [30, 4], [54, 4.5]] }
materials:
  fill: { unitWeight: 19, cohesion: 4, frictionAngle: 32 }
  clay: { unitWeight: 19.5, cohesion: 12, frictionAngle: 23 }
  gravel: { unitWeight: 21, cohesion: 0, frictionAngle: 38 }
water:
  piezometricLine: [[0, 14], [22, 12.5], [36, 9.5], [54, 9.5]]
surcharges: [{ from: 4, to: 14, pressure: 20 }]
tensionCrack: { depth: 1 }
stability: { method: morgenstern-price, surface: circular }
