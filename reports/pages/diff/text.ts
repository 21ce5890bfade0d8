// The words and tables of a comparison of two files, for the terminal and the page alike.
import type { FieldDiff, FileDiff, Unmatched } from "../../../verification/fields/diff/result.ts";
import { counted } from "../../../verification/io/counted.ts";
import { formatScientific, type Table } from "../../formats/table.ts";
import { printable, terminalTable } from "../../formats/terminal.ts";

const short = (value: number): string => (value === 0 ? "0" : formatScientific(value, 2));

/** With the kind of data, where a name has both. */
export function fieldName({ name, data }: FieldDiff, fields: FieldDiff[]): string {
  return fields.some((other) => other.name === name && other.data !== data) ? `${name} (${data})` : name;
}

export function finding({ status, failed, compared, data }: FieldDiff): string {
  const share = `${failed} of ${counted(compared, data)}`;
  return {
    same: "",
    changed: `differs in ${share}`,
    invalid: `has NaN or an infinity, and fails in ${share}`,
    missing: "is missing from the new file",
    extra: "is only in the new file",
    reshaped: "has another number of components",
    unpaired: `has no ${data} that is in both files`,
  }[status];
}

function unmatchedFinding({ status, data, count }: Unmatched): string {
  const where = status === "missing" ? "missing from the new file" : "only in the new file";
  return `${counted(count, data)} ${count === 1 ? "is" : "are"} ${where}`;
}

/** A headline names no more failures than this. The tables have them all. */
const MOST_IN_HEADLINE = 4;

export function diffHeadline({ passed, fields, unmatched }: FileDiff): string {
  if (passed) return `The files agree${fields.length > 0 ? ` in ${counted(fields.length, "field")}` : ""}.`;
  const failures = [
    ...unmatched.map(unmatchedFinding),
    ...fields
      .filter(({ status }) => status !== "same")
      .map((field) => `${fieldName(field, fields)} ${finding(field)}`),
  ];
  const rest = failures.length > MOST_IN_HEADLINE ? [`and ${failures.length - MOST_IN_HEADLINE} more`] : [];
  return `The files differ: ${[...failures.slice(0, MOST_IN_HEADLINE), ...rest].join("; ")}.`;
}

export function fieldTable({ fields }: FileDiff): Table {
  const hasFindings = fields.some(({ status }) => status !== "same");
  return {
    columns: [
      { name: "field" },
      { name: "verdict" },
      { name: "largest difference", format: short },
      { name: "tolerance", format: short },
      { name: "peak" },
      ...(hasFindings ? [{ name: "finding" }] : []),
    ],
    rows: fields.map((field) => [
      fieldName(field, fields),
      field.status === "same" ? "pass" : "fail",
      field.largest,
      field.tolerance,
      field.peak,
      ...(hasFindings ? [finding(field)] : []),
    ]),
    note: "The tolerance is atol + rtol × the peak, which is the largest |old| of the field. The rounding of printed digits is allowed to each value by its own size.",
  };
}

/** Values keep this many digits after the first in which they differ, and no fewer than `FEWEST_DIGITS`. */
const DIGITS_OF_DIFFERENCE = 3;
const FEWEST_DIGITS = 6;

function spell(value: number | number[], difference: number): string {
  if (Array.isArray(value)) return `(${value.map((each) => spell(each, difference)).join(", ")})`;
  const digits = Math.ceil(Math.log10(Math.abs(value) / difference)) + DIGITS_OF_DIFFERENCE;
  return String(Number(value.toPrecision(Math.min(17, Math.max(FEWEST_DIGITS, digits || 0)))));
}

export function worstTable(field: FieldDiff, fields: FieldDiff[]): Table {
  return {
    title: `Worst places of ${fieldName(field, fields)}`,
    columns: [{ name: "place" }, { name: "old" }, { name: "new" }, { name: "difference", format: short }],
    rows: field.worst.map(({ place, old, new: now, difference }) => [
      place,
      spell(old, difference),
      spell(now, difference),
      difference,
    ]),
  };
}

export function unmatchedTable(unmatched: Unmatched): Table {
  const { count, places } = unmatched;
  return {
    title: unmatchedFinding(unmatched),
    columns: [{ name: count > places.length ? `the first ${places.length}` : "place" }],
    rows: places.map(({ place }) => [place]),
  };
}

/** Where the files differ, as plain text with no final line end. Empty if they agree. */
export function describeFailures({ fields, unmatched }: FileDiff): string {
  const located = fields.filter(({ worst }) => worst.length > 0);
  return [...unmatched.map(unmatchedTable), ...located.map((field) => worstTable(field, fields))]
    .map(terminalTable)
    .join("\n\n");
}

export function diffPrintout(diff: FileDiff): string {
  const parts = [
    diff.reading.map(printable).join("\n"),
    diff.fields.length > 0 && terminalTable(fieldTable(diff)),
    describeFailures(diff),
    printable(diffHeadline(diff).replace("The", diff.passed ? "PASS: the" : "FAIL: the")),
  ];
  return parts.filter(Boolean).join("\n\n");
}
