// Sets the results of studies against a baseline, value by value and order by order.
import { isAcceptable, type Verdict } from "../order/series.ts";
import { byVariant, describeParameters } from "../studies/expand.ts";
import { seriesOf } from "../studies/series.ts";
import type { Measure, StudyResult } from "../studies/study.ts";
import { type Baseline, runName } from "./baseline.ts";

/** Between round-off (1e-12) and a real change (1e-7). With no absolute part, small errors are guarded too. */
const DEFAULT_RTOL = 1e-9;
/** Orders closer than this count as the same. */
const SAME_ORDER = 0.05;

export interface ValueCheck {
  run: string;
  measure: string;
  /** "missing" is in the baseline only, and "extra" in the results only. "invalid" is NaN or infinite. */
  status: "same" | "changed" | "missing" | "extra" | "invalid";
  old: number | null;
  new: number | null;
  /** (new − old) / |old|. */
  relativeChange: number | null;
}

export interface OrderCheck {
  name: string;
  old: number | null;
  new: number | null;
  /** What the changes in the series' values amount to; "unknown" if either order is. */
  change: "none" | "constant" | "order" | "unknown";
  expected: number | null;
  verdict: Verdict | null;
  passed: boolean;
  reason: string;
}

function checkValue(
  old: number | null,
  now: number | null,
  { rtol = DEFAULT_RTOL, atol = 0 }: Measure,
): Omit<ValueCheck, "run" | "measure"> {
  const values = { old, new: now, relativeChange: null };
  if ([old, now].some((value) => value !== null && !Number.isFinite(value)))
    return { status: "invalid", ...values };
  if (old === null) return { status: "extra", ...values };
  if (now === null) return { status: "missing", ...values };
  const status = Math.abs(now - old) <= atol + rtol * Math.abs(old) ? "same" : "changed";
  return { status, ...values, relativeChange: now === old ? 0 : (now - old) / Math.abs(old) };
}

/** Every value on either side, worst first. A run that failed has no values to compare. */
export function compareValues(results: StudyResult[], baseline: Baseline): ValueCheck[] {
  const runs = new Map(
    results.flatMap(({ study, runs }) => runs.map((run) => [runName(study, run), { study, ...run }])),
  );
  const checks = [...new Set([...runs.keys(), ...Object.keys(baseline)])].flatMap((name) => {
    const run = runs.get(name);
    if (run && run.status !== "ok") return [];
    const [old, measures] = [baseline[name] ?? {}, run?.study.measure ?? {}];
    return Object.keys({ ...measures, ...old }).map((measure) => {
      const now = run && measure in measures ? (run.measures[measure] ?? Number.NaN) : null;
      return { run: name, measure, ...checkValue(old[measure] ?? null, now, measures[measure] ?? {}) };
    });
  });
  const size = ({ status, relativeChange }: ValueCheck): number =>
    status === "same" ? 0 : Math.min(Math.abs(relativeChange ?? Infinity), Number.MAX_VALUE);
  return checks.sort((a, b) => size(b) - size(a));
}

/** The old orders are worked out from the old values, so both sides get the same analysis. */
export function compareOrders(
  results: StudyResult[],
  baseline: Baseline,
  values: ValueCheck[],
): OrderCheck[] {
  const moved = new Set(
    values.filter(({ status }) => status !== "same").map(({ run, measure }) => `${run}\n${measure}`),
  );
  return results.flatMap(({ study, runs, series }) => {
    const oldRuns = runs.filter((run) => run.status === "ok" && runName(study, run) in baseline);
    const before = seriesOf(
      study,
      oldRuns.map((run) => ({ ...run, measures: baseline[runName(study, run)] })),
    );
    const groups = byVariant(runs);
    return series.map((one) => {
      const { name, measure, variant, order, expected, verdict, reason } = one;
      const old = before.find((other) => other.name === name)?.order ?? null;
      const levels = groups.get(describeParameters(variant)) ?? [];
      const differs = levels.some((run) => moved.has(`${runName(study, run)}\n${measure}`));
      const change = differs ? kindOfChange(old, order) : "none";
      const fullName = results.length > 1 ? `${study.name}: ${name}` : name;
      return {
        name: fullName,
        old,
        new: order,
        change,
        expected,
        verdict,
        passed: isAcceptable(one),
        reason,
      };
    });
  });
}

function kindOfChange(old: number | null, now: number | null): OrderCheck["change"] {
  if (old === null || now === null) return "unknown";
  return Math.abs(now - old) < SAME_ORDER ? "constant" : "order";
}
