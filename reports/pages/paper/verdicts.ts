// The tables that open the page and close the terminal's output.

import { formatOrder } from "../../../verification/order/wording.ts";
import type { JudgedClaim } from "../../../verification/paper/claims/judge.ts";
import type { CheckedStudy, PaperResult } from "../../../verification/paper/run.ts";
import { finishedRuns } from "../../../verification/paper/select.ts";
import { byTopic } from "../../../verification/paper/studies.ts";
import { extent } from "../../figures/axis.ts";
import type { Cell, Table } from "../../formats/table.ts";
import { verdictWord } from "./tables.ts";

const marks = { met: "✓", "not met": "✗", "not run": "–", failed: "?" };

/** One to a line, lettered so that the parts of two cells can be matched. */
function lettered(parts: string[]): string {
  return parts.length === 1 ? parts[0] : parts.map((part, k) => `(${"abcdefgh"[k]}) ${part}`).join("\n");
}

const CLAIMS_NOTE =
  "The criteria are this project's reading of the paper, not its authors' own. The paper leaves parts of its " +
  "set-up unstated, and these runs fill those gaps with choices that docs/method.md lists. A claim that does not hold " +
  "here may hold in the authors' solver.";

export function claimsTable(claims: JudgedClaim[]): Table {
  return {
    title: "The claims of Collis, Mirjalili and Mani, for acdi at order 6 unless said otherwise",
    columns: ["claim", "criterion", "measured", "verdict"].map((name) => ({ name })),
    rows: claims.map(({ claim, parts, verdict }) => [
      claim,
      lettered(parts.map(({ criterion }) => criterion)),
      lettered(parts.map(({ outcome, measured }) => `${marks[outcome]} ${measured}`)),
      verdict,
    ]),
    note: CLAIMS_NOTE,
  };
}

function orderRange(orders: (number | null | undefined)[]): Cell {
  const [low, high] = extent(orders.map((order) => order ?? Number.NaN));
  return low <= high ? [...new Set([low, high].map(formatOrder))].join(" to ") : null;
}

function tally(checks: { passed: boolean }[], noun: string): Cell {
  return checks.length > 0
    ? `${checks.filter(({ passed }) => passed).length} of ${checks.length} ${noun}`
    : null;
}

function studyRow([id, results]: [string, CheckedStudy[]]): Cell[] {
  const references = results.flatMap((result) => result.references);
  const passed = results.every((result) => result.passed);
  return [
    id,
    `${results.flatMap((result) => finishedRuns(result)).length} of ${results.flatMap(({ runs }) => runs).length}`,
    orderRange(results.flatMap(({ series }) => series.map(({ pairwise }) => pairwise.at(-1)))),
    tally(references, "reference rows"),
    // Finishing is not passing: a study with no reference value is only reported.
    passed && references.length === 0 ? "reported" : verdictWord(passed),
  ];
}

export function checksTable({ studies, orders, properties }: PaperResult): Table {
  const checkRow = (id: string, checks: { passed: boolean }[], range: Cell): Cell[][] =>
    checks.length > 0
      ? [[id, null, range, tally(checks, id), verdictWord(checks.every(({ passed }) => passed))]]
      : [];
  return {
    title: "Checks",
    columns: ["study", "runs", "finest orders", "met", "verdict"].map((name) => ({ name })),
    rows: [
      ...byTopic(studies).map(studyRow),
      ...checkRow("orders", orders, orderRange(orders.map(({ series }) => series.order))),
      ...checkRow("properties", properties, null),
    ],
  };
}

export function headline({ claims, passed }: PaperResult): string {
  const verdicts = claims.map(({ verdict }) => verdict);
  const count = (verdict: string): number => verdicts.filter((one) => one === verdict).length;
  const counts = [...new Set(verdicts)].map((verdict) => `${verdict} (${count(verdict)})`);
  return `${passed ? "PASS: no check failed" : "FAIL: a run or a check failed"}. The paper's claims: ${counts.join(", ")}.`;
}
