// The named numbers in a line of a log: "N = 16, L2 error: 1.2e-3" or "N 16 error 1.2e-3".
import { isNumeric } from "../cell.ts";
import { isResolution, roleOf } from "../names.ts";

export type Pair = [key: string, value: string];

/** A number that stands alone, unlike the 2 of L2; or one word after "=" or ":". */
const VALUE =
  /(?<![\p{L}\d_^.+-])[+-]?(?:\.?\d[\w.+\-^/×*#]*(?:,\d[\w.+-]*)?|(?:nan|inf(?:inity)?)\b|\*{4,})|(?<=[=:] {0,20})["']?\p{L}[\p{L}\d_.+-]*["']?(?= *(?:[,;|)\]]|$)| +[\w.]+ ?[=:])/giu;
const FILLER = /^(?:for|with|at|on|in|and|the|is|using|[^\p{L}\d|]+)$/iu;

export function pairsIn(line: string): Pair[] {
  const text = line.replace(/(?<=\d) ([x×/]) (?=\d)/g, "$1").replace(/\s+/g, " ");
  const pairs: Pair[] = [];
  let [start, subject, prefix] = [0, "", ""];
  for (const match of text.matchAll(VALUE)) {
    const value = match[0].replace(/["']|(?<=\d)\.$/g, "");
    const lead = text.slice(start, match.index);
    start = match.index + match[0].length;
    const words = phrase(lead);
    const size = levelWords(words);
    // "on 64 cells" has the name after the number.
    const noun = /^ ?([\p{L}]+)\b(?! ?[=:])/u.exec(text.slice(start, start + 30))?.[1] ?? "";
    if (!/[=:] ?$/.test(lead) && size === 0 && ["total", "grid"].includes(roleOf(noun))) {
      pairs.push([noun, value]);
      subject = words.join(" ");
      start += noun.length + 1;
    } else if (size > 0 && isNumeric(value)) {
      pairs.push([words.slice(-size).join(" "), value]);
      // In "Error for N = 16: 0.01", the last number takes its name from the first words.
      subject = words
        .slice(0, -size)
        .filter((word) => !FILLER.test(word))
        .join(" ");
      prefix ||= subject;
    } else {
      const key = words.join(" ") || (pairs.length > 0 ? subject || "result" : "");
      if (key && (/[=:] ?$/.test(lead) || roleOf(key) !== "unknown")) pairs.push([key.slice(-200), value]);
    }
  }
  // In "euler: N = 16, error = 0.01", the first words label the line's result.
  const isLabel =
    prefix !== "" && roleOf(prefix) === "unknown" && pairs.some(([key]) => !isResolution(roleOf(key)));
  return isLabel ? [["label", prefix], ...pairs] : pairs;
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
    size <= words.length && isResolution(roleOf(words.slice(-size).join(" ")));
  return [5, 4, 3, 2, 1].find(names) ?? 0;
}
