// Finds the names of a run's columns among the lines above it.
import { isMissing, isNumeric } from "../cell.ts";
import { isResolution, roleOf } from "../names.ts";
import { plainLatex } from "./markup.ts";
import { COMMENT, type Run } from "./runs.ts";
import { splitLine, unquote } from "./split.ts";

export interface Heading {
  header: string[];
  titles: string[];
}

const ZONE = /^\s*zone\b/i;
/** Words that finish the name before them, as in "L2 error" and "h (m)". */
const ENDING = /^([([].*[)\]]|err(or)?|norm|size|time)$/i;
/** Words that start the name after them, as in "# cells" and "max error". */
const OPENING = /^(#|no\.|num\.?|number|of|max\.?|rel\.?|abs\.?|conv\.?|relative|observed)$/i;

/** The nearest line that has a name for every column; among several, the one with the most known names. */
export function findHeading(run: Run, width: number): Heading | undefined {
  let best: (Heading & { known: number }) | undefined;
  for (let i = run.above.length - 1; i >= 0; i--) {
    const header = namesIn(run.above[i], run, width);
    if (!header) continue;
    const known =
      header.filter((name) => roleOf(name) !== "unknown").length +
      (header.some((name) => isResolution(roleOf(name))) ? width : 0);
    if (best && known <= best.known) continue;
    const below = titlesIn(
      run.above.slice(i + 1).filter((text) => !namesIn(text, run, width) || COMMENT.test(text)),
    );
    best = { header, known, titles: below.length > 0 ? below : titlesIn(run.above.slice(0, i)) };
    // Where a name spans two columns, the line below names them: "L2" over "error" and "rate".
    const lower =
      run.separator === " " ? undefined : namesIn(run.above.slice(i + 1).find(Boolean) ?? "", run, width);
    if (lower && header.includes("")) best.header = stack(header, lower);
  }
  return best && { header: best.header, titles: best.titles };
}

function stack(upper: string[], lower: string[]): string[] {
  return lower.map((name, i) =>
    `${name ? (upper.slice(0, i + 1).findLast(Boolean) ?? "") : upper[i]} ${name}`.trim(),
  );
}

/** Tecplot starts a block with a zone, and gnuplot with blank lines and a comment. */
export function announcesBlock(lines: string[]): boolean {
  return lines.some((text, i) => ZONE.test(text) || (lines[i - 1] === "" && COMMENT.test(text)));
}

/** A zone's name, or else the last two lines of the nearest paragraph. */
export function titlesIn(lines: string[]): string[] {
  const zone = lines.findLast((text) => ZONE.test(text));
  if (zone) return [/\bt\s*=\s*("[^"]*"|[^\s,]+)/i.exec(zone)?.[1] ?? "zone"].map(unquote);
  const end = lines.findLastIndex(Boolean) + 1;
  return lines
    .slice(lines.lastIndexOf("", end - 1) + 1, end)
    .slice(-2)
    .map((text) =>
      text.replace(COMMENT, "").replace(/^\s*\\caption(.*)/, (_, caption) => plainLatex(caption)),
    );
}

function namesIn(line: string, run: Run, width: number): string[] | undefined {
  if (line === "" || ZONE.test(line)) return undefined;
  // A "#" that stands for "number" is a column of its own.
  const texts = [line.replace(COMMENT, ""), line].map((text) =>
    text.replace(/^\s*(variables|columns)\s*[=:]|\s#\s\w+ \w+ \w+.*/gi, ""),
  );
  const candidates = texts.flatMap((text) => waysToSplit(text, run));
  const names =
    candidates.find((cells) => cells.length === width) ??
    candidates.map((cells) => stretch(cells, run, width)).find(Boolean);
  if (!names || names.every((name) => isNumeric(name) || isMissing(name))) return undefined;
  return names.map((name) =>
    (/[\\$]/.test(name) && run.separator === " " ? plainLatex(name) : name)
      .replace(/^\d+:\s*|^\[\d+\]\s*/, "")
      .slice(0, 200),
  );
}

function waysToSplit(text: string, { separator }: Run): string[][] {
  const split = splitLine(text);
  const ruled = [split.cells, split.cells.flatMap((cell) => cell.split(/ +/))];
  if (separator !== " ")
    return split.separator !== separator ? [] : separator === "|" ? ruled : [split.cells];
  const words = (text.match(/"[^"]*"|[^\s,]+/g) ?? []).map(unquote);
  const join = (joins: (word: string, previous: string) => boolean): string[] =>
    words.reduce<string[]>((names, word, i) => {
      names.push(i > 0 && joins(word, words[i - 1]) ? `${names.pop()} ${word}` : word);
      return names;
    }, []);
  const isPart = (word: string, previous: string): boolean =>
    OPENING.test(previous) ||
    /^[([]/.test(word) ||
    (ENDING.test(word) &&
      ["unknown", "error", "cost"].includes(roleOf(previous)) &&
      !/err/i.test(previous)) ||
    /^size$/i.test(word);
  return [
    ...(split.separator !== " " || text.includes("\t") ? [split.cells, split.cells.filter(Boolean)] : []),
    text
      .trim()
      .split(/\s{2,}|\t/)
      .map(unquote),
    words,
    join((word) => /^[([]/.test(word)),
    join(isPart),
    join((word, previous) => isPart(word, previous) || (roleOf(word) === "rate" && !/err/i.test(previous))),
  ];
}

/** Fits a header of another length: it may leave out a row index or the rates, or name columns that are empty. */
function stretch(names: string[], { rows, separator }: Run, width: number): string[] | undefined {
  if (!names.some((name) => roleOf(name) !== "unknown")) return undefined;
  const first = rows[0].cells;
  if (names.length > width) {
    const spare = names.length - width;
    const onlyRates = names.filter((name) => roleOf(name) === "rate").length === spare && rows.length === 1;
    return separator !== " " || onlyRates ? names : undefined;
  }
  if (first.filter((cell) => !isMissing(cell)).length === names.length && first.length === width) {
    const rest = names.values();
    return first.map((cell) => (isMissing(cell) ? "" : (rest.next().value ?? "")));
  }
  const isIndexed =
    rows.every(({ cells }, i) => Number(cells[0]) === Number(first[0]) + i) && Number(first[0]) <= 1;
  if (isIndexed && names.length === width - 1) return ["", ...names];
  return separator === " " || !names.some((name) => isResolution(roleOf(name))) ? undefined : names;
}
