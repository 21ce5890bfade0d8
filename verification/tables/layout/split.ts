// Splits one line into cells, by whichever separator it uses.
import { isMissing, isNumeric } from "../cell.ts";
import { roleOf } from "../names.ts";
import { UNIT } from "../units.ts";
import { latexCells, plainMarkdown } from "./markup.ts";

/** Tabs and spaces count as one separator, since files mix them. */
export type Separator = "&" | "|" | ";" | "," | " ";

export interface Split {
  separator: Separator;
  cells: string[];
}

const LIST = /^([^=:]{1,60})[=:] *(?:array\()?[[(]?([^=:[\]()]+)[\])]{0,2};?$/;
const IDLE_UNIT = /^(secs|[kMG]i?B|%)$/;
/** Where Fortran's fields touch: at the stars of an overflow, or the sign of a number that fills its width. */
const FIELD_EDGE = /(?<=\d)(?=\*{4}|-\d*\.(?:\d{3}|\d+[ed]))|(?<=\*{4})(?=[\d-])/i;

/** Bars that frame a line or part its cells, unlike those of a norm such as |u-v|. */
const RULED = /^\|(?!\|).*\|$|(?:^|[\s\d])\|(?:[\s\d]|$)|^[^|\s,;]+(?:\|[^|\s,;]+)+$/;

export function splitLine(line: string): Split {
  const split = splitByStrongest(line);
  if (split.separator === "," || !line.includes(",") || split.cells.some(isNumeric)) return split;
  // The "&" or tab was only part of a label in a line of CSV.
  const cells = splitAt(",", line);
  return cells.some(isNumeric) ? { separator: ",", cells } : split;
}

function splitByStrongest(line: string): Split {
  const text = line.trim();
  const unquoted = text.replace(/"[^"]*"/g, "");
  if (/(?<!\\)&/.test(unquoted)) return { separator: "&", cells: latexCells(text) };
  if (RULED.test(unquoted)) return { separator: "|", cells: splitRuled(text) };
  const list = listCells(text);
  if (list) return { separator: " ", cells: list };
  if (/;./.test(unquoted)) return { separator: ";", cells: splitAt(";", text) };
  if (unquoted.includes("\t"))
    return { separator: " ", cells: splitAt("\t", line.trimEnd()).flatMap(splitNumbers) };
  const words = splitWords(text);
  // In "0,1  0,025" and "1,024  0.025" the commas belong to the numbers.
  const separates = (word: string): boolean => word.includes(",") && !isNumeric(word);
  if (unquoted.includes(",") && (words.length === 1 || words.some(separates))) {
    return { separator: ",", cells: splitAt(",", text) };
  }
  return { separator: " ", cells: joinLabel(words.map(unquote)) };
}

export function splitRuled(text: string): string[] {
  const cells = text.replace(/^\||(?<!\\)\|$/g, "").split(/(?<!\\)\|/);
  return cells.map(plainMarkdown).flatMap(splitNumbers);
}

/** Words, keeping quoted text, "1 / 16", "16 x 16" and "4 mm" whole. */
function splitWords(text: string): string[] {
  const words: string[] =
    text
      .replace(/(?<=\d) ([x×/]) (?=\d)/g, "$1")
      .replace(/\( +(?=[\d-])/g, "(")
      .replace(/(?<=\(-{1,3}) +\)/g, ")")
      .match(/"[^"]*"(?!\S)|\S+/g) ?? [];
  const cells: string[] = [];
  for (const [i, word] of words.entries()) {
    const isUnit = i > 0 && (UNIT.test(word) || IDLE_UNIT.test(word)) && isNumeric(words[i - 1]);
    if (!isUnit) cells.push(...splitFields(word));
    else if (UNIT.test(word) && isNumeric(`${words[i - 1]} ${word}`)) cells[cells.length - 1] += ` ${word}`;
  }
  return cells;
}

function splitFields(word: string): string[] {
  if (!FIELD_EDGE.test(word)) return [word];
  const fields = word.split(FIELD_EDGE);
  return fields.every(isNumeric) ? fields : [word];
}

/** CSV's rule: a separator inside double quotes is text. */
export function splitAt(separator: string, text: string): string[] {
  const cells: string[] = [];
  let open = false;
  for (const piece of text.split(separator)) {
    if (open) cells[cells.length - 1] += separator + piece;
    else cells.push(piece);
    const quotes = piece.includes('"') ? piece.split('"').length - 1 : 0;
    if (quotes % 2 === 1) open = open ? false : piece.trimStart().startsWith('"');
  }
  return cells.map(unquote);
}

/** Also drops the apostrophe or equals sign with which spreadsheets mark text. */
export function unquote(cell: string): string {
  const text = cell.trim();
  const quoted = /^=?"(.*)"$/.exec(text)?.[1].replaceAll('""', '"').trim() ?? text;
  return quoted.replace(/^'(.*)'$|^'(?=[=+\-@\d])/, "$1");
}

/** A cell may hold several numbers, as where only some columns are ruled. */
function splitNumbers(cell: string): string[] {
  if (!cell.includes(" ") || isNumeric(cell)) return [cell];
  const words = splitWords(cell);
  return words.every((word) => isNumeric(word) || isMissing(word)) ? words : [cell];
}

/** "errors = [0.1, 0.025]" is a row with a label. */
function listCells(text: string): string[] | undefined {
  const [, label, list] = LIST.exec(text) ?? [];
  // "Level 2: 16 0.01" is one level, and "error = 0,01" one number.
  if (!list || / \d+ ?$/.test(label) || isNumeric(label.trim()) || isNumeric(list.trim())) return undefined;
  const items = list.trim().split(/[\s,;]+/);
  return items.length > 1 && items.every(isNumeric) ? [label.trim(), ...items] : undefined;
}

/** "L2 error  0.1  0.025" has one label, not two. */
function joinLabel(words: string[]): string[] {
  const first = words.findIndex((word) => isNumeric(word) || isMissing(word));
  if (first < 2) return words;
  const label = words.slice(0, first).join(" ");
  return roleOf(label) === "unknown" ? words : [label, ...words.slice(first)];
}
