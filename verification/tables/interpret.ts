// Takes the series out of one table, and says how.
import { InputError } from "../../solver/errors.ts";
import type { Kind } from "../order/series.ts";
import { isMissing, isNumeric } from "./cell.ts";
import { type Column, findColumn, holdsRates, readColumns, varies } from "./columns.ts";
import { checkLevels, findGroups, type Group, labelColumns } from "./groups.ts";
import { guessKind, type KindGuess } from "./kind.ts";
import { linesOf, type RawTable, type Row } from "./layout/raw-table.ts";
import { type ReadOptions, Unsuitable } from "./options.ts";
import { findResolution, type Resolution, requireColumn } from "./resolution.ts";

export interface TableSeries extends KindGuess {
  column: Column;
  group: Group;
  h: number[];
  values: number[];
  notes: string[];
}

export interface Interpretation {
  series: TableSeries[];
  /** How the table was read, in sentences. */
  reading: string[];
}

const SUMMARY = /^(mean|average|avg|total|sum|fit|slope|rate|order|expected|exact|ref(erence)?\b|extrap)/i;

/** With `lastResort`, columns that are seldom measurements, such as constant ones, count too. */
export function interpret(whole: RawTable, options: ReadOptions, lastResort: boolean): Interpretation {
  const isLabelled = whole.rows.every(({ cells }) => !isNumeric(cells[0]));
  const isSummary = ({ cells }: Row): boolean =>
    !isLabelled && SUMMARY.test(cells.find(Boolean) ?? "") && cells[0] !== "";
  const table = { ...whole, rows: whole.rows.filter((row) => !isSummary(row)) };
  if (table.rows.length < 2) throw new Unsuitable("It has one row, and an order takes two levels or more.");
  const columns = readColumns(table);
  const resolution = findResolution(columns, options);
  const by = options.group?.map((name) => requireColumn(columns, name)) ?? labelColumns(columns, resolution);
  const others = columns.filter((column) => column !== resolution.column && !by.includes(column));
  const measured = options.columns
    ? [...new Set(options.columns.flatMap((name) => findColumn(columns, String(name)) ?? []))]
    : others.filter(
        (column) =>
          isMeasurement(column, table, lastResort) &&
          ((column.role === "error" && !/\b(rate|order)\b/i.test(column.name)) ||
            !holdsRates(column, columns, resolution.h)),
      );
  if (measured.length === 0) {
    throw new Unsuitable(
      `No column${options.columns ? " that --columns names" : " of measurements"} is among ${quoted(columns)}. Choose one with --columns.`,
    );
  }
  if (resolution.column && measured.includes(resolution.column)) {
    throw new InputError(
      `"${resolution.column.name}" is the resolution, so it cannot be a series too. Take it out of --columns.`,
    );
  }

  const usable = [...table.rows.keys()].filter((row) => isLevel(table.rows[row], row, resolution));
  const kept = new Set(usable.map((row) => table.rows[row]));
  const dropped = whole.rows.filter((row) => !kept.has(row));
  const notes = dropped
    .slice(0, 20)
    .map(
      ({ line, cells }) =>
        `Line ${line} (${cells.join(" ").slice(0, 60).trim()}) is no grid level, and is left out.`,
    );
  if (dropped.length > notes.length) notes.push(`So are ${dropped.length - notes.length} more lines.`);
  if (usable.length < 2) throw new Unsuitable("It has under two levels, and an order takes two or more.");
  const groups = findGroups(table.rows, usable, by, resolution);
  for (const group of groups) checkLevels(group, table.rows, columns, resolution);

  const stated = columns.find(
    ({ name, cells }) => /^kind$/i.test(name) && cells.every((cell) => /^(error|value)$/.test(cell)),
  );
  const guesses = measured.map((column) =>
    guessKind(
      column,
      groups.map(({ rows }) => rows),
      resolution.h,
    ),
  );
  const series = groups.flatMap((group) => {
    const kind = options.kind ?? (stated?.cells[group.rows[0]] as Kind | undefined);
    const origin = resolution.column ? 1 : resolution.h[group.rows[0]];
    return measured.map((column, i) => ({
      ...(kind ? { kind } : guesses[i]),
      column,
      group,
      h: group.rows.map((row) => resolution.h[row] / origin),
      values: group.rows.map((row) => column.numbers[row]),
      notes: [...notes, ...roundingNote(group.rows.map((row) => column.cells[row]))],
    }));
  });

  const ofKind = (kind: Kind): Column[] => [
    ...new Set(series.filter((one) => one.kind === kind).map(({ column }) => column)),
  ];
  const lists: [string, Column[]][] = [
    ["Errors", ofKind("error")],
    ["Values", ofKind("value")],
    ["Grouped by", by],
    ["Not series", others.filter((column) => !measured.includes(column) && column.cells.some(Boolean))],
  ];
  const sentences = lists
    .filter(([, list]) => list.length > 0)
    .map(([label, list]) => ` ${label}: ${quoted(list)}.`);
  return {
    series,
    reading: [`Read ${linesOf(whole)}: ${resolution.description}.${sentences.join("")}`, ...notes],
  };
}

function quoted(columns: Column[]): string {
  const names = columns.slice(0, 30).map(({ name }) => `"${name}"`);
  return (
    names.join(", ") + (columns.length > names.length ? ` and ${columns.length - names.length} more` : "")
  );
}

function isMeasurement(column: Column, { asides }: RawTable, lastResort: boolean): boolean {
  const { role, name, cells, numbers } = column;
  if (role === "error") return true;
  if (role !== "value" && role !== "unknown") return lastResort && /residual/i.test(name);
  // Whole numbers count things: iterations, non-zeros, a polynomial's degree.
  const counts =
    role === "unknown" && cells.every((cell) => /^[\d,']+$/.test(cell)) && numbers.every(Number.isInteger);
  return lastResort || (varies(column) && !counts && !asides?.includes(name));
}

/** A row with a word or a zero for its resolution is no level; one with a damaged resolution is refused. */
function isLevel({ line, cells }: Row, row: number, { column, h }: Resolution): boolean {
  if (!column || (h[row] > 0 && h[row] < Infinity)) return true;
  const cell = column.cells[row];
  const hasWord = cells.some(
    (text) =>
      /^\p{L}/u.test(text) && !isNumeric(text) && !isMissing(text) && (text === cell || SUMMARY.test(text)),
  );
  if (h[row] === 0 || h[row] === Infinity || (hasWord && !/^[\d.+-]/.test(cell))) return false;
  throw new InputError(
    `Line ${line} has "${cell}" for ${column.name}, which must be a number above zero. Mend that line or remove it.`,
  );
}

/** Fixed decimals, as in 0.0100, 0.0025, 0.0006, leave the finest errors too few digits. */
function roundingNote(cells: string[]): string[] {
  const isFixed = cells.every((cell) => /^0\.\d+$/.test(cell) && cell.length === cells[0].length);
  const coarse = isFixed ? cells.find((cell) => /^0\.0+[1-9]$/.test(cell)) : undefined;
  return coarse
    ? [`${coarse} has one significant digit, so rounding may decide the order. Print more digits.`]
    : [];
}
