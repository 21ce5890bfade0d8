// Which rows of a table are grid levels. No row is dropped without a note.
import { InputError } from "../../solver/errors.ts";
import { isMissing, isNumeric } from "./cell.ts";
import type { RawTable, Row } from "./layout/raw-table.ts";
import type { Resolution } from "./resolution.ts";

const SUMMARY = /^(mean|average|avg|total|sum|fit|slope|rate|order|expected|exact|ref(erence)?\b|extrap)/i;
const MOST_NOTES = 20;

/** The table without its rows of means and fitted orders. Where every row has a label, few labels mean that. */
export function withoutSummaries(table: RawTable): RawTable {
  const isLabelled = table.rows.every(({ cells }) => !isNumeric(cells[0]));
  const summary = isLabelled ? /^(total|mean)$/i : SUMMARY;
  const rows = table.rows.filter(
    ({ cells }, i) => !summary.test(cells[0]) || (isLabelled && isRepeated(table.rows, i)),
  );
  return { ...table, rows };
}

function isRepeated(rows: Row[], i: number): boolean {
  return [rows[i - 1], rows[i + 1]].some((row) => row?.cells[0] === rows[i].cells[0]);
}

/** A row with a word or a zero for its resolution is no level; one with a damaged resolution is refused. */
export function isLevel({ line, cells }: Row, row: number, { column, h }: Resolution): boolean {
  if (!column || (h[row] > 0 && h[row] < Infinity)) return true;
  if (column.numbers[row] === 0 || h[row] === 0) return false;
  const cell = column.cells[row];
  const isWord = /^\p{L}/u.test(cell) && !/\s\d/.test(cell) && !isNumeric(cell);
  if (isMissing(cell) ? cells.some((text) => SUMMARY.test(text)) : isWord) return false;
  throw new InputError(
    `Line ${line} has "${cell}" for ${column.name}, which must be a number above zero. Mend that line or remove it.`,
  );
}

export function notesOnLeftOut(all: Row[], levels: Row[]): string[] {
  const kept = new Set(levels);
  const dropped = all.filter((row) => !kept.has(row));
  const notes = dropped
    .slice(0, MOST_NOTES)
    .map(
      ({ line, cells }) =>
        `Line ${line} (${cells.join(" ").slice(0, 60).trim()}) is no grid level, and is left out.`,
    );
  return dropped.length > MOST_NOTES
    ? [...notes, `So are ${dropped.length - MOST_NOTES} more lines.`]
    : notes;
}
