// Units written in a table's cells, as in "500 um".

/** The lengths, times and pressures that are known as units even where spaces part the columns. */
export const UNIT = /^(?:[pnuµμmck]?m|[pnuµμm]?s|sec|[kMG]?Pa)$/;

const WRITTEN = /(?<=[\d.]) ?([a-zµμ]{1,3})$/i;
const PREFIXES = new Map(
  Object.entries({ p: 1e-12, n: 1e-9, u: 1e-6, µ: 1e-6, μ: 1e-6, m: 1e-3, c: 1e-2, k: 1e3, M: 1e6, G: 1e9 }),
);
const SECONDS = new Map(Object.entries({ sec: 1, min: 60 }));

export interface Converted {
  /** NaN where a cell holds no number. */
  numbers: number[];
  /** Present where the cells' units differ: which they are, and whether the numbers are now all in the first. */
  units?: { names: string[]; converted: boolean };
}

/** Brings a column's numbers to the unit of its first cell, where the units differ only by a prefix. */
export function inOneUnit(cells: string[], numbers: number[]): Converted {
  const unitAt = (row: number): string =>
    (Number.isFinite(numbers[row]) && WRITTEN.exec(cells[row])?.[1]) || "";
  const written = new Set<string>();
  for (const row of cells.keys()) written.add(unitAt(row));
  const names = [...written].filter(Boolean);
  if (names.length < 2) return { numbers };

  const base = [names[0], names[0].slice(1), "s"].find((each) => names.every((name) => sizeIn(each, name)));
  const someLackOne = numbers.some((number, row) => number && Number.isFinite(number) && !unitAt(row));
  if (!base || someLackOne) return { numbers, units: { names, converted: false } };
  const factor = (row: number): number => (sizeIn(base, unitAt(row)) ?? 1) / (sizeIn(base, names[0]) ?? 1);
  return {
    numbers: numbers.map((number, row) => Number((number * factor(row)).toPrecision(15))),
    units: { names, converted: true },
  };
}

function sizeIn(base: string, unit: string): number | undefined {
  if (unit === base) return 1;
  if (unit.slice(1) === base) return PREFIXES.get(unit[0]);
  return base === "s" ? SECONDS.get(unit) : undefined;
}
