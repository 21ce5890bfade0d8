// What `check` guards: a user's study file, or the built-in solver.
import { createRequire } from "node:module";
import { dirname, join, relative } from "node:path";
import { loadStudy } from "../studies/file/load.ts";
import type { Study } from "../studies/study.ts";
import { baselinePath } from "./baseline.ts";
import { solverStudies } from "./solver-studies.ts";

interface Guard {
  name: string;
  studies: Study[];
  /** The baseline's path. */
  baseline: string;
}

export async function guardOf(file?: string): Promise<Guard> {
  if (file !== undefined) {
    const study = await loadStudy(file);
    return { name: study.name, studies: [study], baseline: baselinePath(file) };
  }
  // The package ships this one file from outside dist/, so a checkout and an install read the same.
  const root = dirname(createRequire(import.meta.url).resolve("gridproof/package.json"));
  const baseline = relative(".", join(root, "verification/baselines/solver.baseline.json"));
  return { name: "solver", studies: solverStudies, baseline };
}
