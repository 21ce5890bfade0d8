// Reads a table's cells as numbers, and tells its columns apart.
import { InputError } from "../../solver/errors.ts";
import { cellNumber, decimalMark, isFailure, isMissing, isNumeric } from "./cell.ts";
import type { RawTable } from "./layout/raw-table.ts";
import { checkShape } from "./limits.ts";
import { matching, namesStatus, type Role, roleOf } from "./names.ts";
import { Unsuitable } from "./options.ts";
import { type Converted, inOneUnit } from "./units.ts";

export interface Column extends Converted {
  /** The header's name, or "column 2". */
  name: string;
  /** From 1. */
  position: number;
  role: Role | "label";
  cells: string[];
}

export function readColumns({ header, rows }: RawTable): Column[] {
  const overlong = rows.find(({ cells }) => cells.slice(header.length).some(isNumeric));
  if (overlong) {
    throw new InputError(
      `Line ${overlong.line} has ${overlong.cells.length} cells under ${header.length} names. Name every column, and quote any number that holds a comma.`,
    );
  }
  const all = rows.flatMap(({ cells }) => cells);
  checkShape(rows.length, header.length, all.length);
  const mark = decimalMark(all);
  if (!mark) {
    throw new InputError(
      `"${all.find((cell) => /\d,\d/.test(cell))}" may hold a decimal comma or a thousands separator. Write it with a decimal point, or with no separator.`,
    );
  }
  return header.map((name, i) => {
    const cells = rows.map((row) => row.cells[i] ?? "");
    const parsed = cells.map((cell) => cellNumber(cell, mark));
    const { numbers, units } = inOneUnit(
      cells,
      parsed.map((number) => number ?? Number.NaN),
    );
    const role = roleOf(name);
    const results = cells.filter((cell, row) => parsed[row] !== undefined || isFailure(cell)).length;
    const words = cells.filter((cell) => !isMissing(cell)).length - results;
    const isText = results === 0 || namesStatus(name) || words > cells.length / 2;
    return {
      name: name || `column ${i + 1}`,
      position: i + 1,
      role: isText && role !== "error" ? "label" : isIndex(role, numbers) ? "index" : role,
      cells,
      numbers,
      units,
    };
  });
}

/** Says that a column in use was converted to one unit, and refuses one that could not be. */
export function unitNotes({ name, units }: Column): string[] {
  if (!units) return [];
  if (units.converted) return [`"${name}" is converted to ${units.names[0]}.`];
  throw new InputError(
    `"${name}" mixes units (${units.names.slice(0, 5).join(", ")}). Write all its cells in one unit.`,
  );
}

/** N = 1, 2, 3 may be real counts; "mesh" or "timestep" 1, 2, 3 only number the rows. */
function isIndex(role: Role, numbers: number[]): boolean {
  const isCount = role === "count" || role === "total";
  return countsRows(numbers) && (isCount ? numbers[0] === 0 : role === "grid" || role === "timeStep");
}

/** 0, 1, 2, … or 1, 2, 3, … */
export function countsRows(numbers: number[]): boolean {
  const start = numbers[0] === 0 ? 0 : 1;
  return numbers.length > start + 1 && numbers.every((number, i) => number === start + i);
}

export function varies({ cells, numbers }: Column): boolean {
  return cells.some((cell, i) => cell !== cells[0] && numbers[i] !== numbers[0]);
}

/** The column that a user means by a name or a position from 1. */
export function findColumn(columns: Column[], wanted: string | number): Column | undefined {
  const byPosition = /^\d+$/.test(String(wanted)) ? columns[Number(wanted) - 1] : undefined;
  return byPosition ?? matching(String(wanted), columns, ({ name }) => [name])[0];
}

export function requireColumn(columns: Column[], wanted: string | number): Column {
  const column = findColumn(columns, wanted);
  if (!column) throw new Unsuitable(`There is no column "${wanted}". Choose from ${quoted(columns)}.`);
  return column;
}

/** Names for a message. */
export function quoted(items: { name: string }[]): string {
  const names = items.slice(0, 20).map(({ name }) => `"${name}"`);
  return names.join(", ") + (items.length > names.length ? ` and ${items.length - names.length} more` : "");
}
