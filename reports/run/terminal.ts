import { formatNumber } from "../table.ts";
import { printable, terminalTable } from "../terminal.ts";

/** The settings on one line, a measure a line, and the files that were written. */
export function describeRun(
  { case: name, ...parameters }: Record<string, string | number | undefined>,
  { n: _, ...measures }: Record<string, number>,
  files: string[],
): string {
  const settings = Object.entries(parameters).map(
    ([key, value]) => `${key} ${typeof value === "number" ? formatNumber(value) : value}`,
  );
  const table = terminalTable({
    title: `${name}: ${settings.join(", ")}`,
    columns: [{ name: "measure" }, { name: "value", format: (value) => formatNumber(value, 6) }],
    rows: Object.entries(measures),
  });
  return files.length > 0 ? `${table}\n${printable(`Wrote ${files.join(", ")}`)}` : table;
}
