import type { StudyResult } from "../../studies/study.ts";
import { convergenceClaims } from "./convergence.ts";
import { formulationClaims } from "./formulation.ts";
import { type JudgedClaim, judgeClaim } from "./judge.ts";
import { rayleighTaylorClaims } from "./rayleigh-taylor.ts";

/** Each claim of the paper, judged from these runs alone. */
export function judgeClaims(results: StudyResult[]): JudgedClaim[] {
  return [...formulationClaims, ...convergenceClaims, ...rayleighTaylorClaims].map((claim) =>
    judgeClaim(claim, results),
  );
}
