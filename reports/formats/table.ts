// A table as data, which the terminal, CSV, Markdown, LaTeX and HTML writers all take.

/** Null is a cell with nothing to show. */
export type Cell = string | number | null;

export interface Column {
  name: string;
  /** How numbers are shown to a reader; `formatNumber` by default. CSV keeps every digit. */
  format?: (value: number) => string;
  /** Makes each cell a path from the report's folder, which a page shows as a link with this text. */
  linkText?: string;
}

export interface Table {
  title?: string;
  columns: Column[];
  rows: Cell[][];
  /** What a reader must know to understand the table; shown under it on a page. */
  note?: string;
}

/** One row for each record, and one column for each key that any of them has. */
export function recordsTable(
  records: Record<string, Cell | undefined>[],
  formats: Record<string, Column["format"]> = {},
): Table {
  const names = [...new Set(records.flatMap(Object.keys))];
  return {
    columns: names.map((name) => ({ name, format: formats[name] })),
    rows: records.map((record) => names.map((name) => record[name] ?? null)),
  };
}

/** Whole numbers in full; others to `digits` significant digits, with an exponent if small or large. */
export function formatNumber(value: number, digits = 4): string {
  if (!Number.isFinite(value) || (Number.isInteger(value) && Math.abs(value) < 1e9)) return String(value);
  const moderate = Math.abs(value) >= 1e-3 && Math.abs(value) < 10 ** digits;
  return moderate ? String(Number(value.toPrecision(digits))) : formatScientific(value, digits);
}

/** As in 1.250e-03: with two exponent digits, a column of errors lines up. */
export function formatScientific(value: number, digits = 4): string {
  return value.toExponential(digits - 1).replace(/(?<=e[+-])\d$/, "0$&");
}

/** The rows as a reader sees them. */
export function formatRows({ columns, rows }: Table): string[][] {
  return rows.map((row) =>
    row.map((cell, i) =>
      typeof cell === "number" ? (columns[i].format ?? formatNumber)(cell) : (cell ?? "-"),
    ),
  );
}

/** Which columns hold numbers, and so are aligned to the right. */
export function numericColumns({ columns, rows }: Table): boolean[] {
  return columns.map((_, i) => rows.every((row) => typeof row[i] !== "string"));
}
