// The named numbers in a line of a log: "N = 16, L2 error: 1.2e-3" or "N 16 error 1.2e-3".
import { isNumeric, isShape } from "../cell.ts";
import { isResolution, roleOf } from "../names.ts";
import { UNIT } from "../units.ts";

export type Pair = [key: string, value: string];

/** A number that stands alone, unlike the 2 of L2. */
const NUMBER =
  /(?<![\p{L}\d_^.+-])[+-]?(?:\.?\d[\w.+\-^/×*#]*(?:,\d[\w.+-]*)?|(?:nan|inf(?:inity)?)\b|\*{4,})/u;
/** One word after "=" or ":", and before the next pair or the end. */
const WORD = /(?<=[=:] ?)["']?\p{L}[\p{L}\d_.+-]*["']?(?= ?(?:[,;)\]]|\| |$)| [\w.]+ ?[=:])/u;
const VALUE = new RegExp(`${NUMBER.source}|${WORD.source}`, "giu");
const FILLER = /^(?:for|with|at|on|in|and|the|is|using|[^\p{L}\d|]+)$/iu;

export function pairsIn(line: string): Pair[] {
  const text = line.replace(/\s+/g, " ").replace(/(?<=\d) ([x×/]) (?=\d)/g, "$1");
  const pairs: Pair[] = [];
  /** The words before a resolution. In "Error for N = 16: 0.01" they name the number after it. */
  let subject = "";
  let start = 0;
  for (const match of text.matchAll(VALUE)) {
    const lead = text.slice(start, match.index);
    start = match.index + match[0].length;
    const unit = unitAt(text.slice(start, start + 10), match[0]);
    const value = match[0].replace(/["']|(?<=\d)\.$/g, "") + unit;
    start += unit.length;
    const words = phrase(lead);
    const isAssigned = /[=:] ?$/.test(lead);
    const size = isNumeric(value) ? levelWords(words) : 0;
    // "on 64 cells" and "on a 9x9 grid" have the name after the number.
    const noun = /^ (\p{L}+)(?! ?=)\b/u.exec(text.slice(start, start + 30))?.[1] ?? "";
    const isNamedAfter = size === 0 && !isAssigned && (roleOf(noun) === "total" || isShape(value));

    if (size > 0 || isNamedAfter) {
      const named = isNamedAfter && isResolution(roleOf(noun));
      pairs.push([named ? noun : words.splice(words.length - size).join(" ") || "grid", value]);
      if (named) start += noun.length + 1;
      subject ||= words.filter((word) => !FILLER.test(word)).join(" ");
    } else {
      const key = words.join(" ") || (pairs.length > 0 ? subject || "result" : "");
      if (key && (isAssigned || roleOf(key) !== "unknown")) pairs.push([key, value]);
    }
  }
  // In "euler: N = 16, error = 0.01" they label the line's result.
  const isLabel =
    subject !== "" && roleOf(subject) === "unknown" && pairs.some(([key]) => !isResolution(roleOf(key)));
  return isLabel ? [["label", subject], ...pairs] : pairs;
}

/** The unit that starts the text after a number, with its space, unless it is the next key. */
function unitAt(rest: string, number: string): string {
  const word = /^ (\p{L}+)(?=$|[,;)\]]|\.(?!\S)| [^=:\d])/u.exec(rest)?.[1] ?? "";
  const isUnit = UNIT.test(word) && isNumeric(`${number} ${word}`);
  return isUnit ? ` ${word}` : "";
}

/** The words of the last clause before a value. */
function phrase(lead: string): string[] {
  const clause =
    lead
      .slice(-200)
      .replace(/["'{]/g, "")
      .replace(/\(([^(),]*),([^()]*)\)/g, "($1 $2)")
      .split(/[,;]| \| /)
      .at(-1) ?? "";
  const words = clause
    .replace(/\((?![^()]*\))/g, " ")
    .split(/[ =:]+/)
    .filter(Boolean);
  const isWord = (word: string): boolean => !FILLER.test(word);
  return words.slice(Math.max(0, words.findIndex(isWord)), words.findLastIndex(isWord) + 1);
}

/** How many of the last words name a resolution, as "N" does in "Running with N". */
function levelWords(words: string[]): number {
  const names = (size: number): boolean =>
    size <= words.length &&
    !FILLER.test(words[words.length - size]) &&
    isResolution(roleOf(words.slice(-size).join(" ")));
  return [5, 4, 3, 2, 1].find(names) ?? 0;
}
