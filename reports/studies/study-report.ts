// A user's study as a report, and as the lines that end the terminal's output.

import { isAcceptable } from "../../verification/order/series.ts";
import { COUNT, describeParameters } from "../../verification/studies/expand.ts";
import type { StudyResult } from "../../verification/studies/study.ts";
import type { Report, Section } from "../document.ts";
import { convergencePanels } from "../figures/convergence.ts";
import { snapshotPanels } from "../figures/snapshot.ts";
import { formatOrder, formatScientific, type Table } from "../table.ts";
import { printable, terminalTable } from "../terminal.ts";
import { describeFailures } from "./failures.ts";

function verdictTable(series: StudyResult["series"]): Table {
  return {
    columns: [
      { name: "series" },
      { name: "order", format: formatOrder },
      { name: "expected" },
      { name: "behaviour" },
      { name: "verdict" },
    ],
    rows: series.map((s) => [s.name, s.order, s.expected, s.behaviour, s.verdict]),
  };
}

/** Tidy: one row for each run, with its parameters and the study's measures. */
function runTable({ study, runs }: StudyResult): Table {
  const parameters = [...new Set(runs.flatMap((run) => Object.keys(run.parameters)))];
  const measures = Object.keys(study.measure);
  return {
    columns: [
      ...parameters.map((name) => ({ name })),
      ...measures.map((name) => ({ name, format: formatScientific })),
      { name: "status" },
      { name: "seconds", format: (seconds) => seconds.toFixed(2) },
    ],
    rows: runs.map((run) => [
      ...parameters
        .map((name) => run.parameters[name] ?? null)
        .map((value) => (typeof value === "boolean" ? `${value}` : value)),
      ...measures.map((name) => run.measures[name] ?? null),
      run.status,
      run.seconds,
    ]),
  };
}

function headline({ runs, series, passed }: StudyResult): string {
  const failed = runs.filter(({ status }) => status !== "ok").length;
  const unmet = series.filter((one) => !isAcceptable(one)).length;
  const judged = series.filter(({ verdict }) => verdict !== null).length;
  if (failed > 0) return `FAIL: ${failed} of ${runs.length} runs gave no result.`;
  if (unmet > 0) return `FAIL: ${unmet} of ${series.length} series did not pass.`;
  if (!passed) return "FAIL: a measure is NaN or infinite.";
  return judged > 0
    ? "PASS: every expected order is met."
    : "Every run finished. No order was expected, so none was judged.";
}

function warningsOf({ runs }: StudyResult): string[] {
  return [...new Set(runs.flatMap(({ warnings }) => warnings))].map((warning) => `Warning: ${warning}`);
}

function measureSection({ study, series: all }: StudyResult, measure: string): Section[] {
  const series = all.filter((one) => one.measure === measure);
  if (series.length === 0) return [];
  const [resolution] = Object.keys(study.refine);
  const plot = { count: COUNT.test(resolution), xLabel: resolution, yLabel: measure };
  const caption = `${measure} against ${resolution}.`;
  return [
    {
      id: measure,
      title: measure,
      text: series.map(({ name, reason, notes }) => `${name}: ${[...new Set([reason, ...notes])].join(" ")}`),
      figures: [{ name: measure, caption, panels: convergencePanels(series, plot) }],
    },
  ];
}

export function studyReport(result: StudyResult): Report {
  const { study, runs, series, passed } = result;
  const table = runTable(result);
  const fields = runs.flatMap(({ parameters, snapshots }) => {
    const name = describeParameters(parameters);
    return snapshots ? [{ name, caption: `φ for ${name}.`, panels: snapshots.flatMap(snapshotPanels) }] : [];
  });
  const runSection: Section = {
    id: "runs",
    title: "Runs",
    text: ["Every run, with its parameters and what it measured.", ...warningsOf(result)],
    listings: describeFailures(runs),
    figures: fields,
    tables: [table],
    data: table,
  };
  return {
    title: study.name,
    headline: headline(result),
    passed: passed && series.every(({ verdict }) => verdict === null) ? undefined : passed,
    verdicts: series.length > 0 ? [verdictTable(series)] : [],
    sections: [
      ...Object.keys(study.measure).flatMap((measure) => measureSection(result, measure)),
      runSection,
    ],
    summary: { name: study.name, passed, series, runs: runs.map(({ snapshots, ...run }) => run) },
  };
}

export function describeStudy(result: StudyResult): string {
  const { series } = result;
  const reasons = series.filter((one) => !isAcceptable(one)).map(({ name, reason }) => `${name}: ${reason}`);
  const parts = [
    ...describeFailures(result.runs),
    warningsOf(result).map(printable).join("\n"),
    terminalTable(series.length > 0 ? verdictTable(series) : runTable(result)),
    reasons.map(printable).join("\n"),
    headline(result),
  ];
  return parts.filter(Boolean).join("\n\n");
}
