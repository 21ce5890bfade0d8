// Splits one line into as many names as a run has columns, if that can be done.
import { isMissing, isNumeric } from "../cell.ts";
import { isResolution, roleOf } from "../names.ts";
import { COMMENT } from "./lines.ts";
import { plainLatex } from "./markup.ts";
import type { Run } from "./runs.ts";
import { splitAt, splitLine, splitRuled, unquote } from "./split.ts";
import { ZONE } from "./titles.ts";

/** A keyword before the names, or a comment of several words after them. */
const SURROUNDINGS = /^\s*(variables|columns) *[=:]|\s#\s\w+ \w+ \w+.*/gi;
const COLUMN_NUMBER = /^\d+:\s*|^\[\d+\]\s*/;
/** Words that start a name, as in "# cells" and "max error". */
const OPENING = /^(#|no\.|num\.?|number|of|max\.?|rel\.?|abs\.?|conv\.?|relative|observed)$/i;
/** Words that finish one, as in "L2 error". */
const ENDING = /^(err(or)?|norm|time)$/i;

export function namesIn(line: string, run: Run, width: number): string[] | undefined {
  if (line === "" || ZONE.test(line)) return undefined;
  // A leading "#" may mark a comment, or stand for "number".
  const texts = [...new Set([line.replace(COMMENT, ""), line])].map((text) => text.replace(SURROUNDINGS, ""));
  const candidates = texts.flatMap((text) => waysToSplit(text, run));
  const names =
    candidates.find((cells) => cells.length === width) ??
    candidates.map((cells) => stretch(cells, run, width)).find(Boolean);
  if (!names || names.every((name) => isNumeric(name) || isMissing(name))) return undefined;
  const plain = (name: string): string =>
    run.separator === " " && /[\\$]/.test(name) ? plainLatex(name) : name;
  return names.map((name) => plain(name.slice(0, 200)).replace(COLUMN_NUMBER, ""));
}

function waysToSplit(text: string, { separator }: Run): string[][] {
  if (separator === "," || separator === ";")
    return text.includes(separator) ? [splitAt(separator, text)] : [];
  if (separator === "|") {
    const cells = text.includes("|") ? splitRuled(text.trim()) : [];
    return [cells, cells.flatMap((cell) => cell.split(/ +/))];
  }
  const { separator: own, cells } = splitLine(text);
  if (separator === "&") return own === "&" ? [cells] : [];

  // Between spaces, a name may have several words. Try ever bolder ways to join them.
  const words = (text.match(/"[^"]*"|[^\s,]+/g) ?? []).map(unquote);
  return [
    ...(own !== " " || text.includes("\t") ? [cells, cells.filter(Boolean)] : []),
    text
      .trim()
      .split(/\s{2,}|\t/)
      .map(unquote),
    words,
    joinWords(words, isUnit),
    joinWords(words, extendsName),
    joinWords(words, (word, previous) => extendsName(word, previous) || namesRateOf(word, previous)),
  ];
}

function joinWords(words: string[], joins: (word: string, previous: string) => boolean): string[] {
  const names: string[] = [];
  for (const [i, word] of words.entries()) {
    names.push(i > 0 && joins(word, words[i - 1]) ? `${names.pop()} ${word}` : word);
  }
  return names;
}

function isUnit(word: string): boolean {
  return /^[([]/.test(word);
}

function extendsName(word: string, previous: string): boolean {
  if (isUnit(word) || OPENING.test(previous) || /^size$/i.test(word)) return true;
  return (
    ENDING.test(word) && !/err/i.test(previous) && ["unknown", "error", "cost"].includes(roleOf(previous))
  );
}

/** "L2 rate" is one name, and "error rate" two. */
function namesRateOf(word: string, previous: string): boolean {
  return roleOf(word) === "rate" && !/err/i.test(previous);
}

/** Fits a header of another length: it may leave out a row index or the rates, or name columns that are empty. */
function stretch(names: string[], { rows, separator }: Run, width: number): string[] | undefined {
  const roles = names.map(roleOf);
  if (roles.every((role) => role === "unknown")) return undefined;
  if (names.length > width) {
    const lacksRates = rows.length === 1 && roles.filter((role) => role !== "rate").length === width;
    return separator !== " " || lacksRates ? names : undefined;
  }
  const first = rows[0].cells;
  if (first.length === width && first.filter((cell) => !isMissing(cell)).length === names.length) {
    const rest = names.values();
    return first.map((cell) => (isMissing(cell) ? "" : (rest.next().value ?? "")));
  }
  const start = Number(first[0]);
  const isIndexed = start <= 1 && rows.every(({ cells }, i) => Number(cells[0]) === start + i);
  if (isIndexed && names.length === width - 1) return ["", ...names];
  // A row with a cell too many is refused later, by its line.
  return separator !== " " && roles.some(isResolution) ? names : undefined;
}
