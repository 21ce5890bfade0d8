# yaml-language-server: $schema=../../docs/study.schema.json
name: heat
command: [python3, heat.py, "{n}", "{dt}", "{scheme}"]
refine:
  n: [16, 32, 64, 128]
  dt: [1/100, 1/200, 1/400, 1/800]
compare:
  scheme: [euler, crank-nicolson]
measure:
  l2:
    order: { euler: 1, crank-nicolson: 2 }
    atol: 1e-13 # round-off in a solution of size 1
timeout: 60
