# yaml-language-server: $schema=../model.schema.json
version: 1
title: A slope on a weak seam (Giam and Donald 1989, problem 3)
section:
  ground: [[20, 27.75], [43, 27.75], [67.5, 40], [84, 40]]
  bottom: 20
  layers:
    - { material: soil }
    - { material: seam, top: [[20, 27], [84, 27]] }
    - { material: soil, top: [[20, 26.5], [84, 26.5]] }
materials:
  soil: { unitWeight: 18.84, cohesion: 28.5, frictionAngle: 20 }
  seam: { unitWeight: 18.84, cohesion: 0, frictionAngle: 10 }
water:
  piezometricLine: [[20, 26.5], [84, 26.5]]
stability: { method: spencer, surface: noncircular }
