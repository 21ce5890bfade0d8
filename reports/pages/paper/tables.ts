// Tables that several sections show.

import type { Series } from "../../../verification/order/series.ts";
import { formatOrder } from "../../../verification/order/wording.ts";
import { finishedRuns, levelOf } from "../../../verification/paper/select.ts";
import type { RunResult, StudyResult } from "../../../verification/studies/study.ts";
import { type Cell, type Column, formatScientific, recordsTable, type Table } from "../../formats/table.ts";
import { describeFit } from "../order/tables.ts";

export const scientific = (value: number): string => (value === 0 ? "0" : formatScientific(value, 3));

function pairOrders({ pairwise }: Series): string {
  return pairwise.map((order) => (order === null ? "-" : formatOrder(order))).join(", ");
}

/** One row for each variant: its `l1` at every level, and its orders. */
export function errorTable(result: StudyResult): Table {
  const levels = result.study.refine.n;
  const names = Object.keys(result.runs[0].variant);
  return {
    title: "L1 error and observed order",
    columns: [
      ...names.map((name) => ({ name })),
      ...levels.map((n) => ({ name: `N = ${n}`, format: scientific })),
      { name: "order of each pair" },
      { name: "fit (95% interval)" },
    ],
    rows: result.series.map((series) => [
      ...names.map((name) => String(series.variant[name])),
      ...levels.map((n) => finishedRuns(result, { ...series.variant, n })[0]?.measures.l1 ?? null),
      pairOrders(series),
      describeFit(series),
    ]),
  };
}

/** One row for each run: its variant, its level and these of its measures. */
export function measureTable(title: string, runs: RunResult[], measures: Record<string, Column>): Table {
  const names = Object.keys(runs[0]?.variant ?? {});
  return {
    title,
    columns: [...[...names, "N"].map((name) => ({ name })), ...Object.values(measures)],
    rows: runs.map((run) => [
      ...names.map((name) => String(run.variant[name])),
      levelOf(run),
      ...Object.keys(measures).map((measure) => run.measures[measure] ?? null),
    ]),
  };
}

export const verdictWord = (passed: boolean): string => (passed ? "pass" : "fail");

/** Tidy data: one row for each run, and one column for each setting and measure. */
export function runsData(results: StudyResult[]): Table {
  const records = results.flatMap(({ study, runs }) =>
    runs.map(({ resolved, status, measures, seconds }) => {
      return { case: study.case, ...resolved, status, ...measures, seconds };
    }),
  );
  return recordsTable(records as Record<string, Cell>[]);
}
