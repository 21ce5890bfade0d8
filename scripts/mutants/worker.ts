// Puts one mutant to the checks, until one of them fails.
import { readFileSync } from "node:fs";
import type { Trial } from "../../verification/properties/property.ts";
import { type Mutant, mutate } from "./generate.ts";
import { loader } from "./loader.ts";
import { type Target, targets } from "./targets.ts";

export interface Fate {
  /** "caught": a check compared numbers and failed. "crashed": the code threw first, which earns the checks nothing. */
  status: "caught" | "survived" | "crashed";
  check: string | null;
  message: string;
}

/** One order check, or one property for one model and dimension. */
interface Check {
  name: string;
  key: string;
  run(): Trial["failure"];
}

type Load = ReturnType<typeof loader>;

function checksFor({ first, models, compressible }: Target, load: Load): Check[] {
  const { properties, compressibleProperties, trialsOf, DEFAULT_SEED } = load<
    typeof import("../../verification/properties/index.ts")
  >("verification/properties/index.ts");
  const { orderChecks, checkOrder } = load<typeof import("../../verification/orders/index.ts")>(
    "verification/orders/index.ts",
  );

  const relevant = (compressible ? compressibleProperties : properties).filter(
    ({ name, appliesTo }) => !name.startsWith("threads") && (appliesTo || !models),
  );
  const trials = relevant.flatMap((property) =>
    trialsOf(property, DEFAULT_SEED)
      .filter(({ model }) => models?.includes(model.name) ?? true)
      // Beyond the likeliest checks, one model will do for each dimension.
      .filter(
        ({ dim }, k, all) =>
          models || first.includes(property.name) || all.findIndex((other) => other.dim === dim) === k,
      )
      .map((trial) => ({
        name: property.name,
        key: `${property.name} ${trial.model.name} ${trial.dim}`,
        rank:
          trial.dim === 3 ? 1 : property.appliesTo && trial.model.name !== (models?.[0] ?? "acdi") ? 2 : 0,
        run: () => property.trial(trial, { seed: trial.seed, effort: 1, shrink: false }).failure,
      })),
  );
  const orders = orderChecks
    .filter(({ name }) => !models || first.includes(name))
    .map((check) => ({
      name: check.name,
      key: check.name,
      rank: 1,
      run(): Trial["failure"] {
        const { passed, finding } = checkOrder(check);
        return passed ? undefined : { kind: "violation", message: finding, counterexample: null };
      },
    }));
  const priority = ({ name, rank }: { name: string; rank: number }): number =>
    100 * rank + (first.includes(name) ? first.indexOf(name) : 1000);
  return [...trials, ...orders].sort((a, b) => priority(a) - priority(b));
}

const sound = new Set<string>();

/** A check that fails without a mutant would catch them all. */
function confirmPasses(target: Target, key: string): void {
  if (sound.has(key)) return;
  const failure = checksFor(target, loader())
    .find((check) => check.key === key)
    ?.run();
  if (failure)
    throw new Error(`The check "${key}" fails without a mutant, so fix that first. ${failure.message}`);
  sound.add(key);
}

function firstFailure(target: Target, mutant: Mutant): Fate & { key?: string } {
  const { file } = mutant;
  let current: Check | undefined;
  try {
    for (current of checksFor(target, loader({ file, source: mutate(readFileSync(file, "utf8"), mutant) }))) {
      const failure = current.run();
      if (!failure) continue;
      const status = failure.kind === "violation" ? "caught" : "crashed";
      return { status, check: current.name, key: current.key, message: failure.message };
    }
    return { status: "survived", check: null, message: "" };
  } catch (error) {
    return {
      status: "crashed",
      check: current?.name ?? null,
      key: current?.key,
      message: (error as Error).message,
    };
  }
}

export default function tryMutant(mutant: Mutant): Fate & { seconds: number } {
  const began = performance.now();
  const target = targets.find(({ file }) => file === mutant.file) as Target;
  const { key, ...fate } = firstFailure(target, mutant);
  if (key) confirmPasses(target, key);
  return { ...fate, seconds: (performance.now() - began) / 1000 };
}
