// Builds tables from runs of rows. A table goes on past blank lines and a log's chatter, since losing
// its finest levels could turn a failure into a pass.
import { isResolution, roleOf } from "../names.ts";
import { findHeading, type Heading, takeHeaderRow } from "./header.ts";
import { fillRates, lineUp } from "./line-up.ts";
import type { RawTable } from "./raw-table.ts";
import { continues } from "./row.ts";
import type { Run } from "./runs.ts";
import { announcesBlock, titlesIn } from "./titles.ts";

export function columnarTables(runs: Run[]): RawTable[] {
  const tables = new Set<RawTable>();
  const byHeader = new Map<string, RawTable>();
  const byShape = new Map<string, RawTable>();
  let latest: RawTable | undefined;
  for (const run of runs) {
    const width = lineUp(run);
    const carriedOn = (table?: RawTable): boolean => !!table && continues(table.rows, run.rows[0].cells);
    const open = byShape.get(run.separator + width) ?? (carriedOn(latest) ? latest : undefined);
    const above = findHeading(run, width);
    const found = above?.header.map(roleOf).some(isResolution) ? above : (takeHeaderRow(run) ?? above);
    const heading = found && (!open || startsTable(found.header, carriedOn(open))) ? found : undefined;

    const header = heading?.header ?? Array<string>(width).fill("");
    const key = header.join("\n");
    latest = (heading ? byHeader.get(key) : open) ?? { header, rows: [] };
    append(latest, run, heading);
    tables.add(latest);
    if (heading) byHeader.set(key, latest);
    byShape.set(run.separator + latest.header.length, latest);
  }
  return [...tables];
}

/** A line of chatter may happen to have as many words as the open table has columns. */
function startsTable(header: string[], levelsCarryOn: boolean): boolean {
  const roles = header.map(roleOf);
  if (roles.some((role) => isResolution(role) && role !== "grid")) return true;
  return !levelsCarryOn && (roles.includes("error") || ["index", "progress", "cost"].includes(roles[0]));
}

function append({ header, rows }: RawTable, run: Run, heading?: Heading): void {
  const start = rows.length;
  for (const { line, cells, below } of run.rows) rows.push({ line, cells: fillRates(cells, header), below });
  const isTitled = heading !== undefined && heading.titles.length > 0;
  // A header that comes again counts as a title, even with nothing above it.
  rows[start].titles = isTitled ? heading.titles : heading ? [""] : titlesIn(run.above);
  rows[start].opensBlock = run.rows.length > 1 && (heading ? isTitled : announcesBlock(run.above));
}
