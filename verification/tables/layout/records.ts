// Gathers a log's named numbers into one row a level, however many lines each level takes.
import { isNumeric } from "../cell.ts";
import { roleOf } from "../names.ts";
import type { Pair } from "./pairs.ts";
import type { RawTable } from "./raw-table.ts";

export interface Entry {
  line: number;
  pairs: Pair[];
  /** The plain text just before it. */
  title?: string;
}

interface Level {
  line: number;
  title?: string;
  values: Map<string, string>;
}

const MOST_KEYS = 200;

export function recordTable(all: Entry[], namesLevels: (name: string) => boolean): RawTable | undefined {
  const isError = (key: string): boolean => roleOf(key) === "error";
  const isProgress = ({ pairs }: Entry): boolean => pairs.some(([key]) => roleOf(key) === "progress");
  const measures = ({ pairs }: Entry): boolean => pairs.some(([key]) => isError(key));
  const setsGrid = ({ pairs }: Entry): boolean =>
    pairs.some(([key]) => namesLevels(key) && roleOf(key) !== "timeStep");
  const settled = all.filter((entry) => !isProgress(entry) || measures(entry) || setsGrid(entry));
  const anchor =
    varyingKey(settled, namesLevels) ?? varyingKey(all, namesLevels) ?? varyingKey(settled, isError);
  if (anchor === undefined) return undefined;

  const anchorOf = ({ pairs }: Entry): string | undefined => pairs.find(([key]) => key === anchor)?.[1];
  const entries = settled.some(anchorOf) ? settled : all;
  // What is printed before the first level, such as a scheme's name, is always printed before its level.
  const before = entries.slice(0, entries.findIndex(anchorOf));
  const last = entries.findLastIndex(anchorOf);
  const trailing = new Set(entries.slice(last).flatMap(({ pairs }) => pairs.map(([key]) => key)));
  const leading = new Set(
    before
      .flatMap(({ pairs }) => pairs.map(([key]) => key))
      .filter((key) => !trailing.has(key))
      .slice(-MOST_KEYS),
  );
  const ahead = new Map<string, string>();
  const levels: Level[] = [];
  let title: string | undefined;
  for (const entry of entries) {
    let level = levels.at(-1);
    const at = anchorOf(entry);
    const clashes = (known: Level): boolean =>
      entry.pairs.some(
        ([key, value]) =>
          known.values.has(key) && key !== "label" && (isError(key) || known.values.get(key) !== value),
      );
    const goesOn = (known: Level): boolean =>
      known.values.get(anchor) === at && (isProgress(entry) ? clockAdvances(known, entry) : !clashes(known));
    title = entry.title ?? title;
    if (at !== undefined && !(level && goesOn(level))) {
      level = { line: entry.line, title, values: new Map(ahead) };
      levels.push(level);
      for (const key of ahead.keys()) if (isError(key)) ahead.delete(key);
    }
    if (at !== undefined || measures(entry)) title = undefined;
    for (const [key, value] of entry.pairs) {
      if (at === undefined && leading.has(key)) ahead.set(key, value);
      // An error printed as the run goes counts at its last time; any other repeat is a further quantity.
      else if (level) level.values.set(isError(key) && !isProgress(entry) ? freeKey(level, key) : key, value);
    }
  }

  const counts = new Map<string, number>();
  for (const { values } of levels)
    for (const key of values.keys()) counts.set(key, (counts.get(key) ?? 0) + 1);
  const isMeasured = (key: string): boolean => levels.some(({ values }) => isNumeric(values.get(key) ?? ""));
  const common = [...counts].filter(([key, count]) => count > 1 || (isError(key) && !leading.has(key)));
  const header = common
    .slice(0, MOST_KEYS)
    .map(([key]) => key)
    .filter((key) => !isError(key) || isMeasured(key));
  const beside = new Set(entries.filter(measures).flatMap(({ pairs }) => pairs.map(([key]) => key)));
  return {
    header,
    rows: levels.map(({ line, title, values }) => ({
      line,
      cells: header.map((key) => values.get(key) ?? ""),
      titles: title === undefined ? undefined : [title],
    })),
    asides: header.filter((key) => !beside.has(key) && !isError(key)),
  };
}

/** The first key of this kind to take two values: it marks where each level starts. */
function varyingKey(entries: Entry[], accepts: (key: string) => boolean): string | undefined {
  const first = new Map<string, string>();
  for (const { pairs } of entries) {
    for (const [key, value] of pairs) {
      if (!accepts(key) || !isNumeric(value)) continue;
      if ((first.get(key) ?? value) !== value) return key;
      first.set(key, value);
    }
  }
  return undefined;
}

/** Whether an entry reports the same run at a later time: no label differs, and its clock is further on. */
function clockAdvances({ values }: Level, { pairs }: Entry): boolean {
  return pairs.every(([key, value]) => {
    const earlier = values.get(key);
    if (earlier === undefined || roleOf(key) === "error") return true;
    return roleOf(key) === "progress"
      ? Number(value) > Number(earlier) && key.toLowerCase() !== "time"
      : value === earlier;
  });
}

function freeKey({ values }: Level, key: string): string {
  let free = key;
  for (let copy = 2; values.has(free) && copy < MOST_KEYS; copy++) free = `${key} #${copy}`;
  return free;
}
