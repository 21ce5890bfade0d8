// Sorts a file's lines into runs of numeric rows and the text between them.
import { InputError } from "../../../solver/errors.ts";
import { cellNumber, isMissing, isNumeric } from "../cell.ts";
import { isResolution, roleOf } from "../names.ts";
import { plainLine } from "./markup.ts";
import type { Row, TextLine } from "./raw-table.ts";
import { type Separator, splitLine } from "./split.ts";

export interface RunRow extends Row {
  text: string;
}

/** Rows with nothing but rules between them. */
export interface Run {
  separator: Separator;
  /** The last lines before it, with "" for a blank line or a rule. */
  above: string[];
  rows: RunRow[];
}

const LONGEST_LINE = 10_000;
const MOST_ROWS = 3_000_000;
const REMEMBERED_LINES = 8;
export const COMMENT = /^\s*(?:#+|%+|!|\/\/)\s*/;
const RULE =
  /^[\s\-=+|:_*~]*$|^\s*(?:\\(?:hline|[a-z]+rule|cline|begin|end|centering|label|addlinespace)\b[^&]*)$/;

export function findRuns(content: string): { runs: Run[]; prose: TextLine[] } {
  const runs: Run[] = [];
  const prose: TextLine[] = [];
  let above: string[] = [];
  let rowCount = 0;
  for (const { line, text } of logicalLines(content)) {
    const run = runs.at(-1);
    if (text.length <= LONGEST_LINE && RULE.test(text.replace(/^[,;"]+$/, ""))) {
      if (above.at(-1) !== "" && (above.length > 0 || !/[^\s,;"]/.test(text))) above.push("");
      continue;
    }
    const isComment = COMMENT.test(text);
    const split =
      isComment || text.length > LONGEST_LINE || !/\d|nan|inf/i.test(text)
        ? undefined
        : splitLine(text.replace(/\s[#%] .*|\s#\D.*/, ""));
    const sameKind = split && run && (split.separator === run.separator || split.cells.length === 1);
    const follows = sameKind && continues(run.rows, split.cells);
    const fits = sameKind && above.length === 0 && belongs(run, split.cells, text);
    if (
      !split ||
      !(follows || fits || isRow(split.cells, split.separator) || isUnderHeader(split.cells, above))
    ) {
      if (!isComment) prose.push({ line, text });
      if (text.length <= LONGEST_LINE) above.push(text);
      if (above.length > REMEMBERED_LINES) above.splice(runs.length === 0 ? 0 : 1, 1);
      continue;
    }
    if (++rowCount > MOST_ROWS) {
      throw new InputError(
        `The input has over ${MOST_ROWS} rows of numbers. Cut it down to the convergence table.`,
      );
    }
    const row = { line, text, cells: split.cells };
    if (run && above.length === 0 && (follows || fits)) run.rows.push(row);
    else runs.push({ separator: follows ? run.separator : split.separator, above, rows: [row] });
    above = [];
  }
  return { runs, prose };
}

/** Joins what LaTeX and Tecplot let run over several lines: a row broken at "&", and a list of variables. */
function* logicalLines(content: string): Generator<TextLine> {
  let held: TextLine | undefined;
  let line = 0;
  for (const raw of content.split("\n")) {
    line++;
    const text = raw.length > LONGEST_LINE ? raw : plainLine(raw);
    const joins =
      held &&
      held.text.length + text.length < LONGEST_LINE &&
      (held.text.trimEnd().endsWith("&") || (/^\s*variables\s*=/i.test(held.text) && /^\s*"/.test(text)));
    if (held && joins) held.text += ` ${text}`;
    else {
      if (held) yield held;
      held = { line, text };
    }
  }
  if (held) yield held;
}

/** Numbers with perhaps a label or two, and not a sentence such as "N 16 error 0.01". */
function isRow(cells: string[], separator: Separator): boolean {
  const numeric = cells.map(isNumeric);
  const numbers = numeric.filter(Boolean).length;
  const words = cells.filter((cell, i) => !numeric[i] && !isMissing(cell));
  if (words.length === 0) return numbers > 0;
  if (separator !== " ")
    return numbers > 1 || (numbers === 1 && !words.some((word) => /[=:] ?[\d.-]| .* .* /.test(word)));
  const isKey = (cell: string, i: number): boolean =>
    !numeric[i] &&
    (/[=:]$/.test(cell) ||
      (i > 0 &&
        numeric[i + 1] &&
        !isMissing(cell) &&
        (numeric[i - 1] || roleOf(cell) !== "unknown") &&
        !numeric[i + 2]));
  return numbers > 1 && numbers >= words.length && !cells.some(isKey);
}

/** Whether a line starts with a number right under the name of a resolution, as "0.1  failed" under "h  error". */
function isUnderHeader(cells: string[], above: string[]): boolean {
  const [, name] = /^\W*(\w+)[^=:]*$/.exec(above.at(-1)?.slice(0, 200) ?? "") ?? [];
  return isNumeric(cells[0]) && name !== undefined && roleOf(name) !== "grid" && isResolution(roleOf(name));
}

/** Whether a line right under a run has its shape, or a good reason not to. */
function belongs({ rows, above }: Run, cells: string[], text: string): boolean {
  const previous = rows[rows.length - 1].cells;
  if (!cells.some(isNumeric)) return false;
  if (cells.length === previous.length && !/[=:]/.test(text)) return true;
  const isSecond = rows.length === 1;
  if (isSecond && isNumeric(cells[0]) && isUnderHeader(previous, above)) return true;
  // A first row is often short, having no rates yet; so is the row of rates in a transposed table.
  const widens = isSecond && previous.length > 1 && cells.length > previous.length;
  const isLabelled = !isNumeric(cells[0]) && roleOf(cells[0]) !== "unknown";
  return isRow(cells, " ") && (widens || isLabelled || cells.length === previous.length);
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
  if (a !== b && c - b === b - a) return true;
  const step = Math.log(c / b) / Math.log(b / a);
  return step > 0.3 && step < 3;
}

function numberIn(cell: string): number {
  return cellNumber(cell) ?? cellNumber(cell, ",") ?? Number.NaN;
}
