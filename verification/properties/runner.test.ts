// The properties can fail, say where, and never pass on NaN.
import fc from "fast-check";
import { expect, test } from "vitest";
import { InputError } from "../../solver/errors.ts";
import { cdi } from "../../solver/models/cdi.ts";
import { models } from "../../solver/models/index.ts";
import type { Model } from "../../solver/models/model.ts";
import { math } from "../../solver/stencil/math.ts";
import { demand, expectCancels, expectEqual, expectOrder, Violation } from "./compare.ts";
import { checkProperties, checkProperty, properties, trialsOf } from "./index.ts";
import { exists, forAll } from "./property.ts";

const named = (name: string) => properties.find((property) => property.name === name);
const withFlux = (flux: Model["flux"]): Model => ({ name: "broken", flux });

test.for<[string, string, Model]>([
  ["a source that makes mass", "mass conservation", { ...cdi, source: ({ phi }) => math`${phi} / 1e6` }],
  [
    "a one-sided volume",
    "mirror symmetry",
    withFlux(({ phi, vol }, { jump }) => math`${vol} * ${jump(phi)}`),
  ],
  ["a missing volume", "frame invariance", withFlux(({ phi }, { jump }) => jump(phi))],
  [
    "a favoured direction",
    "axis symmetry",
    withFlux(({ phi }, face) => math`${face.direction} * ${face.jump(phi)}`),
  ],
  ["a favoured phase", "phase symmetry", withFlux(({ phi }, { jump }) => jump(math`${phi}^2`))],
  [
    "an interface 1% too thick",
    "equilibrium profile",
    withFlux((terms, face) => cdi.flux({ ...terms, e: 1.01 * terms.e }, face)),
  ],
  ["NaN", "uniform field", withFlux(({ phi }) => math`sqrt(${phi} - 2)`)],
])("%s fails %s", ([, name, model]) => {
  expect(checkProperty(named(name), { model, effort: 1 })).toMatchObject({
    passed: false,
    failure: expect.stringMatching(/seed 1: .*(off by|moves at)/),
    counterexample: expect.stringContaining('"counts"'),
  });
});

const toy = { name: "toy", description: "", dims: [1], cases: 50, given: () => fc.nat(1000) };

test("a failure gives its seed and the smallest case", () => {
  const property = forAll({ ...toy, check: (n) => demand(n < 10, `${n} is too large.`) });
  expect(checkProperty(property, { seed: 7 })).toMatchObject({
    failure: "In 1D, seed 7: 10 is too large.",
    counterexample: "10",
  });
});

test("a search passes on a witness, and not on none or on an error", () => {
  const passes = (isWitness: (n: number) => boolean) => checkProperty(exists({ ...toy, isWitness })).passed;
  expect([(n) => n > 500, () => false, () => JSON.parse("{")].map(passes)).toEqual([true, false, false]);
});

test("no comparison passes on NaN or infinity", () => {
  for (const bad of [Number.NaN, Infinity]) {
    expect(() => expectEqual("x", [0, bad, 0], 0, 1)).toThrow(Violation);
    expect(() => expectEqual("x", [1], 0, bad)).toThrow(Violation);
    expect(() => expectCancels("x", Float64Array.of(bad))).toThrow(Violation);
    expect(() => expectOrder("x", [bad, 1], 2, 2)).toThrow(Violation);
  }
});

test("every model meets every property that applies to it, and every dimension is tried", () => {
  for (const property of properties) {
    const trials = trialsOf(property, 1);
    expect(new Set(trials.map(({ dim }) => dim))).toEqual(new Set(property.dims));
    if (!property.appliesTo) continue;
    expect(new Set(trials.map(({ model }) => model))).toEqual(
      new Set(Object.values(models).filter(property.appliesTo)),
    );
  }
});

test.for([
  { model: "cdj" },
  { model: undefined },
  { model: {} },
  { seed: 0.5 },
  { effort: 0 },
  cdi,
  "cdi",
  null,
])("%j is refused", (options) => {
  expect(() => checkProperties(options as never)).toThrow(InputError);
});
