import { analyseSeries } from "../order/analyse.ts";
import { describeParameters, expectedOrders, variantsOf } from "./expand.ts";
import type { RunResult, Study, StudySeries } from "./study.ts";

type Level = Pick<RunResult, "variant" | "h" | "status" | "measures">;

/** One series for each measure and variant with two finished levels or more. */
export function seriesOf(study: Study, runs: Level[]): StudySeries[] {
  const groups = variantsOf(study).map((variant) => {
    const label = describeParameters(variant);
    return { variant, label, levels: runs.filter((run) => describeParameters(run.variant) === label) };
  });
  return Object.entries(study.measure).flatMap(([measure, settings]) =>
    groups.flatMap(({ variant, label, levels }) => {
      const finished = levels.filter(({ status }) => status === "ok");
      if (finished.length < 2) return [];
      const series = analyseSeries(
        {
          name: label ? `${measure} (${label})` : measure,
          kind: settings.kind ?? "error",
          h: finished.map(({ h }) => h),
          values: finished.map(({ measures }) => measures[measure] ?? Number.NaN),
        },
        { expect: expectedOrders(settings, variant)[0], tolerance: settings.tolerance },
      );
      if (finished.length < levels.length) {
        const gap = `Only ${finished.length} of ${levels.length} runs finished.`;
        series.notes.push(gap);
        if (series.verdict === "pass") {
          series.verdict = "inconclusive";
          series.reason = `${gap} Mend the others, and run again with --resume.`;
        }
      }
      return { ...series, measure, variant };
    }),
  );
}
