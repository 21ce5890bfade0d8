// Which columns of a table hold measurements.
import { InputError } from "../../solver/errors.ts";
import { pairwiseOrders } from "../order/errors.ts";
import { type Column, findColumn, quoted, varies } from "./columns.ts";
import { hintsAtRate, mayNameError, namesField, namesParameter } from "./names.ts";
import { Unsuitable } from "./options.ts";
import type { Resolution } from "./resolution.ts";

export function chosenColumns(
  columns: Column[],
  wanted: (string | number)[],
  resolution: Resolution,
): Column[] {
  const chosen = [...new Set(wanted.flatMap((name) => findColumn(columns, name) ?? []))];
  if (chosen.length === 0)
    throw new Unsuitable(`There is no column "${wanted[0]}". Choose from ${quoted(columns)}.`);
  if (resolution.column && chosen.includes(resolution.column)) {
    throw new InputError(
      `"${resolution.column.name}" is the resolution, so it cannot be a series too. Take it out of --columns.`,
    );
  }
  return chosen;
}

/**
 * Gives the role of an error to a column whose numbers belie its name: a "T" that falls with h is no
 * clock, and a "slope error" that follows from no other error is no rate.
 */
export function withHiddenErrors(columns: Column[], { h }: Resolution): Column[] {
  const isError = (column: Column): boolean => {
    const { role, name, numbers } = column;
    if (role === "rate") return mayNameError(name) && Boolean(numbers[0]) && !holdsRates(column, columns, h);
    if (role !== "progress" || !/^t\b/i.test(name)) return false;
    const orders = pairwiseOrders(h, numbers);
    return orders.filter((order) => (order ?? 0) > 0.4).length > orders.length / 2;
  };
  return columns.map((column) =>
    column.numbers !== h && isError(column) ? { ...column, role: "error" } : column,
  );
}

/** As a `lastResort`, columns that are seldom measurements, such as constant ones, count too. */
export function isMeasurement(column: Column, asides: string[], lastResort: boolean): boolean {
  const { role, name, cells, numbers } = column;
  if (role === "error") return true;
  if (role !== "value" && role !== "unknown") return lastResort && /residual/i.test(name);
  // Whole numbers count things: iterations, non-zeros, a polynomial's degree.
  const counts =
    role === "unknown" &&
    cells.every((cell) => /^\d+([,']\d{3})*( .?s| sec| min)?$/.test(cell) && !/^0,/.test(cell));
  return (
    lastResort || ((varies(column) || !Number.isFinite(numbers[0])) && !counts && !asides.includes(name))
  );
}

/**
 * Adds each constant column that is printed just as a measurement is, or with an exponent under a field's
 * name, and is not named like a parameter. It may be an error that does not move, and leaving that out
 * would pass the table.
 */
export function withStuckColumns(measured: Column[], all: Column[]): Column[] {
  const format = (cell: string): string =>
    cell
      .replace(/^[-+]/, "")
      .replace(/[ed].*/i, "e")
      .replace(/\d/g, "0");
  const formats = new Set(measured.flatMap(({ cells }) => cells.slice(0, 100).map(format)));
  const isStuck = (column: Column): boolean =>
    (column.role === "unknown" || column.role === "value") &&
    !varies(column) &&
    !namesParameter(column.name) &&
    /\d[.,e]/i.test(column.cells[0]) &&
    (formats.has(format(column.cells[0])) || (namesField(column.name) && /e-/i.test(column.cells[0])));
  return all.filter((column) => measured.includes(column) || isStuck(column));
}

/**
 * Whether a column holds the rates of one to its left. Unless the name hints at it, rates lack a first
 * or last entry; the rest follow from the errors, as their ratio or as some logarithm of it.
 */
export function holdsRates(
  { numbers, name, role, position }: Column,
  columns: Column[],
  h: number[],
): boolean {
  const hinted = role === "rate" || hintsAtRate(name);
  if (!hinted && (role === "error" || (numbers[0] && numbers.at(-1)))) return false;
  // "p" may as well be a pressure, unless it lacks two entries as the order of triples does.
  if (
    hinted &&
    !numbers[0] &&
    (name.length > 1 || !numbers[1]) &&
    numbers.some((rate) => Math.abs(rate) > 0.3)
  )
    return true;
  const shift = numbers[0] && !numbers.at(-1) ? 0 : 1;
  const given = [...numbers.keys()].filter((row) => numbers[row] && row >= shift);
  const follows = (errors: number[], row: number): boolean => {
    const coarse = row - shift;
    const ratio = Math.abs(errors[coarse] / errors[coarse + 1]);
    const order = Math.log(ratio) / Math.log(h[coarse] / h[coarse + 1]);
    const forms = [ratio, 1 / ratio, Math.log2(ratio), order, order / 2, order / 3, order * 2, order * 3];
    return forms.some((form) => Math.abs(Math.abs(form / numbers[row]) - 1) < 0.04);
  };
  const explains = ({ role, numbers: errors }: Column): boolean =>
    (role === "error" || role === "unknown") &&
    given.filter((row) => follows(errors, row)).length >= 0.7 * given.length;
  return (
    given.length > 0 &&
    columns
      .slice(Math.max(0, position - 10), position - 1)
      .filter((left) => left.numbers !== h)
      .some(explains)
  );
}

/** Fixed decimals, as in 0.0100, 0.0025, 0.0006, leave the finest errors too few digits. */
export function roundingNotes(cells: string[]): string[] {
  const isFixed = cells.every((cell) => /^0\.\d+$/.test(cell) && cell.length === cells[0].length);
  const coarse = isFixed ? cells.find((cell) => /^0\.0+[1-9]$/.test(cell)) : undefined;
  return coarse
    ? [`${coarse} has one significant digit, so rounding may decide the order. Print more digits.`]
    : [];
}
