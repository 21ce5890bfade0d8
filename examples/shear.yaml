# yaml-language-server: $schema=../docs/study.schema.json
name: drop in shear
case: shear
refine: { n: [32, 48, 64] }
compare: { model: [acdi, cdi] }
parameters: { skew: 1/20 }
measure:
  l1:
snapshots: true
