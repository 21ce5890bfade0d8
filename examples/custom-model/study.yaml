# yaml-language-server: $schema=../../docs/study.schema.json
name: custom model
case: advection
refine: { n: [24, 32, 48] }
compare: { model: [./midpoint.js, acdi] }
parameters: { grid: 4, epsilon: 1 }
measure:
  l1:
