// A file as lines of plain text.
import { plainLine } from "./markup.ts";
import type { TextLine } from "./raw-table.ts";

/** Longer lines are no table's rows. Only JSON is looked for in them. */
export const LONGEST_LINE = 10_000;

/** A spreadsheet's #N/A or #DIV/0! is a cell, not a comment. */
export const COMMENT = /^\s*(?:#+(?!N\/A|[A-Z/0]+!)|%+|!|\/\/)\s*/;
const TRAILING_COMMENT = /\s[#%] .*|\s#[a-z].*/;
const DRAWN_RULE = /^[\s\-=+|:_*~]*$/;
const LATEX_RULE = /^\s*\\(?:hline|[a-z]+rule|cline|begin|end|centering|label|addlinespace)\b[^&]*$/;

/** A spreadsheet writes an empty row as bare separators. */
export function isBlank(text: string): boolean {
  return !/[^\s,;"]/.test(text);
}

export function isRule(text: string): boolean {
  return DRAWN_RULE.test(text) || LATEX_RULE.test(text);
}

export function withoutComment(text: string): string {
  return COMMENT.test(text) ? "" : text.replace(TRAILING_COMMENT, "");
}

export function* logicalLines(content: string): Generator<TextLine> {
  let held: TextLine | undefined;
  let line = 0;
  for (const raw of content.split("\n")) {
    line++;
    const text = raw.length > LONGEST_LINE ? raw : plainLine(raw);
    if (held && held.text.length + text.length < 1000 && goesOn(held.text, text)) held.text += ` ${text}`;
    else {
      if (held) yield held;
      held = { line, text };
    }
  }
  if (held) yield held;
}

/** LaTeX may break a row at "&", Tecplot its list of variables, and CSV a quoted cell. */
function goesOn(text: string, next: string): boolean {
  if (text.trimEnd().endsWith("&")) return true;
  if (!next.includes('"')) return false;
  const hasOpenQuote = (line: string): boolean => line.split('"').length % 2 === 0;
  return hasOpenQuote(text) ? hasOpenQuote(next) : /^\s*variables\s*=/i.test(text) && /^\s*"/.test(next);
}
