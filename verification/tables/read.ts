// From a file's text to named series. docs/order-analysis.md describes the layouts.
import { InputError } from "../../solver/errors.ts";
import { cellNumber } from "./cell.ts";
import { interpret, type TableSeries } from "./interpret.ts";
import { findTables } from "./layout/find.ts";
import { linesOf, type RawTable } from "./layout/raw-table.ts";
import { checkLimit } from "./limits.ts";
import { isResolution, matching, roleOf } from "./names.ts";
import { type Named, nameSeries } from "./naming.ts";
import { checkReadOptions, type ReadOptions, Unsuitable } from "./options.ts";

const MOST_SKIPS_LISTED = 10;

/** `judged` names the series that have an expected order; "*" is all of them. */
export function readSeries(
  text: string,
  options: ReadOptions,
  judged: string[],
): { series: Named[]; reading: string[] } {
  checkReadOptions(options);
  if (text.includes("\0")) {
    throw new InputError("The input is binary, not text. Save the table as CSV or plain text.");
  }
  const chosen = options.h ?? options.n;
  const tables = findTables(text, (name) =>
    chosen === undefined || /^\d+$/.test(String(chosen))
      ? isResolution(roleOf(name))
      : matching(String(chosen), [name], (each) => [each]).length > 0,
  );
  if (tables.length === 0) {
    const found =
      text.trim() === "" ? "The input is empty" : "The input holds no table of two or more levels";
    throw new InputError(`${found}. Give one row for each level, with its resolution and its error.`);
  }
  let outcome = readTables(tables, options, false);
  if (outcome.series.length === 0) outcome = readTables(tables, options, true);
  const { series, reading, skipped } = outcome;
  if (series.length === 0) {
    throw refusal(skipped.reduce((a, b) => (promise(b.table) > promise(a.table) ? b : a)));
  }
  const absent = options.columns?.find(
    (name) =>
      matching(String(name), series, ({ column }) => [column.name, String(column.position)]).length === 0,
  );
  if (absent !== undefined)
    throw new InputError(`There is no column "${absent}" in the tables read. Check --columns.`);
  const isChosen = chosen !== undefined || options.columns !== undefined;
  const missed = !isChosen && skipped.find(({ table }) => escapesVerdict(table, judged, series));
  if (missed) throw refusal(missed);

  for (const { table, error } of skipped.slice(0, MOST_SKIPS_LISTED)) {
    reading.push(
      `Skipped ${linesOf(table)}: ${lowerFirst(error.message).split(". ")[0].replace(/\.$/, "")}.`,
    );
  }
  if (skipped.length > MOST_SKIPS_LISTED)
    reading.push(`Skipped ${skipped.length - MOST_SKIPS_LISTED} more sets of numbers.`);
  const distinct = withoutRepeats(series);
  if (distinct.length < series.length)
    reading.push(`${series.length - distinct.length} series printed again are shown once.`);
  return { series: nameSeries(distinct), reading: [...new Set(reading)] };
}

interface Outcome {
  series: TableSeries[];
  reading: string[];
  skipped: { table: RawTable; error: InputError }[];
}

function readTables(tables: RawTable[], options: ReadOptions, lastResort: boolean): Outcome {
  const outcome: Outcome = { series: [], reading: [], skipped: [] };
  for (const table of tables) {
    try {
      const { series, reading } = interpret(table, options, lastResort);
      for (const one of series) outcome.series.push(one);
      outcome.reading.push(...reading);
    } catch (error) {
      // A doubt about a table of errors must be settled. Other tables may be a log's by-products.
      if (!(error instanceof InputError) || (!(error instanceof Unsuitable) && holdsErrors(table)))
        throw error;
      outcome.skipped.push({ table, error });
    }
    checkLimit("series", outcome.series.length);
  }
  return outcome;
}

function refusal({ table, error }: Outcome["skipped"][0]): InputError {
  return new InputError(`Cannot use the table at ${linesOf(table)}: ${lowerFirst(error.message)}`);
}

/** Whether a skipped table plainly holds errors over levels, which are to be judged and were not read elsewhere. */
function escapesVerdict({ header, rows }: RawTable, judged: string[], read: TableSeries[]): boolean {
  const roles = header.map(roleOf);
  const isJudged = judged.some((name) => name === "*" || matching(name, header, (each) => [each]).length > 0);
  if (!isJudged || rows.length < 2 || !roles.includes("error")) return false;
  // A clock or an iteration in front marks the history of one run.
  if (roles[0] === "progress" || roles[0] === "cost") return false;
  const numbersOf = (i: number): number[] =>
    rows.map(({ cells }) => cellNumber(cells[i] ?? "") ?? Number.NaN);
  const givesLevels = (name: string, i: number): boolean => {
    if (roles[i] === "index" || roles[i] === "grid") return /l(e?v|$)|ref|grid|mesh/i.test(name);
    const steps = numbersOf(i).flatMap((number, row, all) =>
      row > 0 ? Math.log(number / all[row - 1]) : [],
    );
    const isSteady = steps.every((step) => Math.abs(step) > 0.15 && Math.abs(step / steps[0] - 1) < 0.5);
    return roles[i] === "unknown" && isSteady && i < roles.indexOf("error");
  };
  const isNew = (numbers: number[]): boolean =>
    !read.some(({ values }) => numbers.every((number, row) => number === values[row]));
  return header.some(givesLevels) && roles.some((role, i) => role === "error" && isNew(numbersOf(i)));
}

function holdsErrors({ header }: RawTable): boolean {
  return header.some((name) => roleOf(name) === "error");
}

/** How likely it is that the user meant this table. */
function promise(table: RawTable): number {
  const hasLevels = table.header.some((name) => isResolution(roleOf(name)));
  return 4 * Number(holdsErrors(table)) + 2 * Number(hasLevels) + Number(table.rows.length > 1);
}

/** Programs often print a table again with its rates, or after every level with one more row. */
function withoutRepeats(all: TableSeries[]): TableSeries[] {
  const key = ({ column, group, h, values }: TableSeries, count: number): string =>
    JSON.stringify([
      column.name,
      group.labels.map(({ value }) => value),
      h.slice(0, count),
      values.slice(0, count).map(String),
    ]);
  const extended = new Set(all.map((series) => key(series, series.h.length - 1)));
  const firstSeenIn = new Map<string, TableSeries["column"]>();
  return all.filter((series) => {
    const own = key(series, series.h.length);
    if (!firstSeenIn.has(own)) firstSeenIn.set(own, series.column);
    // Equal blocks of one table are distinct series that happen to agree.
    return !extended.has(own) && firstSeenIn.get(own) === series.column;
  });
}

function lowerFirst(text: string): string {
  return text.replace(/^\p{Lu}/u, (letter) => letter.toLowerCase());
}
