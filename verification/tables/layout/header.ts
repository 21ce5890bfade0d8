// Finds a run's header and the titles that go with it.
import { isNumeric } from "../cell.ts";
import { isResolution, roleOf } from "../names.ts";
import { namesIn } from "./header-line.ts";
import { COMMENT } from "./lines.ts";
import type { Run } from "./runs.ts";
import { titlesIn } from "./titles.ts";

export interface Heading {
  header: string[];
  titles: string[];
}

/** Of the lines above that have a name for every column, the one with the most known names, or the nearest. */
export function findHeading(run: Run, width: number): Heading | undefined {
  const { above, separator } = run;
  const candidates = above.map((text) => namesIn(text, run, width));
  const scores = candidates.map((names) => (names ? familiarity(names) : -1));
  const at = scores.lastIndexOf(Math.max(0, ...scores));
  const header = candidates[at];
  if (!header) return undefined;

  const below = titlesIn(above.filter((text, i) => i > at && (!candidates[i] || COMMENT.test(text))));
  const lower = separator !== " " && header.includes("") && candidates.slice(at + 1).find(Boolean);
  return {
    header: lower ? stack(header, lower) : header,
    titles: below.length > 0 ? below : titlesIn(above.slice(0, at)),
  };
}

function familiarity(names: string[]): number {
  const roles = names.map(roleOf);
  return roles.filter((role) => role !== "unknown").length + (roles.some(isResolution) ? names.length : 0);
}

/** Where a name spans several columns, the line below names each: "L2" over "error" and "rate". */
function stack(upper: string[], lower: string[]): string[] {
  let spanning = "";
  return lower.map((name, i) => {
    spanning = upper[i] || spanning;
    return name ? `${spanning} ${name}`.trim() : (upper[i] ?? "");
  });
}

/** Takes back a header that passed for the first row because some names are numbers, as in "h,1,2,3". */
export function takeHeaderRow(run: Run): Heading | undefined {
  const [first, ...rest] = run.rows;
  const namesLevels = (cell: string, i: number): boolean =>
    !isNumeric(cell) && isResolution(roleOf(cell)) && rest.every(({ cells }) => isNumeric(cells[i] ?? ""));
  if (rest.length === 0 || !first.cells.some(namesLevels)) return undefined;
  run.rows = rest;
  return { header: first.cells, titles: titlesIn(run.above) };
}
