// Signs, outside a table's numbers, that a level is missing or that its run failed.
import { cellNumber, isFailure } from "./cell.ts";
import type { Column } from "./columns.ts";
import type { Group } from "./groups.ts";
import type { Row } from "./layout/raw-table.ts";
import { namesStatus } from "./names.ts";
import type { Resolution } from "./resolution.ts";

interface Warnings {
  notes: string[];
  /** Why the group's series cannot pass. */
  caveat?: string;
}

const MOST_NOTES = 5;

export function findWarnings(group: Group, rows: Row[], columns: Column[], { column }: Resolution): Warnings {
  const warnings: Warnings = { notes: [] };
  for (const { name, cells } of columns.filter((each) => namesStatus(each.name))) {
    const row = group.rows.find((each) => isFailure(cells[each]));
    if (row !== undefined) warnings.caveat = failure(rows[row].line, `${name} ${cells[row]}`);
  }
  if (!column) return warnings;

  const levels = group.rows.map((row) => column.numbers[row]);
  for (const [i, row] of group.rows.entries()) {
    // The level that would follow at the same ratio, unless the table goes on with it.
    const next = levels[i] ** 2 / levels[i - 1];
    const isNext = (level = Number.NaN): boolean => Math.abs(level / next - 1) < 0.03;
    if (isNext(levels[i + 1])) continue;
    for (const { line, text } of rows[row].below ?? []) {
      const words = text.split(/[\s=:,;()]+/).filter(Boolean);
      const numbers = words.map((word) => cellNumber(word));
      const at = numbers.findIndex(isNext);
      const isLikeRow =
        line === rows[row].line + 1 && numbers[0] !== undefined && numbers.at(-1) !== undefined;
      if (words[at - 1]?.toLowerCase() === column.name.toLowerCase() && words.some(isFailure)) {
        warnings.caveat = failure(line, text);
      }
      if ((at >= 0 || isLikeRow) && warnings.notes.length < MOST_NOTES) {
        warnings.notes.push(
          `Line ${line} (${excerpt(text)}) may be a level, but is no row, and is left out.`,
        );
      }
    }
  }
  return warnings;
}

function failure(line: number, text: string): string {
  return `Line ${line} (${excerpt(text)}) reports a failed run. Find out why it failed.`;
}

function excerpt(text: string): string {
  return text.trim().slice(0, 60);
}
