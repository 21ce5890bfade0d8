import { InputError } from "../errors.ts";
import type { CaseOptions, Outcome, Plan } from "./case.ts";
import { planDrop } from "./drop.ts";
import { advection, relax, shear, stretched } from "./drop-cases.ts";
import { planRayleighTaylor } from "./rayleigh-taylor.ts";

const CASES: Record<string, (options: CaseOptions) => Plan> = {
  advection: (options) => planDrop(advection, options),
  shear: (options) => planDrop(shear, options),
  stretched: (options) => planDrop(stretched, options),
  relax: (options) =>
    planDrop(relax(options.cells?.counts[0] ?? options.n ?? 64, options.gamma ?? 1), options),
  "rayleigh-taylor": planRayleighTaylor,
};

export const caseNames = Object.keys(CASES);

/** Checks a case's options, and throws an InputError for any that are wrong. */
export function planCase(name: string, options: CaseOptions = {}): Plan {
  if (!Object.hasOwn(CASES, name)) {
    throw new InputError(`There is no case "${name}". Choose from ${caseNames.join(", ")}.`);
  }
  if (options.cells && name !== "relax") {
    throw new InputError(`The ${name} case needs a mapping. Only relax runs on a grid from a file.`);
  }
  return CASES[name](options);
}

/**
 * Runs a built-in case to its end.
 *
 * @example runCase("shear", { model: "cdi", n: 128 }).measures.l1
 */
export function runCase(name: string, options: CaseOptions = {}): Outcome {
  const simulation = planCase(name, options).start();
  try {
    while (simulation.progress() < 1) simulation.step();
    return simulation.outcome();
  } finally {
    simulation.close();
  }
}
