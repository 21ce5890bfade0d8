// Reads a table's cells as numbers, and tells its columns apart.
import { InputError } from "../../solver/errors.ts";
import { cellNumber, decimalMark, isMissing, isNumeric } from "./cell.ts";
import type { RawTable } from "./layout/raw-table.ts";
import { hintsAtRate, matching, type Role, roleOf } from "./names.ts";

export interface Column {
  /** The header's name, or "column 2". */
  name: string;
  /** From 1. */
  position: number;
  role: Role | "label";
  cells: string[];
  /** NaN where a cell holds no number. */
  numbers: number[];
}

export function readColumns({ header, rows }: RawTable): Column[] {
  const overlong = rows.find(({ cells }) => cells.slice(header.length).some(isNumeric));
  if (overlong) {
    throw new InputError(
      `Line ${overlong.line} has ${overlong.cells.length} cells under ${header.length} names. Name every column, and quote any number that holds a comma.`,
    );
  }
  const all = rows.flatMap(({ cells }) => cells);
  const mark = decimalMark(all);
  if (!mark) {
    throw new InputError(
      `"${all.find((cell) => /\d,\d/.test(cell))}" may hold a decimal comma or a thousands separator. Write it with a decimal point, or with no separator.`,
    );
  }
  return header.map((name, i) => {
    const cells = rows.map((row) => row.cells[i] ?? "");
    const parsed = cells.map((cell) => cellNumber(cell, mark));
    const numbers = parsed.map((number) => number ?? Number.NaN);
    const named = roleOf(name);
    const words = cells.filter((cell, row) => parsed[row] === undefined && !isMissing(cell));
    const isLabel =
      named !== "error" &&
      (words.length > cells.length / 2 || parsed.every((number) => number === undefined));
    const mayCount =
      ["unknown", "count", "total", "grid", "timeStep"].includes(named) && (named !== "unknown" || i === 0);
    const isIndex =
      mayCount && countsRows(numbers) && (numbers[0] === 0 || !["count", "total"].includes(named));
    return {
      name: name || `column ${i + 1}`,
      position: i + 1,
      role: isLabel ? "label" : isIndex ? "index" : named,
      cells,
      numbers,
    };
  });
}

/** 0, 1, 2, … or 1, 2, 3, … */
export function countsRows(numbers: number[]): boolean {
  return (
    numbers.length > 1 &&
    numbers[0] <= 1 &&
    numbers.every((number, i) => number === Math.round(numbers[0]) + i) &&
    (numbers.length > 2 || numbers[0] === 0)
  );
}

export function varies({ cells, numbers }: Column): boolean {
  return cells.some((cell, i) => cell !== cells[0] && numbers[i] !== numbers[0]);
}

/** The column that a user means by a name or a position from 1. */
export function findColumn(columns: Column[], wanted: string): Column | undefined {
  const byPosition = /^\d+$/.test(wanted) ? columns[Number(wanted) - 1] : undefined;
  return byPosition ?? matching(wanted, columns, ({ name }) => [name])[0];
}

/**
 * Whether a column holds the rates of one to its left. Rates lack a first or last entry, and the rest
 * follow from the errors: as their ratio, or as its logarithm to the base of some refinement.
 */
export function holdsRates(column: Column, columns: Column[], h: number[]): boolean {
  const { numbers, name } = column;
  const lacksEnd = !numbers[0] || !numbers[numbers.length - 1];
  if (!lacksEnd) return false;
  if (hintsAtRate(name) && !numbers[0] && numbers.some((rate) => Math.abs(rate) > 0.3)) return true;
  const given = [...numbers.keys()].filter((row) => numbers[row]);
  const shift = numbers[0] ? 1 : 0;
  const follows = (errors: number[], row: number): boolean => {
    const ratio = Math.abs(errors[row + shift - 1] / errors[row + shift]);
    const order = Math.log(ratio) / Math.log(h[row + shift - 1] / h[row + shift]);
    const forms = [ratio, 1 / ratio, Math.log2(ratio), order, order / 2, order / 3, order * 2, order * 3];
    return forms.some((form) => Math.abs(Math.abs(form / numbers[row]) - 1) < 0.04);
  };
  const left = columns.slice(Math.max(0, column.position - 10), column.position - 1);
  return (
    given.length > 0 &&
    left.some(
      (other) =>
        other.numbers !== h &&
        ["error", "unknown"].includes(other.role) &&
        given.filter((row) => follows(other.numbers, row)).length >= 0.7 * given.length,
    )
  );
}
