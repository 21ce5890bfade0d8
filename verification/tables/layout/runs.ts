// Sorts a file's lines into runs of numeric rows and the text between them.

import { isNumeric } from "../cell.ts";
import { checkLimit } from "../limits.ts";
import { roleOf } from "../names.ts";
import { COMMENT, isBlank, isRule, LONGEST_LINE, logicalLines, withoutComment } from "./lines.ts";
import type { Row, TextLine } from "./raw-table.ts";
import { continues, isUnderHeader, looksLikeRow, withRemarkJoined } from "./row.ts";
import { type Separator, type Split, splitLine } from "./split.ts";

export type RunRow = Row & TextLine;

/** Rows with nothing but rules between them. */
export interface Run {
  separator: Separator;
  /** The last lines before it, with "" for a blank line or a rule. */
  above: string[];
  rows: RunRow[];
}

const REMEMBERED_LINES = 8;

export function findRuns(content: string): { runs: Run[]; prose: TextLine[] } {
  const runs: Run[] = [];
  const prose: TextLine[] = [];
  let above: string[] = [];
  let rowCount = 0;

  function takeRow({ line, text }: TextLine): boolean {
    const data = text.length > LONGEST_LINE ? "" : withoutComment(text);
    if (!/\d|nan|inf/i.test(data)) return false;
    const split = splitLine(data);
    const { cells, separator } = split;
    const last = runs.at(-1);
    const run = separator === last?.separator || cells.length === 1 ? last : undefined;
    const carriesOn = run !== undefined && continues(run.rows, cells);
    const row = {
      line,
      text,
      cells: carriesOn && separator === " " ? withRemarkJoined(run.rows, cells) : cells,
    };
    if (run && above.length === 0 && (hasShapeOf(run, split, text) || carriesOn)) {
      run.rows.push(row);
    } else if (carriesOn) {
      runs.push({ separator: run.separator, above, rows: [row] });
    } else if (looksLikeRow(split) || isUnderHeader(cells, above)) {
      runs.push({ separator, above, rows: [row] });
    } else return false;
    return true;
  }

  for (const entry of logicalLines(content)) {
    const { text } = entry;
    if (isBlank(text) || isRule(text)) {
      if (above.at(-1) !== "" && (above.length > 0 || isBlank(text))) above.push("");
    } else if (takeRow(entry)) {
      above = [];
      checkLimit("rows", ++rowCount);
    } else {
      if (!COMMENT.test(text)) prose.push(entry);
      const row = runs.at(-1)?.rows.at(-1);
      if (row && text.length < 500 && /\d/.test(text) && !COMMENT.test(text)) {
        row.below ??= [];
        if (row.below.length < REMEMBERED_LINES) row.below.push(entry);
      }
      above.push(text.slice(0, LONGEST_LINE));
      if (above.length > REMEMBERED_LINES) above.shift();
    }
  }
  return { runs, prose };
}

/** Whether a line right under a run has its shape, or a good reason not to. */
function hasShapeOf({ rows, above }: Run, { cells }: Split, text: string): boolean {
  const previous = rows[rows.length - 1].cells;
  if (!cells.some(isNumeric)) return false;
  if (cells.length === previous.length && !/[=:]/.test(text)) return true;
  const isSecond = rows.length === 1;
  if (isSecond && isNumeric(cells[0]) && isUnderHeader(previous, above)) return true;
  // A first row is often short, having no rates yet; so is the row of rates in a transposed table.
  const widens = isSecond && previous.length > 1 && cells.length > previous.length;
  const isLabelled = !isNumeric(cells[0]) && roleOf(cells[0]) !== "unknown";
  return (
    (widens || isLabelled || cells.length === previous.length) && looksLikeRow({ cells, separator: " " })
  );
}
