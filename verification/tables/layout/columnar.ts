// Builds tables from runs of rows. A table goes on past blank lines and a log's chatter, since losing
// its finest levels could turn a failure into a pass.
import { isNumeric } from "../cell.ts";
import { isResolution, roleOf } from "../names.ts";
import { announcesBlock, findHeading, titlesIn } from "./header.ts";
import type { RawTable, Row } from "./raw-table.ts";
import { continues, type Run, type RunRow } from "./runs.ts";

export function columnarTables(runs: Run[]): RawTable[] {
  const tables: RawTable[] = [];
  const byHeader = new Map<string, RawTable>();
  const byShape = new Map<string, RawTable>();
  let latest: RawTable | undefined;
  for (const run of runs) {
    const width = lineUp(run);
    const shape = `${run.separator}${width}`;
    const carriesOn = (table?: RawTable): table is RawTable =>
      !!table && continues(table.rows, run.rows[0].cells);
    const isCutShort = carriesOn(latest) && width < latest.header.length;
    const open = byShape.get(shape) ?? (isCutShort ? latest : undefined);
    const found = headerRow(run) ?? findHeading(run, width);
    const heading = found && (!open || startsTable(found.header, carriesOn(open))) ? found : undefined;

    const key = JSON.stringify(heading?.header);
    let table = heading ? byHeader.get(key) : open;
    if (!table) {
      table = { header: heading?.header ?? Array<string>(width).fill(""), rows: [] };
      tables.push(table);
    }
    if (heading) byHeader.set(key, table);
    byShape.set(shape, table).set(`${run.separator}${table.header.length}`, table);
    latest = table;
    const titles = heading ? (heading.titles.length > 0 ? heading.titles : [""]) : titlesIn(run.above);
    const opensBlock =
      run.rows.length > 1 && (heading ? heading.titles.length > 0 : announcesBlock(run.above));
    for (const [i, { line, cells }] of run.rows.entries()) {
      table.rows.push({
        line,
        cells: fillRates(cells, table.header),
        ...(i === 0 && { titles, opensBlock }),
      });
    }
  }
  return tables;
}

/** A line of chatter may happen to have as many words as the open table has columns. */
function startsTable(header: string[], levelsCarryOn: boolean): boolean {
  const roles = header.map(roleOf);
  const namesLevels = roles.some((role) => isResolution(role) && role !== "grid");
  return (
    namesLevels ||
    (["index", "progress", "cost"].includes(roles[0]) && !levelsCarryOn) ||
    (!levelsCarryOn && roles.includes("error"))
  );
}

/** A header whose names are partly numbers, as in "h,1,2,3", has been taken for the first row. */
function headerRow(run: Run): { header: string[]; titles: string[] } | undefined {
  const [first, ...rest] = run.rows;
  const namesNumbers = (cell: string, i: number): boolean =>
    !isNumeric(cell) && isResolution(roleOf(cell)) && rest.every(({ cells }) => isNumeric(cells[i] ?? ""));
  if (rest.length === 0 || !first.cells.some(namesNumbers)) return undefined;
  run.rows = rest;
  return { header: first.cells, titles: titlesIn(run.above) };
}

/** Brings a run's rows to one width where the layout shows how, and returns that width. */
function lineUp({ rows, separator }: Run): number {
  const widthOf = ({ cells }: Row): number => cells.findLastIndex(isNumeric) + 1;
  const shortest = rows.reduce((least, { cells }) => Math.min(least, cells.length), Infinity);
  if (separator !== " ") return rows.reduce((most, { cells }) => Math.max(most, cells.length), 0);
  // Tabs that only pad leave empty cells: all along a column, or in rows that are as long without them.
  const filled = (row: Row): string[] => row.cells.filter(Boolean);
  if (rows.every((row) => filled(row).length === filled(rows[0]).length)) {
    for (const row of rows) row.cells = filled(row);
    return rows[0].cells.length;
  }
  const full = rows.reduce((a, b) => (widthOf(b) > widthOf(a) ? b : a));
  const width = Math.max(widthOf(full), shortest);
  for (const row of rows) {
    row.cells = row.cells.length < width ? (placeUnder(full, row) ?? row.cells) : row.cells.slice(0, width);
  }
  return width;
}

/** In a table of fixed widths, each word of a short row overlaps the word of a full row in its column. */
function placeUnder(full: RunRow, row: RunRow): string[] | undefined {
  const [slots, words] = [full, row].map(({ text }) => [...text.matchAll(/\S+/g)]);
  if (slots.length !== full.cells.length || words.length !== row.cells.length) return undefined;
  const cells = slots.map(() => "");
  let slot = 0;
  for (const { index, 0: word } of words) {
    const isAligned = ({ index: start, 0: other }: RegExpExecArray): boolean =>
      start === index || start + other.length === index + word.length;
    while (slot < slots.length && !isAligned(slots[slot])) slot++;
    if (slot === slots.length) return undefined;
    cells[slot++] = word;
  }
  return cells;
}

/** The coarsest level has no rates, and many programs print nothing in their place. */
function fillRates(cells: string[], header: string[]): string[] {
  if (cells.length >= header.length) return cells;
  const isRate = header.map((name) => roleOf(name) === "rate");
  if (cells.length !== isRate.filter((rate) => !rate).length) return cells;
  const rest = cells.values();
  return isRate.map((rate) => (rate ? "" : (rest.next().value ?? "")));
}
