import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { arithmetic, largest, scalar, shift, total } from "../stencil/expression.ts";
import { Lattice } from "../stencil/lattice.ts";
import { HALO } from "../stencil/layout.ts";
import { math } from "../stencil/math.ts";
import { Engine } from "./engine.ts";

/** The meaning of an expression at one index, by walking its tree. */
function walker(lattice) {
  const seen = new Map();
  const visit = (expr, index) => {
    if (expr.op === "scalar") return expr.value;
    if (expr.op === "field") return lattice.view(expr)[index];
    if (expr.op === "shift")
      return walk(expr.of, index + expr.by * lattice.stride[lattice.axes[expr.direction]]);
    if (expr.op === "largest") return Math.max(...everywhere(expr.of));
    if (expr.op === "total") return everywhere(expr.of).reduce((a, b) => a + b);
    return arithmetic[expr.op](walk(expr.of ?? expr.left, index), walk(expr.right ?? 0, index));
  };
  const walk = (expr, index) => {
    if (typeof expr === "number") return expr;
    const values = seen.get(expr) ?? seen.set(expr, []).get(expr);
    const key = expr.op === "largest" || expr.op === "total" ? 0 : index;
    values[key] ??= visit(expr, index);
    return values[key];
  };
  const everywhere = (expr) => {
    const values = [];
    lattice.forEach(0, (index) => values.push(walk(expr, index)));
    return values;
  };
  return everywhere;
}

function filled(lattice, options, value) {
  const field = lattice.field(options);
  const view = lattice.view(field);
  lattice.forEach(HALO, (index) => {
    view[index] = value(index);
  });
  return field;
}

// Each step builds on earlier ones, so values are shared, at many offsets. All stay of order one.
const STEPS = [
  (a, b) => math`(${a} + ${b}) / 2`,
  (a, b) => math`${a} / 4 - ${b} * 0.7`,
  (a, b) => math`-${a} * ${b} / (1 + abs(${a}))`,
  (a, b) => math`${a} / (-2 - ${b}^2)`,
  (a, b) => math`sqrt(${a}^2 + ${b}^2 + 0.1) - 1`,
  (a, b) => math`log(0.3 + ${a}^2) / 2 + 0 * ${b}`,
  (a, b) => math`max(${a}, -${b}) - min(0.5, 2 * ${b}) / 8`,
  (a, b, lattice) => math`${a} / (1 + abs(${largest(b)})) + ${total(b)} / ${lattice.points}`,
];

const step = fc.record({
  kind: fc.oneof({ weight: 12, arbitrary: fc.nat(STEPS.length - 2) }, fc.constant(STEPS.length - 1)),
  back: fc.tuple(fc.nat(3), fc.nat(8)),
  direction: fc.nat(2),
  by: fc.integer({ min: -2, max: 2 }),
});
const program = fc.array(step, { minLength: 1, maxLength: 24, size: "max" });
const counts = fc.oneof(
  { weight: 9, arbitrary: fc.array(fc.integer({ min: 1, max: 7 }), { minLength: 1, maxLength: 3 }) },
  fc.tuple(fc.integer({ min: 510, max: 530 }), fc.integer({ min: 1, max: 3 })),
);

describe("the compiler", () => {
  it("agrees with a walk of the tree on random expressions", () => {
    const property = fc.property(program, counts, (steps, counts) => {
      const lattice = new Lattice(counts);
      const knob = scalar(0.3);
      const moving = filled(lattice, {}, (k) => Math.sin(k * k));
      const leaves = [1.5, knob, filled(lattice, { fixed: true }, (k) => Math.cos(7 * k * k)), moving];
      const pool = leaves.map((expr) => ({ expr, reach: 0 }));
      for (const { kind, back, direction, by } of steps) {
        const [a, b] = back.map((distance) => pool.at(-1 - (distance % pool.length)));
        const moved = b.reach + Math.abs(by) <= HALO ? by : 0;
        const expr = STEPS[kind](a.expr, shift(b.expr, direction % counts.length, moved), lattice);
        pool.push({ expr, reach: Math.max(a.reach, b.reach + Math.abs(moved)) });
      }
      const assignments = pool.slice(-3).map(({ expr }) => [lattice.field(), expr]);
      const kernel = new Engine(lattice).kernel(assignments, [largest(pool.at(-1).expr)]);
      // The second sweep must notice all that has changed, and nothing may linger from the first.
      for (const value of [0.3, -0.8]) {
        knob.value = value;
        lattice.view(moving).set(lattice.view(moving).map((x) => x * value));
        const [reduced] = kernel();
        const expected = walker(lattice);
        for (const [field, expr] of assignments) {
          const got = lattice.read(field);
          const errors = expected(expr).map((x, k) => Math.abs(x - got[k]));
          expect(Math.max(...errors)).toBeLessThan(1e-12);
        }
        expect(reduced).toBeCloseTo(Math.max(...expected(pool.at(-1).expr)), 11);
      }
    });
    fc.assert(property, { seed: 1, numRuns: 200 });
  });

  it("takes logarithms to round-off over the whole range", () => {
    const lattice = new Lattice([4001]);
    const inputs = Float64Array.from({ length: 4001 }, (_, k) =>
      k % 2 ? 10 ** ((k - 2000) * 0.151) : 0.5 + k / 2000,
    );
    const x = lattice.field();
    lattice.write(x, inputs);
    const logs = lattice.read(new Engine(lattice).compute(math`log(${x})`));
    for (const [k, input] of inputs.entries()) {
      expect(Math.abs(logs[k] - Math.log(input))).toBeLessThanOrEqual(
        3 * Number.EPSILON * Math.abs(Math.log(input)),
      );
    }
  });

  it.each([0, 3, 4])("lets a NaN at point %i through reductions and logarithms", (place) => {
    const lattice = new Lattice([5]);
    const [x, engine] = [lattice.field(), new Engine(lattice)];
    lattice.write(x, Float64Array.of(1, 2, 3, 4, 5).with(place, NaN));
    expect([largest(x), total(x), largest(math`log(${x})`)].map((expr) => engine.number(expr))).toEqual([
      NaN,
      NaN,
      NaN,
    ]);
    lattice.write(x, Float64Array.of(1, 2, 3, 4, 5).with(place, -1));
    expect(engine.number(largest(math`log(${x})`))).toBeNaN();
  });

  it("refuses a stencil that reaches past the ghosts", () => {
    const lattice = new Lattice([8]);
    expect(() => new Engine(lattice).compute(shift(lattice.field(), 0, 4))).toThrow(/narrower stencil/);
    expect(() => new Engine(lattice).compute(shift(lattice.field(), 1, 1))).toThrow(/direction from 0 to 0/);
  });
});
