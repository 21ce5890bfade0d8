import { expect, test } from "vitest";
import { checkProperty, properties } from "./index.ts";

// Other cases:  SEED=7 npx vitest run verification/properties
const seed = Number(process.env.SEED ?? 1);

test.for(properties.map((property) => [property.name, property] as const))("%s", ([, property]) => {
  const { passed, cases, failure, counterexample } = checkProperty(property, { seed });
  expect(passed, `${failure}\n${counterexample}`).toBe(true);
  expect(cases).toBeGreaterThan(0);
});
