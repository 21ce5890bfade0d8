// From a file's text to named series. docs/order-analysis.md describes the layouts.
import { InputError } from "../../solver/errors.ts";
import { interpret, type TableSeries } from "./interpret.ts";
import { findTables } from "./layout/find.ts";
import { linesOf, type RawTable } from "./layout/raw-table.ts";
import { checkLimit } from "./limits.ts";
import { isResolution, matching, roleOf } from "./names.ts";
import { type Named, nameSeries } from "./naming.ts";
import { checkReadOptions, type ReadOptions, Unsuitable } from "./options.ts";

const MOST_SKIPS_LISTED = 10;

export function readSeries(text: string, options: ReadOptions): { series: Named[]; reading: string[] } {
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
    const { table, error } = skipped.reduce((a, b) => (promise(b.table) > promise(a.table) ? b : a));
    throw new InputError(`Cannot use the table at ${linesOf(table)}: ${lowerFirst(error.message)}`);
  }
  const absent = options.columns?.find(
    (name) =>
      matching(String(name), series, ({ column }) => [column.name, String(column.position)]).length === 0,
  );
  if (absent !== undefined)
    throw new InputError(`There is no column "${absent}" in the tables read. Check --columns.`);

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
