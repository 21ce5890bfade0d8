// The signs by which a line is known as a row of a table.
import { cellNumber, isFailure, isMissing, isNumeric } from "../cell.ts";
import { isResolution, roleOf } from "../names.ts";
import type { Row } from "./raw-table.ts";
import type { Split } from "./split.ts";

/** Numbers with perhaps some labels, and not a sentence such as "N 16 error 0.01". */
export function looksLikeRow({ cells, separator }: Split): boolean {
  const numeric = cells.map(isNumeric);
  const numbers = numeric.filter(Boolean).length;
  const words = cells.filter((cell, i) => !numeric[i] && !isMissing(cell));
  if (numbers === 0 || words.length === 0) return numbers > 0;
  if (separator !== " ") return numbers > 1 || !words.some((word) => /[=:] ?[\d.-]| .* .* /.test(word));

  const namesNextNumber = (cell: string, i: number): boolean =>
    i > 0 && numeric[i + 1] && !numeric[i + 2] && (numeric[i - 1] || roleOf(cell) !== "unknown");
  const isKey = (cell: string, i: number): boolean =>
    !numeric[i] && !isMissing(cell) && (/[=:]$/.test(cell) || namesNextNumber(cell, i));
  return numbers > 1 && numbers >= words.length && !cells.some(isKey);
}

/** A number right under the name of a resolution, as in "0.1  failed" under "h  error". */
export function isUnderHeader(cells: string[], above: string[]): boolean {
  const previous = above.at(-1);
  if (!previous || /[=:]/.test(previous) || !isNumeric(cells[0])) return false;
  const role = roleOf(/\w+/.exec(previous)?.[0] ?? "");
  return isResolution(role) && role !== "grid";
}

/**
 * Whether these cells carry on the rows' first column of numbers, the same way and by a like step. Such
 * a line is a level whatever else it holds, as in "0.0125  solver diverged".
 */
export function continues(rows: Row[], cells: string[]): boolean {
  if (rows.length < 2) return false;
  const [first, second] = rows.slice(-2).map((row) => row.cells);
  const column = second.findIndex(isNumeric);
  if (column < 0 || (column > 0 && cells[0] !== second[0])) return false;
  const [a, b, c] = [first, second, cells].map((row) => numberIn(row[column] ?? ""));
  const step = Math.log(c / b) / Math.log(b / a);
  return (a !== b && c - b === b - a) || (step > 0.3 && step < 3) || (step > 0 && cells.some(isFailure));
}

/** In a level that is too long for its table, as "80 stopped after 1000 steps" is, the words make one cell. */
export function withRemarkJoined(rows: Row[], cells: string[]): string[] {
  const previous = rows[rows.length - 1].cells;
  if (cells.length <= previous.length) return cells;
  const start = cells.findIndex(
    (cell, i) => !isNumeric(cell) && !isMissing(cell) && (i >= previous.length || isNumeric(previous[i])),
  );
  return start > 0 ? [...cells.slice(0, start), cells.slice(start).join(" ")] : cells;
}

function numberIn(cell: string): number {
  return cellNumber(cell) ?? cellNumber(cell, ",") ?? Number.NaN;
}
