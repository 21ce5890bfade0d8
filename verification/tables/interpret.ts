// Takes the series out of one table, and says how.
import type { Kind } from "../order/series.ts";
import { type Column, quoted, readColumns, requireColumn, unitNotes } from "./columns.ts";
import { checkLevels, findGroups, type Group, labelColumns } from "./groups.ts";
import { guessKind, type KindGuess, statedKinds } from "./kind.ts";
import { linesOf, type RawTable } from "./layout/raw-table.ts";
import { isLevel, notesOnLeftOut, withoutSummaries } from "./levels.ts";
import { checkLimit } from "./limits.ts";
import {
  chosenColumns,
  holdsRates,
  isMeasurement,
  roundingNotes,
  withHiddenErrors,
  withStuckColumns,
} from "./measurements.ts";
import { type ReadOptions, Unsuitable } from "./options.ts";
import { checkCount, findResolution, spacingsOf } from "./resolution.ts";
import { findWarnings } from "./warnings.ts";

export interface TableSeries extends KindGuess {
  column: Column;
  group: Group;
  h: number[];
  values: number[];
  notes: string[];
  /** Why it cannot pass. */
  caveat?: string;
}

interface Interpretation {
  series: TableSeries[];
  /** How the table was read, in sentences. */
  reading: string[];
}

const MOST_WARNINGS = 20;
const TOO_SHORT = "It has one level, and an order takes two levels or more.";

export function interpret(whole: RawTable, options: ReadOptions, lastResort: boolean): Interpretation {
  const table = withoutSummaries(whole);
  const { rows, asides = [] } = table;
  if (rows.length < 2) throw new Unsuitable(TOO_SHORT);
  const named = readColumns(table);
  const resolution = findResolution(named, options);
  const columns = withHiddenErrors(named, resolution);
  const { h } = resolution;
  const by = options.group?.map((name) => requireColumn(columns, name)) ?? labelColumns(columns, resolution);
  const others = columns.filter((column) => column !== resolution.column && !by.includes(column));
  const measured = options.columns
    ? chosenColumns(columns, options.columns, resolution)
    : withStuckColumns(
        others.filter(
          (column) => isMeasurement(column, asides, lastResort) && !holdsRates(column, columns, h),
        ),
        others,
      );
  if (measured.length === 0) {
    throw new Unsuitable(`None of ${quoted(columns)} looks like a measurement. Choose one with --columns.`);
  }

  const levels = [...rows.keys()].filter((row) => isLevel(rows[row], row, resolution));
  if (levels.length < 2) throw new Unsuitable(TOO_SHORT);
  const leftOut = notesOnLeftOut(
    whole.rows,
    levels.map((row) => rows[row]),
  );
  const conversions = [resolution.column ?? [], measured].flat().flatMap(unitNotes);
  const groups = findGroups(rows, levels, by, resolution);
  checkLimit("series", groups.length * measured.length);
  for (const group of groups) checkLevels(group, rows, columns, resolution);

  const stated = statedKinds(columns);
  const guesses = measured.map((column) => guessKind(column, groups, h));
  const warnings = groups.map((group) => findWarnings(group, rows, columns, resolution));
  const series = groups.flatMap((group, g) => {
    const { notes, caveat } = warnings[g];
    const kind = options.kind ?? stated?.[group.rows[0]];
    return measured.map((column, i) => ({
      ...(kind ? { kind } : guesses[i]),
      column,
      group,
      h: spacingsOf(group.rows, resolution, options),
      values: group.rows.map((row) => column.numbers[row]),
      notes: [...leftOut, ...notes, ...roundingNotes(group.rows.map((row) => column.cells[row]))],
      caveat,
    }));
  });
  if (options.h === undefined && options.n === undefined) {
    for (const { group, kind, values } of series) checkCount(resolution, group.rows, kind, values);
  }

  const ofKind = (kind: Kind): Column[] => [
    ...new Set(series.filter((one) => one.kind === kind).map(({ column }) => column)),
  ];
  const roles = Object.entries({
    Errors: ofKind("error"),
    Values: ofKind("value"),
    "Grouped by": by,
    "Not series": others.filter((column) => !measured.includes(column) && column.cells.some(Boolean)),
  }).flatMap(([label, list]) => (list.length > 0 ? `${label}: ${quoted(list)}.` : []));
  return {
    series,
    reading: [
      `Read ${linesOf(whole)}: ${resolution.description}. ${roles.join(" ")}`,
      ...(resolution.note ? [resolution.note] : []),
      ...conversions,
      ...leftOut,
      ...warnings.flatMap(({ notes }) => notes).slice(0, MOST_WARNINGS),
    ],
  };
}
