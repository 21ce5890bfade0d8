// Turns tables that lie on their side, or side by side, into plain ones.
import { isNumeric } from "../cell.ts";
import { isResolution, roleOf } from "../names.ts";
import type { RawTable } from "./raw-table.ts";
import { splitLine } from "./split.ts";

/** A table whose rows are labelled "h", "error" and so on has its levels in columns. */
export function upright(table: RawTable, namesLevels: (name: string) => boolean): RawTable {
  const { rows } = table;
  const isLabelled = rows.length <= 1000 && rows.every(({ cells }) => !isNumeric(cells[0]));
  const levels =
    isLabelled && !table.header.slice(1).some(namesLevels) && rows.find(({ cells }) => namesLevels(cells[0]));
  if (!levels) return table;
  const width = rows.reduce((most, { cells }) => Math.max(most, cells.findLastIndex(Boolean)), 1);
  return {
    header: rows.map(({ cells }) => cells[0]),
    rows: Array.from({ length: width }, (_, i) => ({
      line: levels.line,
      cells: rows.map(({ cells }) => cells[i + 1] ?? ""),
    })),
  };
}

/** Where a name comes again, another table starts. The line above may have a title for each. */
export function unstack(table: RawTable): RawTable[] {
  const { header, rows } = table;
  const repeated = header.slice(0, 100).find((name, i) => {
    const role = roleOf(name);
    return (role === "error" || isResolution(role)) && header.includes(name, i + 1);
  });
  const starts = [...header.keys()].filter((i) => header[i] === repeated);
  if (starts.length < 2) return [table];
  return starts.map((start, part) => {
    const own = [...header.keys()].filter(
      (i) => i < starts[0] || (i >= start && i < (starts[part + 1] ?? Infinity)),
    );
    const cut = (cells: string[]): string[] => own.map((i) => cells[i] ?? "");
    const retitle = (titles: string[]): string[] => {
      const last = titles.at(-1) ?? "";
      const names = [last.trim().split(/\s{2,}/), splitLine(last).cells.filter(Boolean)].find(
        (each) => each.length === starts.length,
      );
      return names ? [...titles.slice(0, -1), names[part]] : titles;
    };
    return {
      header: cut(header),
      rows: rows.map((row) => ({ ...row, cells: cut(row.cells), titles: row.titles && retitle(row.titles) })),
    };
  });
}
