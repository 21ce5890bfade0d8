// Puts the cells of short or padded rows into their columns.
import { isNumeric } from "../cell.ts";
import { roleOf } from "../names.ts";
import type { Row } from "./raw-table.ts";
import type { Run, RunRow } from "./runs.ts";

/** Brings a run's rows to one width where the layout shows how, and returns that width. */
export function lineUp({ rows, separator }: Run): number {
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

/** In a table of fixed widths, each word of a short row starts or ends with the word of a full row in its column. */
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
export function fillRates(cells: string[], header: string[]): string[] {
  if (cells.length >= header.length) return cells;
  const isRate = header.map((name) => roleOf(name) === "rate");
  if (cells.length !== isRate.filter((rate) => !rate).length) return cells;
  const rest = cells.values();
  return isRate.map((rate) => (rate ? "" : (rest.next().value ?? "")));
}
