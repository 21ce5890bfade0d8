// Compares runs with the values that independent programs gave for the same parameters.
import { readFileSync } from "node:fs";
import { isDeepStrictEqual } from "node:util";
import { parse } from "csv-parse/sync";
import { planCase } from "../../solver/cases/index.ts";
import { builtFile } from "../build-info.ts";
import type { Parameters, RunResult, StudyResult } from "../studies/study.ts";

const tolerances: Record<string, { limit: number; relative: boolean }> = {
  steps: { limit: 0, relative: false },
  l1: { limit: 1e-5, relative: true },
  heavyCentroidY: { limit: 1e-4, relative: true },
  kineticEnergy: { limit: 1e-4, relative: true },
  spikeY: { limit: 1e-3, relative: false },
  bubbleY: { limit: 1e-3, relative: false },
  massDrift: { limit: 1e-12, relative: false },
};

export interface ReferenceRow {
  case: string;
  /** Every setting, with the case's defaults filled in. */
  parameters: Parameters;
  values: Record<string, number>;
}

export interface Comparison {
  measure: string;
  expected: number;
  /** NaN if the run failed, or did not report it. */
  found: number;
  deviation: number;
  limit: number;
  relative: boolean;
  passed: boolean;
}

export interface ReferenceCheck extends Omit<ReferenceRow, "values"> {
  comparisons: Comparison[];
  passed: boolean;
}

/** The files hold 15 digits, which is less than a skew of 1/30 has. */
function rounded(parameters: Parameters): Parameters {
  const round = (value: Parameters[string]): Parameters[string] =>
    typeof value === "number" ? Number(value.toPrecision(14)) : value;
  return Object.fromEntries(Object.entries(parameters).map(([name, value]) => [name, round(value)]));
}

export function referenceRows(): ReferenceRow[] {
  return ["transport", "rayleigh-taylor"].flatMap((file) => {
    const text = readFileSync(builtFile(`reference/${file}.csv`));
    return parse<Record<string, number>>(text, { columns: true, cast: true }).map((record) => {
      const { case: name = file, ...columns } = record;
      const entries = Object.entries(columns);
      const options = Object.fromEntries(entries.filter(([column]) => !(column in tolerances)));
      const values = Object.fromEntries(entries.filter(([column]) => column in tolerances));
      const parameters = rounded(planCase(String(name), options).parameters);
      return { case: String(name), parameters, values: { ...values, massDrift: 0 } };
    });
  });
}

function compare({ status, measures }: RunResult, row: ReferenceRow): Comparison[] {
  return Object.entries(row.values).map(([measure, expected]) => {
    const { limit, relative } = tolerances[measure];
    const found = (status === "ok" ? measures[measure] : undefined) ?? Number.NaN;
    const deviation = Math.abs(found - expected) / (relative ? Math.abs(expected) : 1);
    return { measure, expected, found, deviation, limit, relative, passed: deviation <= limit };
  });
}

/** A row applies to a run only if every setting is the same, those left at their defaults too. */
export function referenceChecks({ study, runs }: StudyResult, rows: ReferenceRow[]): ReferenceCheck[] {
  return runs.flatMap((run) => {
    const parameters = rounded(run.resolved ?? {});
    const row = rows.find((row) => row.case === study.case && isDeepStrictEqual(row.parameters, parameters));
    if (!row) return [];
    const comparisons = compare(run, row);
    return { case: row.case, parameters, comparisons, passed: comparisons.every(({ passed }) => passed) };
  });
}
