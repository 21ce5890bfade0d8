// A check in words, for the terminal and for a failed matcher.

import type { Check } from "../../../verification/baselines/check.ts";
import type { OrderCheck, ValueCheck } from "../../../verification/baselines/compare.ts";
import type { FileCheck } from "../../../verification/baselines/files.ts";
import { baselineFolder } from "../../../verification/baselines/folder.ts";
import { counted } from "../../../verification/io/counted.ts";
import { formatOrder } from "../../../verification/order/wording.ts";
import { formatScientific } from "../../formats/table.ts";
import { printable, terminalTable } from "../../formats/terminal.ts";
import { describeBackends } from "./backends.ts";
import { describeFailures } from "./failures.ts";
import { diagnosesOf } from "./field-text.ts";
import { describeFile } from "./file-text.ts";

/** About a screenful. */
const MOST_ROWS = 40;
const MOST_FILES_IN_FULL = 2;
/** Another compiler, BLAS or number of threads moves a value by up to about this much, relatively. */
const ROUND_OFF_DRIFT = 1e-5;
/** A larger drift is still just over a tolerance of the user's own if it is within this factor of it. */
const NEAR_TOLERANCE = 10;

type Drift = Pick<ValueCheck, "relativeChange" | "rtol">;

const STATUS_WORDS = { missing: "no longer measured", extra: "not in the baseline", invalid: "not finite" };

function exact(value: number): string {
  return Number.isFinite(value) ? formatScientific(value, 11) : String(value);
}

function change({ status, relativeChange, units }: ValueCheck): string {
  if (units) return `the unit was ${units.old}, and is ${units.new || "absent"}`;
  if (status !== "same" && status !== "changed") return STATUS_WORDS[status];
  const relative = relativeChange ?? Number.NaN;
  if (!Number.isFinite(relative)) return "from zero";
  return `${relative < 0 ? "" : "+"}${formatScientific(relative, 3)}`;
}

export function describeValue(value: ValueCheck): string {
  return `old ${value.old ?? "none"}, new ${value.new ?? "none"}, relative change: ${change(value)}`;
}

function valueTable(values: ValueCheck[]): string {
  const table = terminalTable({
    columns: [
      { name: "run" },
      { name: "measure" },
      { name: "old", format: exact },
      { name: "new", format: exact },
      { name: "relative change" },
    ],
    rows: values
      .slice(0, MOST_ROWS)
      .map((value) => [value.run, value.measure, value.old, value.new, change(value)]),
  });
  return values.length > MOST_ROWS
    ? `${table}\n… and ${values.length - MOST_ROWS} more; --json has all.`
    : table;
}

export function describeOrder(order: OrderCheck): string {
  const [old, now] = [order.old, order.new].map((value) => (value === null ? "unknown" : formatOrder(value)));
  const change = {
    none: "its values are unchanged",
    constant: `only the constant changed (order ${old}, now ${now})`,
    order: `the order changed from ${old} to ${now}`,
    unknown: `the order was ${old}, and is now ${now}`,
  }[order.change];
  return printable(`${order.name}: ${change}.${order.passed ? "" : ` ${order.reason}`}`);
}

function describeUnmet({ name, reason }: OrderCheck): string {
  return printable(`${name}: ${reason}`);
}

/** A field's largest difference, as a share of its peak. Whatever else differs in a file has no such size. */
function driftsIn({ diff }: FileCheck): Drift[] {
  if (!diff || diff.unmatched.length > 0) return [{ relativeChange: null, rtol: 0 }];
  return diff.fields
    .filter(({ status }) => status !== "same")
    .map(({ status, largest, peak, rtol }) => ({
      relativeChange: status === "changed" ? Number(largest) / Number(peak) : null,
      rtol: rtol ?? 0,
    }));
}

/** What to do about values and files that differ, where nothing else is wrong. */
function adviceOn(values: ValueCheck[], files: FileCheck[]): string {
  const isSlight = ({ relativeChange, rtol }: Drift): boolean =>
    Math.abs(relativeChange ?? Infinity) <= Math.max(ROUND_OFF_DRIFT, NEAR_TOLERANCE * rtol);
  const drifts = [...values, ...files.flatMap(driftsIn)];
  const update = "If the change is intended, record it with --update.";
  if (drifts.length === 0 || !drifts.every(isSlight)) return update;
  const rtol = `${values.length > 0 ? "measure" : "guarded file"}'s rtol (now ${formatScientific(drifts[0].rtol, 2)})`;
  return `${update} The drift is slight: if it is round-off, raise the ${rtol} or atol.`;
}

/** As in "8 values and 1 file". */
function amount(values: number, files: number): string {
  const parts = [
    (values > 0 || files === 0) && counted(values, "value"),
    files > 0 && counted(files, "file"),
  ];
  return parts.filter(Boolean).join(" and ");
}

const differs = ({ status }: ValueCheck | FileCheck): boolean => status !== "same";

function whyRefused({ failedRuns, files }: Check): string {
  if (failedRuns.length > 0) return "a run failed";
  return files.some(({ status }) => status === "invalid")
    ? "a file cannot be compared"
    : "a value is not finite";
}

function describeUpdate({ passed, baseline, hadBaseline, values, files, orders }: Check): string {
  const kept = files.filter(({ status }) => status !== "missing").length;
  const recorded = amount(values.filter((value) => value.new !== null).length, kept);
  const folder = kept > 0 ? ` and ${baselineFolder(baseline)}/` : "";
  const differences = counted([...values, ...files].filter(differs).length, "difference");
  const unmet = orders.filter((order) => !order.passed).length;
  const warning = passed
    ? ""
    : ` The check will fail until ${counted(unmet, "order")} above ${unmet === 1 ? "is" : "are"} mended.`;
  return `Recorded ${recorded} in ${baseline}${folder}${hadBaseline ? ` (${differences} beyond tolerance)` : ""}.${warning}`;
}

export function describeConclusion(check: Check): string {
  const { outcome, passed, baseline, values, files, orders, failedRuns } = check;
  if (outcome === "missing") return `FAIL: there is no baseline ${baseline}. Record it with --update.`;
  if (outcome === "refused") return `FAIL: ${baseline} was not written, since ${whyRefused(check)}.`;
  if (outcome === "updated") return describeUpdate(check);
  if (passed) {
    const judged = orders.filter(({ verdict }) => verdict !== null).length;
    return `PASS: ${amount(values.length, files.length)} as in ${baseline}${judged > 0 ? `, and ${counted(judged, "order")} as expected` : ""}.`;
  }
  const [movedValues, movedFiles] = [values.filter(differs), files.filter(differs)];
  const unmet = orders.filter((order) => !order.passed).length;
  const faults = [
    failedRuns.length > 0 && `${counted(failedRuns.length, "run")} failed`,
    movedValues.length > 0 &&
      `${movedValues.length} of ${counted(values.length, "value")} not as in ${baseline}`,
    movedFiles.length > 0 &&
      `${movedFiles.length} of ${counted(files.length, "file")} not as in ${baselineFolder(baseline)}/`,
    unmet > 0 && `${counted(unmet, "order")} not as expected`,
  ];
  const advice = failedRuns.length + unmet === 0 ? ` ${adviceOn(movedValues, movedFiles)}` : "";
  return `FAIL: ${faults.filter(Boolean).join("; ")}.${advice}`;
}

export function describeCheck(check: Check): string {
  // Without a baseline, every value is new, and that is no difference.
  const isShown = ({ status }: ValueCheck | FileCheck): boolean =>
    check.hadBaseline ? status !== "same" : status === "invalid";
  const differing = check.values.filter(isShown);
  const files = check.files.filter(isShown);
  const orders = check.orders.filter(
    ({ change, old, passed }) => (change !== "none" && old !== null) || !passed,
  );
  const parts = [
    ...describeFailures(check.failedRuns),
    differing.length > 0 && valueTable(differing),
    ...files.slice(0, MOST_ROWS).map((file, i) => describeFile(file, i < MOST_FILES_IN_FULL)),
    orders.map(check.hadBaseline ? describeOrder : describeUnmet).join("\n"),
    check.backends && describeBackends(check.backends),
    diagnosesOf(check.fields).map(printable).join("\n"),
    check.warnings.map((warning) => printable(`Warning: ${warning}`)).join("\n"),
    printable(describeConclusion(check)),
  ];
  return parts.filter(Boolean).join("\n\n");
}
