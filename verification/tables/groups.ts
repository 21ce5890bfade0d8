// Splits a table's rows into the sets that each make one refinement.
import { InputError } from "../../solver/errors.ts";
import { isMissing } from "./cell.ts";
import { type Column, varies } from "./columns.ts";
import type { Row } from "./layout/raw-table.ts";
import { namesStatus } from "./names.ts";
import type { Resolution } from "./resolution.ts";

export interface Group {
  /** Indices of its rows. */
  rows: number[];
  /** The titles above its block. */
  titles: string[];
  /** Its value in each grouping column. */
  labels: { column: Column; value: string }[];
}

/** Columns of text that name each row's series: every label comes more than once, or the levels do. */
export function labelColumns(columns: Column[], { h }: Resolution): Column[] {
  const labels = columns.filter(
    ({ role, name }) =>
      role === "label" && !namesStatus(name) && !/^(kind|behaviour|verdict|notes?|comments?)$/i.test(name),
  );
  const repeats = new Set(h).size < h.length;
  return labels.filter((column) => {
    if (/^series$/i.test(column.name)) return true;
    const values = filledDown(column);
    const counts = new Map<string, number>();
    for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
    const sizes = [...counts.values()];
    // "coarse, medium, fine" names the levels, not the series.
    const namesLevels = new Set(values.map((value, row) => `${value} ${h[row]}`)).size === counts.size;
    return (
      counts.size > 1 && !namesLevels && (repeats || (values[0] !== "" && sizes.every((size) => size > 1)))
    );
  });
}

/** A label is often written on the first of its rows only. */
function filledDown({ cells }: Column): string[] {
  let label = "";
  return cells.map((cell) => {
    if (!isMissing(cell)) label = cell;
    return label;
  });
}

export function findGroups(rows: Row[], usable: number[], by: Column[], resolution: Resolution): Group[] {
  const values = by.map(filledDown);
  const open = new Map<string, { group: Group; levels: Set<number> }>();
  const groups: Group[] = [];
  let titles = rows[0].titles ?? [];
  for (const [i, row] of usable.entries()) {
    const key = JSON.stringify(values.map((column) => column[row]));
    const gap = rows[row].titles;
    const level = resolution.h[row];
    let current = open.get(key);
    if (gap && current) {
      // After a gap, a new block starts if the levels start again; under --ratio, if there is a title.
      const [previous, next] = [current.group.rows.slice(-2), usable[i + 1]];
      const step = resolution.h[previous[1]] - resolution.h[previous[0]];
      const turnsBack =
        (level - resolution.h[previous[1]]) * step < 0 &&
        !rows[next]?.titles &&
        (resolution.h[next] - level) * step > 0;
      const restarts = resolution.column ? current.levels.has(level) || turnsBack : gap.length > 0;
      if (restarts || (rows[row].opensBlock && previous.length > 1)) current = undefined;
    }
    if (!current) {
      titles = gap?.length ? gap : titles;
      const labels = by.map((column, k) => ({ column, value: values[k][row] }));
      current = { group: { rows: [], titles, labels }, levels: new Set() };
      open.set(key, current);
      groups.push(current.group);
    }
    current.group.rows.push(row);
    current.levels.add(level);
  }
  return groups;
}

/** Refuses a group that has a level twice, and names the column that would part them. */
export function checkLevels(
  { rows: indices }: Group,
  rows: Row[],
  columns: Column[],
  { h, column }: Resolution,
): void {
  const seen = new Set<number>();
  const again = indices.find((row) => seen.size === seen.add(h[row]).size);
  if (again === undefined || !column) return;
  const distinct = (key: (row: number) => string): number => new Set(indices.map(key)).size;
  const parting = columns.find(
    (other) =>
      other !== column &&
      varies(other) &&
      distinct((row) => other.cells[row]) <= indices.length / 2 &&
      distinct((row) => `${h[row]} ${other.cells[row]}`) === indices.length,
  );
  const flag = parting
    ? `--group ${/^[\w-]+$/.test(parting.name) ? parting.name : parting.position}`
    : "--group COL";
  throw new InputError(
    `Line ${rows[again].line} repeats the level ${column.name} = ${column.cells[again]}. Give ${flag} if the rows belong to several series, or remove the repeat.`,
  );
}
