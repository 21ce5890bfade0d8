// Tables in JSON: arrays of rows, objects of columns, and any nesting of the two.
import { InputError } from "../../../solver/errors.ts";
import { isNumeric } from "../cell.ts";
import { isResolution, roleOf } from "../names.ts";
import type { Pair } from "./pairs.ts";
import type { RawTable } from "./raw-table.ts";

type Json = string | number | boolean | null | Json[] | { [key: string]: Json };
type JsonObject = Record<string, Json>;

/** The version of gridproof's own JSON results. */
export const FORMAT_VERSION = 1;
const DEEPEST = 12;
const MOST_COLUMNS = 1000;

const isObject = (value: Json): value is JsonObject =>
  typeof value === "object" && value !== null && !Array.isArray(value);
const isScalar = (value: Json): boolean => typeof value !== "object" || value === null;
const cellOf = (value: Json): string => (isScalar(value) ? String(value ?? "") : "");

/** Also takes the bare NaN and Infinity that Python writes. */
export function parseJson(text: string): Json | undefined {
  if (!/^\s*[[{]/.test(text)) return undefined;
  try {
    return JSON.parse(text.replace(/(?<=[:,[]\s{0,40})-?(?:NaN|Infinity)(?=\s{0,40}[,\]}])/g, '"$&"'));
  } catch {
    return undefined;
  }
}

/** An object's scalars, with the names of nested objects in front of theirs. */
export function jsonPairs(value: Json, prefix = "", depth = 0): Pair[] {
  if (!isObject(value) || depth > DEEPEST) return [];
  return Object.entries(value).flatMap(([key, item]): Pair[] => {
    const name = isResolution(roleOf(key)) ? key : `${prefix}${key}`;
    return isScalar(item) ? [[name, cellOf(item)]] : jsonPairs(item, `${name} `, depth + 1);
  });
}

export function jsonTables(root: Json, line = 1): RawTable[] {
  if (isObject(root) && typeof root.formatVersion === "number" && root.formatVersion > FORMAT_VERSION) {
    throw new InputError(
      `The input has format version ${root.formatVersion}, which is newer than this gridproof. Upgrade gridproof.`,
    );
  }
  const table = (header: string[], rows: string[][], path: string[]): RawTable[] => [
    { header, rows: rows.map((cells, i) => ({ line, cells, titles: i === 0 ? path : undefined })) },
  ];

  function fromRecords(records: Pair[][], path: string[]): RawTable[] {
    const header = [...new Set(records.flatMap((pairs) => pairs.map(([key]) => key)))].slice(0, MOST_COLUMNS);
    const rows = records.map((pairs) => new Map(pairs)).map((row) => header.map((key) => row.get(key) ?? ""));
    return table(header, rows, path);
  }

  function visit(value: Json, path: string[], names?: string[]): RawTable[] {
    if (isScalar(value) || path.length > DEEPEST) return [];
    if (Array.isArray(value)) return visitArray(value, path, names);
    const object = value as JsonObject;
    const entries = Object.entries(object);
    const columns = columnsOf(object);
    if (
      columns.some(([, cells]) => cells.some(isNumeric)) &&
      columns.length > 1 &&
      (columns.some(([name]) => !name.includes(" ")) || path.length > 0)
    ) {
      const length = columns.reduce((most, [, cells]) => Math.max(most, cells.length), 0);
      const labels = entries.filter(([key, item]) => typeof item === "string" && /^(name|kind)$/.test(key));
      const header = [
        ...labels.map(([key]) => (key === "name" ? "series" : key)),
        ...columns.map(([name]) => name),
      ];
      const row = (_: unknown, i: number): string[] => [
        ...labels.map(([, item]) => cellOf(item)),
        ...columns.map(([, cells]) => cells[i] ?? ""),
      ];
      return table(header, Array.from({ length }, row), path);
    }
    // Levels as keys: {"16": {"error": 0.01}, "32": …}.
    if (entries.length > 1 && entries.every(([key, item]) => isNumeric(key) && !holdsArray(item))) {
      return fromRecords(
        entries.map(([key, item]) => [
          ["", key],
          ...(isScalar(item) ? [[path.at(-1) ?? "", cellOf(item)] as Pair] : jsonPairs(item)),
        ]),
        path,
      );
    }
    const header = entries.find(
      ([key, item]) => /^(columns|header|names)$/i.test(key) && Array.isArray(item),
    )?.[1] as Json[] | undefined;
    return entries.flatMap(([key, item]) => visit(item, [...path, key], header?.map(cellOf)));
  }

  function visitArray(items: Json[], path: string[], names?: string[]): RawTable[] {
    if (items.length === 0 || items.every(isScalar)) return [];
    if (items.every((item) => Array.isArray(item) && item.every(isScalar))) {
      const rows = (items as Json[][]).map((row) => row.map(cellOf));
      const header = names ?? (rows[0].some(isNumeric) ? rows[0].map(() => "") : (rows.shift() as string[]));
      return rows.length > 0 ? table(header, rows, path) : [];
    }
    const records = items.filter(isObject).map((item) => jsonPairs(item));
    const hasLevels = records.some((pairs) => pairs.some(([key]) => isResolution(roleOf(key))));
    const nested = items.flatMap((item) => {
      const label = jsonPairs(item).find(
        ([key, text]) => key !== "kind" && text !== "" && !isNumeric(text),
      )?.[1];
      return visit(item, [...path, label ?? ""]);
    });
    return records.length > 0 && (hasLevels || nested.length === 0)
      ? [...fromRecords(records, path), ...nested]
      : nested;
  }
  return visit(root, []);
}

function holdsArray(value: Json): boolean {
  return Array.isArray(value) || (isObject(value) && Object.values(value).some(Array.isArray));
}

/** Arrays of scalars, here or one object down; pandas writes each as an object keyed by row number. */
function columnsOf(object: JsonObject, prefix = ""): [string, string[]][] {
  return Object.entries(object)
    .slice(0, MOST_COLUMNS)
    .flatMap(([key, item]): [string, string[]][] => {
      const isIndexed = isObject(item) && Object.keys(item).every((name, i) => name === String(i));
      const cells = isIndexed ? Object.values(item) : item;
      if (!Array.isArray(cells)) return isObject(item) && !prefix ? columnsOf(item, `${key} `) : [];
      const isColumn =
        cells.length > 0 && cells.every(isScalar) && !/^(notes|reading|columns|header|names)$/i.test(key);
      return isColumn ? [[prefix + key, cells.map(cellOf)]] : [];
    });
}
