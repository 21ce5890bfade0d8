# yaml-language-server: $schema=../../docs/study.schema.json
name: poisson
command: [FreeFem++-nw, -v, 0, poisson.edp, "{n}", "{degree}"]
refine: { n: [4, 8, 16, 32] }
compare: { degree: [1, 2] }
measure:
  l2: { order: { degree=1: 2, degree=2: 3 } }
timeout: 60
