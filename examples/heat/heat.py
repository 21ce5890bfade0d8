"""Solves u_t = u_xx on [0, 1] with insulated ends, and prints the error against exp(-pi^2 t) cos(pi x).

    python3 heat.py CELLS DT euler|crank-nicolson

With BREAK_BOUNDARY=1 in the environment, the ends get a condition that is only of first order.
"""

import math
import os
import sys

END = 0.1
n, dt, scheme = int(sys.argv[1]), float(sys.argv[2]), sys.argv[3]
theta = {"euler": 1.0, "crank-nicolson": 0.5}[scheme]  # the weight of the new time level
r = dt * n * n

# The ghost beyond an end mirrors the end's neighbour, which doubles their coupling.
# The tempting "ghost = end" moves the wall by half a cell.
coupling = 1 if os.environ.get("BREAK_BOUNDARY") == "1" else 2
left = [0] + [1] * (n - 1) + [coupling]
right = left[::-1]


def exact(t):
    return [math.exp(-math.pi**2 * t) * math.cos(math.pi * i / n) for i in range(n + 1)]


def step(u):
    """(1 - theta r L) u_new = (1 + (1 - theta) r L) u, by the Thomas algorithm."""
    padded = [0] + u + [0]
    c, d = [0], [0]
    for i in range(n + 1):
        second_difference = left[i] * (padded[i] - u[i]) + right[i] * (padded[i + 2] - u[i])
        below, above = theta * r * left[i], theta * r * right[i]
        pivot = 1 + below + above - below * c[-1]
        c.append(above / pivot)
        d.append((u[i] + (1 - theta) * r * second_difference + below * d[-1]) / pivot)
    for i in range(n, 0, -1):
        d[i] += c[i] * d[i + 1]
    return d[1:]


u = exact(0)
for _ in range(round(END / dt)):
    u = step(u)

errors = [a - b for a, b in zip(u, exact(END))]
print(f"l2 = {math.sqrt(sum(e * e for e in errors) / len(errors))}")
