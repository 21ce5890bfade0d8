import { expect, it } from "vitest";
import { Engine } from "../compiler/engine.ts";
import { Lattice } from "./lattice.ts";
import { math } from "./math.ts";

const engine = new Engine(new Lattice([1]));

it.each([
  [math`1 + 2 * 3`, 7],
  [math`8 / 4 / 2 - 3 - 1`, -3],
  [math`-${3}^2`, -9],
  [math`2 * -(1 - ${4})^3`, 54],
  [math`max(1e-3, min(.5, 2.5E+1)) + abs(-1) * sqrt(16)`, 4.5],
])("reads formula %# with the usual precedence", (expr, value) => {
  expect(engine.number(expr)).toBe(value);
});

it.each([
  [() => math`${1} ${2}`, /a value is out of place/],
  [() => math`(1 + 2`, /the end is out of place/],
  [() => math`tanh(1)`, /tanh is out of place/],
  [() => math`2^0.5`, /whole number/],
  [() => math`1 + ${undefined}`, /term is undefined/],
  [() => math`${math`1 + 1` * 2}`, /term is NaN.*inside math/],
])("names the mistake in formula %#", (build, message) => {
  expect(build).toThrow(message);
});
