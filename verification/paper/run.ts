// Runs the built-in studies, checks them against the reference values, and judges the paper's claims.
import { runStudies } from "../studies/run-studies.ts";
import type { StudyOptions, StudyResult } from "../studies/study.ts";
import { judgeClaims } from "./claims/index.ts";
import type { JudgedClaim } from "./claims/judge.ts";
import { withFieldMeasures } from "./measurements.ts";
import { type Preset, presets, type TopicId } from "./presets.ts";
import { type ReferenceCheck, referenceChecks, referenceRows } from "./reference.ts";
import { runSolverChecks, type SolverChecks } from "./solver-checks.ts";
import { paperStudies, topicOf } from "./studies.ts";

export interface CheckedStudy extends StudyResult {
  /** One for each run that has a reference row. `passed` needs them all. */
  references: ReferenceCheck[];
}

export interface PaperResult extends SolverChecks {
  preset: Preset;
  studies: CheckedStudy[];
  claims: JudgedClaim[];
  /** Every run finished, and every reference value, design order and property holds. Claims do not count. */
  passed: boolean;
}

export function assess(preset: Preset, results: StudyResult[], checks: SolverChecks): PaperResult {
  const rows = referenceRows();
  const studies = results.map(withFieldMeasures).map((result): CheckedStudy => {
    const references = referenceChecks(result.runs, rows);
    return { ...result, references, passed: result.passed && references.every(({ passed }) => passed) };
  });
  const passed = [...studies, ...checks.orders, ...checks.properties].every((part) => part.passed);
  return { preset, passed, claims: judgeClaims(studies), studies, ...checks };
}

export async function runPaper(
  preset: Preset,
  topics: readonly TopicId[],
  options: StudyOptions,
): Promise<PaperResult> {
  const studies = paperStudies(presets[preset]).filter((study) => topics.includes(topicOf(study)));
  const results = await runStudies(studies, options);
  return assess(preset, results, await runSolverChecks(topics, options));
}
