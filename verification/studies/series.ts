import { analyseSeries } from "../order/analyse.ts";
import { byVariant, expectedOrders } from "./expand.ts";
import type { Measure, RunResult, Study, StudySeries } from "./study.ts";

type Level = Pick<RunResult, "variant" | "h" | "status" | "measures">;

export const fewestLevels = ({ kind }: Measure): number => (kind === "value" ? 3 : 2);

/** One series for each measure and variant with enough finished levels to show an order. */
export function seriesOf(study: Study, runs: Level[]): StudySeries[] {
  const groups = [...byVariant(runs)];
  return Object.entries(study.measure).flatMap(([measure, settings]) =>
    groups.flatMap(([label, levels]) => {
      const [{ variant }] = levels;
      const finished = levels.filter(({ status }) => status === "ok");
      if (finished.length < fewestLevels(settings)) return [];
      const series = analyseSeries(
        {
          name: label ? `${measure} (${label})` : measure,
          kind: settings.kind ?? "error",
          h: finished.map(({ h }) => h),
          values: finished.map(({ measures }) => measures[measure] ?? Number.NaN),
        },
        {
          expect: expectedOrders(settings, variant)[0],
          tolerance: settings.tolerance,
          floor: settings.floor,
        },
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
