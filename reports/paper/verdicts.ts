// The tables that open the page and close the terminal's output.
import type { JudgedClaim } from "../../verification/paper/claims/judge.ts";
import type { CheckedStudy, PaperResult } from "../../verification/paper/run.ts";
import { finishedRuns } from "../../verification/paper/select.ts";
import { extent } from "../figures/axis.ts";
import { type Cell, formatOrder, type Table } from "../table.ts";
import { verdictWord } from "./tables.ts";

const marks = { met: "✓", "not met": "✗", "not run": "–", failed: "?" };

export function claimsTable(claims: JudgedClaim[]): Table {
  return {
    title: "The paper's claims, for acdi at order 6 unless said otherwise",
    columns: ["claim", "criterion", "measured", "verdict"].map((name) => ({ name })),
    rows: claims.map(({ claim, parts, verdict }) => [
      claim,
      parts.map(({ criterion }) => criterion).join("\n"),
      parts.map(({ outcome, measured }) => `${marks[outcome]} ${measured}`).join("\n"),
      verdict,
    ]),
  };
}

function orderRange(orders: (number | null | undefined)[]): Cell {
  const [low, high] = extent(orders.map((order) => order ?? Number.NaN));
  return low <= high ? [...new Set([low, high].map(formatOrder))].join(" to ") : null;
}

const outOf = (count: number, total: number): Cell => (total > 0 ? `${count} of ${total}` : null);

function studyRow(result: CheckedStudy): Cell[] {
  const { study, runs, series, references, passed } = result;
  return [
    study.name,
    outOf(finishedRuns(result).length, runs.length),
    orderRange(series.map(({ pairwise }) => pairwise.at(-1))),
    outOf(references.filter((check) => check.passed).length, references.length),
    // Finishing is not passing: a study with no reference value is only reported.
    passed && references.length === 0 ? "reported" : verdictWord(passed),
  ];
}

export function checksTable({ studies }: PaperResult): Table {
  return {
    title: "Checks",
    columns: ["study", "runs", "finest orders", "checks met", "verdict"].map((name) => ({ name })),
    rows: studies.map(studyRow),
  };
}

export function headline({ claims, passed }: PaperResult): string {
  const verdicts = claims.map(({ verdict }) => verdict);
  const tally = [...new Set(verdicts)].map(
    (verdict) => `${verdicts.filter((one) => one === verdict).length} "${verdict}"`,
  );
  return `${passed ? "No check failed." : "A check failed."} The paper's claims: ${tally.join(", ")}.`;
}
